devices:
  a: {rates: {du: 900 FIT, su: 500 FIT}}
functions:
  trip: {subsystems: {s: {device: a, tests: [{coverage: 100%, every: 1 y}]}}}
areas: {yard: [], shed: []}
unit_types:
  hose:
    modes: {kinked: {effect: restricts}}
  strainer-pot:
    ports: {in: {direction: in}, out: {direction: out}}
    passages: [{from: in, to: out}]
    failures: [clogged]
    equations: [in flow low = clogged]
plant:
  utilities: {air: {}, power: {}}
  units:
    D: {type: tank, pressure: 2 barg}
    P: {type: pump, needs: [power]}
    F: {type: strainer-pot}
  lines:
    IN: {to: D.feed, items: [XV, XW]}
    VENT: {from: D.vent}
    SUCK: {from: D.bottoms, to: P.inlet}
    MID: {from: P.outlet, to: F.in, items: [H]}
    OUT: {from: F.out, items: [LV]}
    BY: {bypasses: [XW], items: [V]}
  items:
    XV: {type: trip-valve, needs: [air], fails: closed}
    XW: {type: trip-valve}
    V: {type: valve, normally: closed}
    H: {type: hose}
    LV: {type: control-valve}
  loops:
    LC: {type: control, holds: D level, order: 1, sensor: LT, controller: LIC, valve: LV}
    LA: {type: alarm, against: D level high, order: 2, sensor: LT2, closes: XW}
    LS: {type: trip, against: D level high, order: 2, sensor: [LS1, LS2], voting: 1oo2, solenoid: SV, closes: XV}
    LZ: {type: trip, against: D level high, order: 2, closes: XW, function: trip}
    RV: {type: relief, against: D pressure high, order: 1}
  boundary: [IN flow high, OUT flow low]
  orders:
    D level high:
      - {via: OUT flow low, causal: 1}
      - {via: IN flow high, invalid: true}
  protection:
    D level high: {2: {at_least: 2, of: [LA, LS, LZ]}}
  failures:
    P stopped: {frequency: 0.3 /y}
    air lost: {frequency: 0.1 /y}
    power lost: {frequency: 0.2 /y}
    V open: {frequency: 0.2 /y, duration: 1 d}
    IN flow high: {frequency: 0.1 /y}
    LA fail-danger: {probability: 10%}
    LS fail-danger: {rate: 1000 FIT, tested_every: 1 y}
  hazards:
    overflow: {event: D level high, tolerable: 1e-3 /y}
    burst: {event: D pressure high, tolerable: 1e-3 /y}
---
in: [plant.**.*, unit_types.**.*, plant, unit_types]
try:
  needs: [air, power]
  area: [shed]
  pressure: [-0.5 barg]
  defeated_by: [P stopped, VENT blocked, IN flow high]
  function: [trip]
  order: [[1, 2]]
  incomplete: [[Not checked]]
  on_request: [[clogged]]
  extends: [pump, valve]
