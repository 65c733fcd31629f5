# A tank farm with no flowsheet: scenarios, the functions that they set targets for, and a permit on one of the trips.
# Every figure is made up. 'parapet documents' gives all six documents from it.
name: Tank farm

documents: {project: North terminal, number: NT-4711, revision: B, date: 2027-02-15}

severities:
  C3: {description: A lasting injury, tolerable: 1e-4 /y}
  C4: {description: One death, tolerable: 1e-5 /y}
  C5: {description: Several deaths, tolerable: 1e-6 /y}

risk_matrix:
  likelihoods: {remote: 1e-6 /y, rare: 1e-5 /y, unlikely: 1e-4 /y, possible: 1e-3 /y, likely: 1e-2 /y}
  classes:
    C3: [low, low, medium, high, high]
    C4: [low, medium, high, high, high]
    C5: [medium, high, high, high, high]

devices:
  radar:
    description: Radar level transmitter
    certificate: EX-101
    type: B
    systematic_capability: 3
    useful_life: 20 y
    rates: {su: 200 FIT, dd: 900 FIT, du: 90 FIT}
  solver:
    description: Safety PLC
    certificate: EX-102
    type: B
    systematic_capability: 3
    useful_life: 20 y
    rates: {sd: 1500 FIT, su: 50 FIT, dd: 1500 FIT, du: 10 FIT}
  valve:
    description: Ball valve with a spring-return actuator
    certificate: EX-103
    type: A
    systematic_capability: 3
    useful_life: 20 y
    rates: {su: 1600 FIT, du: 600 FIT}

# Neither states a target, so each takes the strictest that its scenarios require.
functions:
  SIF-01:
    description: Stops the delivery to T-10 at a high level
    safe_state: XV-10 closed
    trip_point: 92% of the tank's height
    response_time: 45 s
    spurious_trip_target: 0.1 /y
    bypass: Only under a permit, with the delivery stopped or watched
    reset: By hand at the panel
    last_tested: 2026-11-02
    subsystems:
      sensors: {device: radar, voting: 1oo2, beta: 5%, tags: [LT-11A, LT-11B], mttr: 8 h, tests: [{coverage: 95%, every: 1 y}]}
      logic: {device: solver, tags: [SIS-1], mttr: 8 h, tests: [{coverage: 99%, every: 5 y}]}
      final-elements: {device: valve, tags: [XV-10], mttr: 24 h, tests: [{coverage: 95%, every: 1 y}]}
  SIF-02:
    description: Closes the outlet of V-20 at a low level
    safe_state: XV-20A and XV-20B closed
    trip_point: 15% of the span
    response_time: 8 s
    subsystems:
      sensors: {device: radar, voting: 1oo2, beta: 5%, tags: [LT-21A, LT-21B], tests: [{coverage: 95%, every: 1 y}]}
      logic: {device: solver, tags: [SIS-1], tests: [{coverage: 99%, every: 5 y}]}
      final-elements: {device: valve, voting: 1oo2, beta: 10%, tags: [XV-20A, XV-20B], tests: [{coverage: 95%, every: 1 y}]}

layers:
  bund: {type: passive, pfd: 0.01}
  LAH-10: {type: alarm, description: High-level alarm and operator, pfd: 0.1, tags: [LT-10], response_time: 10 min}
  PSV-30: {type: relief, description: Relief valve sized for blow-by, pfd: 0.01}
  SIF-01: {type: trip}
  SIF-02: {type: trip}

scenarios:
  "1.1":
    node: T-10
    deviation: High level
    consequence: The tank overflows, and the spill leaves the bund and ignites
    severity: C4
    process_safety_time: 15 min
    modifiers: {ignition: 50%, occupancy: 50%}
    layers: [LAH-10, SIF-01, bund]
    causes:
      gauge: {description: The gauge sticks, type: control, frequency: 0.1 /y, tags: [LT-10]}
      line-up: {description: The wrong tank is lined up, type: human, frequency: 2 /y, enabling: {tank nearly full: 25%}}
    actions: [Put the tank's ullage on the delivery note]
  "1.2":
    node: T-10
    deviation: High level
    consequence: The tank overflows into the bund while somebody is in it
    severity: C3
    modifiers: {occupancy: 5%}
    layers: [LAH-10, SIF-01]
    causes:
      gauge: {description: The gauge sticks, type: control, frequency: 0.1 /y, tags: [LT-10]}
      line-up: {description: The wrong tank is lined up, type: human, frequency: 2 /y, enabling: {tank nearly full: 25%}}
  "2.1":
    node: V-20
    deviation: Low level
    consequence: Gas blows through to V-30, which ruptures
    severity: C5
    process_safety_time: 40 s
    modifiers: {occupancy: 50%}
    causes:
      valve:
        description: The level valve fails open
        type: control
        frequency: 0.1 /y
        tags: [LT-20, LV-20]
        layers: [SIF-02, PSV-30]
        safeguards: [The operator's rounds]

permits:
  WP12:
    description: Calibrate one of the trip's transmitters
    from: 2027-03-01T07:00
    to: 2027-03-01T15:00
    status: applied
    isolates: [LT-11A]
