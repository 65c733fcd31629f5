devices:
  a: {rates: {du: 900 FIT}}
functions:
  sif: {subsystems: {s: {device: a, tests: [{coverage: 100%, every: 1 y}]}}}
areas: {yard: []}
equipment:
  LT: {}
plant:
  units: {D: {type: tank}}
  lines: {IN: {to: D.feed}, OUT: {from: D.bottoms}}
  loops: {RV: {type: relief, against: D pressure high}}
  boundary: [IN flow high]
  failures:
    IN flow high: {frequency: 0.1 /y}
    RV fail-danger: {probability: 1%}
  hazards: {overflow: {event: D level high}}
severities:
  grave: {tolerable: 1e-5 /y, tolerable_during_work: 1e-4 /y}
layers:
  alarm: {type: alarm, pfd: 0.1, tags: [LT], response_time: 10 min}
  trip: {type: trip, function: sif}
  relief: {type: relief, loop: RV}
  bund: {type: passive, pfd: 0.01}
scenarios:
  spill:
    severity: grave
    process_safety_time: 15 min
    modifiers: {ignition: 50%}
    layers: [alarm, trip, relief]
    causes:
      gauge: {type: control, frequency: 0.01 /y, tags: [LT]}
      slip: {frequency: 2 /y, enabling: {full: 25%}, modifiers: {ignition: 20%}, layers: [bund]}
  derived: {hazard: overflow, severity: grave, process_safety_time: 15 min, modifiers: {ignition: 50%}, layers: [alarm]}
permits:
  WP: {area: yard, from: 2027-03-01T07:00, to: 2027-03-01T19:00, isolates: [LT]}
---
in: [severities|layers|scenarios, severities|layers|scenarios.**.*]
try:
  tags: [[LT]]
  process_safety_time: [1 min]
