areas: {yard: [], shed: []}
plant:
  units: {D: {type: separator}}
  lines:
    F: {to: D.feed, items: [XV, XW, HV]}
    G: {from: D.tops}
    B: {from: D.bottoms, items: [LV]}
  items: {XV: {type: trip-valve}, XW: {type: trip-valve}, HV: {type: valve}, LV: {type: control-valve}}
  loops:
    LC: {type: control, holds: D level, order: 1, valve: LV}
    LA: {type: alarm, against: D level high, order: 2, operator: Op, closes: HV}
    LB: {type: alarm, against: D level high, order: 2, closes: HV}
    LS: {type: trip, against: D level high, order: 2, closes: XV}
    LZ: {type: trip, against: D level high, order: 2, sensor: [L1, L2], voting: 1oo2, closes: XW}
    FS: {type: trip, against: D level high, order: 2, measures: F liquid flow high, closes: XV}
  boundary: [F liquid flow high]
  modes:
    testing: {frequency: 1 /y, duration: 1 month, defeated: [LS]}
  failures:
    LC failed-high: {frequency: 0.1 /y}
    LC stuck: {probability: 1%}
    F liquid flow high: {frequency: 0.5 /y}
    FS fail-danger: {probability: 1%}
    LA fail-danger: {probability: 10%}
    LB fail-danger: {probability: 10%}
    LS fail-danger: {rate: 1000 FIT, tested_every: 1 y}
    LZ fail-danger: {rate: 1000 FIT, tested_every: 1 y}
  hazards:
    overfill: {event: D level high, tolerable: 1e-3 /y}
permits:
  WP1: {area: yard, from: 2027-03-01T07:00, to: 2027-03-01T19:00, isolates: [LB]}
  WP2: {area: shed, from: 2027-03-02T07:00, to: 2027-03-02T19:00}
---
in: [plant.loops.*.last_tested|operator|defeated_by|initiating, plant.modes.*.defeated]
try:
  operator: [Op]
  defeated_by: [F liquid flow high]
