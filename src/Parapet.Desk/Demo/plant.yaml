# The demonstration's plant: a drum that keeps liquid out of the compressor. All figures are made up.
devices:
  level transmitter: {type: A, rates: {du: 600 FIT, su: 1200 FIT}}
  shutdown valve: {type: A, rates: {du: 900 FIT, su: 2000 FIT}}

functions:
  high-level trip:
    subsystems:
      sensors: {device: level transmitter, voting: 2oo3, beta: 5%, tags: [LT-2A, LT-2B, LT-2C], tests: [{coverage: 100%, every: 1 y}]}
      valve: {device: shutdown valve, tests: [{coverage: 100%, every: 1 y}]}

plant:
  units:
    D1: {type: separator, pressure: 20 barg, area: Compression}
  lines:
    F1: {to: D1.feed, items: [XV-2]}
    G1: {from: D1.tops}
    B1: {from: D1.bottoms, items: [LV-1]}
  items:
    XV-2: {type: trip-valve}
    LV-1: {type: control-valve}
  loops:
    LC-1: {type: control, holds: D1 level, order: 1, sensor: LT-1, controller: LIC-1, valve: LV-1}
    LSHH-2:
      {type: trip, against: D1 level high, order: 2, sensor: [LT-2A, LT-2B, LT-2C], voting: 2oo3, closes: XV-2, function: high-level trip}
  boundary: [F1 liquid flow high]
  orders:
    D1 level high:
      - {via: F1 liquid flow high, causal: 0}
      - {via: B1 part-blocked, causal: 0}
  failures:
    LC-1 failed-high: {frequency: 0.1 /y}
    LC-1 set-high: {frequency: 0.02 /y}
    LC-1 stuck: {probability: 2%}
    F1 liquid flow high: {frequency: 0.5 /y}
    B1 blocked: {frequency: 0.01 /y}
    B1 part-blocked: {frequency: 0.05 /y}
  hazards:
    liquid carry-over: {event: D1 level high, tolerable: 2e-3 /y, tolerable_during_work: 2e-2 /y}
