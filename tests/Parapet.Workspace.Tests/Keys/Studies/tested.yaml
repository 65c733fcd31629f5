devices:
  a: {rates: {du: 900 FIT}}
functions:
  trip: {subsystems: {s: {device: a, tests: [{coverage: 100%, every: 1 y}]}}}
areas: {yard: [], shed: []}
unit_types:
  gate: {extends: valve, modes: {jammed: {effect: restricts}}, normally: closed}
plant:
  units: {D: {type: tank}}
  lines:
    IN: {to: D.feed, items: [XV, XW]}
    OUT: {from: D.bottoms, items: [LV]}
    DRAIN: {from: D.drain, items: [G]}
  items: {XV: {type: trip-valve}, XW: {type: trip-valve}, G: {type: gate}, LV: {type: control-valve}}
  loops:
    LC: {type: control, holds: D level, valve: LV}
    RV: {type: relief, against: D pressure high}
    LA: {type: alarm, against: D level high}
    LS: {type: trip, against: D level high, sensor: [LS1, LS2], voting: 1oo2, closes: XV}
    LZ: {type: trip, against: D level high, closes: XW, function: trip}
  boundary: [IN flow high]
  failures:
    IN flow high: {frequency: 0.1 /y}
    LA fail-danger: {probability: 10%}
    LS fail-danger: {rate: 1000 FIT, tested_every: 1 y}
  hazards:
    overflow: {event: D level high, tolerable: 1 /y}
    empty: {event: D level low}
permits:
  WP: {area: yard, from: 2027-03-01T07:00, to: 2027-03-01T19:00, isolates: [LA]}
---
in: [plant.loops.*.last_tested, unit_types.*.normally|extends, plant.units.*.area, plant.hazards.*.tolerable_during_work]
try:
  area: [shed]
