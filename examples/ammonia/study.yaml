# One study from a valve's spring to tonight's permit. docs/tutorial.md walks through it.
#
# Liquid ammonia is let down from the separator C1, at 148 barg, to the flash vessel C2, at 14 barg. If C1 runs empty, gas
# breaks through and overpressures C2. If C2 runs empty, gas reaches the storage tank.
#
# Published: the flowsheet and its loops (Harris's thesis, section 10.3), the valve's failure modes (Kriescher et al., Table I),
# the transmitter's rates (exida's report on the Rosemount 3144P) and the gas detectors' (Montecchi et al., Table I).
# EVERY OTHER FIGURE IS MADE UP, as are the orders marked so, the targets, the limits and the permits. Use none in a real study.
parapet: 1
name: Ammonia let-down
time_zone: Europe/Oslo

devices:
  esdv:  # solenoid, actuator and ball valve, as seven experts rate them
    type: A
    useful_life: 8 y
    worksheet: {file: esdv.csv}
    tests:
      partial-stroke: {reveals: {FTC: 70%, DOP: 80%}}  # FTC: fails to close. DOP: is slow to close
      full-stroke: {reveals: {FTC: 100%, DOP: 100%}}
      leak-test: {reveals: {FTC: 100%, DOP: 100%, LCP: 90%}}  # LCP: leaks when closed. The 90% is made up
  coil-and-tubing: {type: A, useful_life: 8 y, rates: {du: 0 FIT, su: 2000 FIT}}  # the worksheet has no safe failures
  trip-valve: {parts: [esdv, coil-and-tubing]}
  3144P:  # a temperature transmitter, which here stands in for the electronics of the level and pressure transmitters
    type: B
    alarm: low
    useful_life: 50 y
    rates: {high: 28 FIT, low: 25 FIT, diagnosed: 306 FIT, du: 39 FIT, no_effect: 107 FIT, annunciation: 5 FIT}
    tests: {loop: 63%, full: 96%}
  impulse-lines: {type: A, useful_life: 20 y, rates: {du: 150 FIT, su: 400 FIT}, tests: {loop: 30%, full: 95%}}
  transmitter: {parts: [3144P, impulse-lines]}
  solver: {type: B, useful_life: 20 y, rates: {du: 10 FIT, dd: 1500 FIT, sd: 1500 FIT, su: 50 FIT}}
  level-switch: {type: A, useful_life: 10 y, rates: {du: 600 FIT, su: 1500 FIT}}
  tripped-control-valve: {type: A, useful_life: 8 y, rates: {du: 2500 FIT, su: 1500 FIT}}

functions:
  c1-low-level:
    description: Closes TV1 before gas breaks through from C1.
    target: {sil: 2}
    subsystems:
      sensors: {device: transmitter, trip: low, voting: 2oo3, beta: 5%, tags: [LT2A, LT2B, LT2C], tests: [{test: full, every: 1 y}]}
      logic: &logic {device: solver, tests: [{coverage: 99%, every: 1 y}]}
      valve:
        device: trip-valve
        tests:
          - {test: partial-stroke, every: 1 month}
          - {test: leak-test, every: 2 y}
  c1-low-level-backup:
    description: Closes the control valve LCV1.
    target: {sil: 1}
    subsystems: &backup
      switch: {device: level-switch, tests: [{coverage: 95%, every: 1 y}]}
      valve: {device: tripped-control-valve, tests: [{coverage: 90%, every: 1 y}]}
  c2-high-level:
    description: Closes TV2 before liquid reaches the vents of C2.
    target: {sil: 1}
    subsystems:
      sensor: &high {device: transmitter, trip: high, tests: [{test: full, every: 1 y}]}
      logic: *logic
      valve: &valve {device: trip-valve, tests: [{test: full-stroke, every: 1 y}, {test: leak-test, every: 2 y}]}
  c2-low-level:
    description: Closes TV3 before gas reaches the storage tank.
    target: {sil: 1}
    subsystems:
      sensor: {device: transmitter, trip: low, tests: [{test: full, every: 1 y}]}
      logic: *logic
      valve: *valve
  c2-low-level-backup:
    description: Closes the control valve LCV2.
    target: {sil: 1}
    subsystems: *backup
  c2-high-pressure:
    description: Opens the vent TV4 before the relief valve lifts.
    target: {sil: 1}
    subsystems: {sensor: *high, logic: *logic, valve: *valve}

areas:
  let-down: [north, south]
  workshop: []

plant:
  components: {ammonia: {volatility: low}, syngas: {volatility: high}}
  units:
    C1: {type: separator, pressure: 148 barg, area: north}
    C2: {type: flash-vessel, pressure: 14 barg, area: south}
  lines:
    L1: {to: C1.feed}
    L2: {from: C1.bottoms, to: C2.feed, items: [V1, LCV1, V2, TV1, TV2]}
    L8: {bypasses: [V1, LCV1, V2], items: [V3]}
    L3: {from: C1.tops}
    L5: {from: C2.bottoms, items: [LCV2, TV3]}
    L6: {from: C2.tops, items: [PCV3]}
    L7: {from: C2.vent, items: [TV4]}
  items:
    V1: {type: valve}
    V2: {type: valve}
    V3: {type: valve, normally: closed}
    LCV1: {type: control-valve}
    LCV2: {type: control-valve}
    PCV3: {type: control-valve}
    TV1: {type: trip-valve}
    TV2: {type: trip-valve}
    TV3: {type: trip-valve}
    TV4: {type: trip-valve, normally: closed}
  loops:
    LCL1:
      type: control
      holds: C1 level
      order: 1
      sensor: LT1
      controller: LIC1
      valve: LCV1
      defeated_by: &fires [C1 fire, C2 fire, L1 fire, L2 fire]
    LCL2: {type: control, holds: C2 level, order: 1, sensor: LT4, controller: LIC2, valve: LCV2, defeated_by: *fires}
    PCL3: {type: control, holds: C2 pressure, order: 1, sensor: PT3, controller: PIC3, valve: PCV3, defeated_by: *fires}
    LLTL1: {type: trip, against: C1 level low, order: 2, sensor: LS1, solenoid: SV1, closes: LCV1, function: c1-low-level-backup}
    LLTL2: {type: trip, against: C1 level low, order: 2, sensor: [LT2A, LT2B, LT2C], voting: 2oo3, closes: TV1, function: c1-low-level}
    HLTL3: {type: trip, against: C2 level high, order: 2, sensor: LT3, closes: TV2, function: c2-high-level}
    LLTL4: {type: trip, against: C2 level low, order: 2, sensor: LS4, solenoid: SV4, closes: LCV2, function: c2-low-level-backup}
    LLTL5: {type: trip, against: C2 level low, order: 2, sensor: LT5, closes: TV3, function: c2-low-level}
    HPTL6: {type: trip, against: C2 pressure high, order: 2, sensor: PT6, opens: TV4, function: c2-high-pressure}
    RV1: {type: relief, against: C2 pressure high, order: 3}
  boundary:
    - L1 flow none
    - L1 liquid flow low
    - L1 gas flow high
    - L1 temperature high
    - L5 liquid flow low
    - L5 liquid flow high
    - L6 gas flow low
    - L6 gas flow reverse

  # How far each chain of causes drives a variable. Order 1 is beyond its control loop, 2 beyond its trips, 3 beyond relief.
  orders:
    C1 level low:
      - {via: V3 open, causal: 1}
      - {via: L1 liquid flow low, causal: 0, reason: made up; LCV1 can shut tight}
      - {via: L2 liquid flow high, causal: 0, reason: made up; LCV1 can throttle any pressure drop}
      - {via: C1 leak, causal: 1, reason: made up}
    C2 level low:
      - {via: L5 leak, causal: 2}
      - {via: C2 burst, causal: 2}
      - {via: C2 leak, causal: 1, reason: made up}
      - {via: L2 liquid flow low, causal: 0, reason: made up; LCV2 can shut tight}
      - {via: C2 temperature high, causal: 0, reason: made up}
      - {via: L5 liquid flow high, causal: 0, reason: made up}
    C2 level high:
      - {via: L5 part-blocked, causal: 0}
      - {via: L5 liquid flow low, causal: 1}
      - {via: L2 liquid flow high, causal: 0, reason: made up; LCV2 can pass what LCV1 does}
    C2 pressure high:
      - {via: L2 gas flow some, causal: 2, reason: only RV1 can pass a gas breakthrough}
      - {via: C2 level high (2), causal: 2, reason: only RV1 can cope with liquid in the vents}
      - {via: C2 level high, causal: 0, limiting: 0}
      - {via: L6 part-blocked, causal: 0}
      - {via: L6 gas flow low, causal: 1}
      - {via: L6 gas flow reverse, causal: 1}
      - {via: C2 fire, causal: 2, reason: made up; only relief is credited in a fire}
      - {via: L2 liquid flow high, causal: 0, reason: made up}
      - {via: C2 temperature high, causal: 0, reason: made up}

  failures:
    V3 open: {frequency: 0.7 /y}
    L7 blocked: {probability: 0.1%}
    RV1 fail-danger: {rate: 1e-6 /h, tested_every: 2 y}
    control stuck: {probability: 1%}
    control failed-high: {frequency: 0.03 /y}
    control failed-low: {frequency: 0.03 /y}
    control set-high: {frequency: 0.01 /y}
    control set-low: {frequency: 0.01 /y}
    control-valve stuck: {probability: 0.4%}
    control-valve fail-open: {frequency: 0.01 /y}
    valve closed: {frequency: 0.01 /y}
    valve part-closed: {frequency: 0.02 /y}
    line blocked: {frequency: 1e-3 /y}
    line part-blocked: {frequency: 0.01 /y}
    line leak: {frequency: 1e-4 /y}
    line fire: {frequency: 1e-5 /y}
    vessel leak: {frequency: 1e-4 /y}
    vessel burst: {frequency: 1e-6 /y}
    vessel fire: {frequency: 1e-5 /y}
    L1 flow none: {frequency: 0.5 /y}
    L1 liquid flow low: {frequency: 1 /y}
    L1 gas flow high: {frequency: 0.2 /y}
    L1 temperature high: {frequency: 0.1 /y}
    L5 liquid flow low: {frequency: 0.05 /y}
    L5 liquid flow high: {frequency: 0.5 /y}
    L6 gas flow low: {frequency: 0.05 /y}
    L6 gas flow reverse: {frequency: 0.01 /y}

  hazards:
    overpressure: {event: C2 pressure high, tolerable: 1e-4 /y, description: C2 bursts from overpressure}
    gas-to-storage: {event: C2 level low, tolerable: 1e-3 /y, description: Gas reaches the storage tank}

equipment:
  GD1: {area: north, failure_rate: 9.14e-5 /h, modes: {late: 1%, omission: 99%}, last_renewed: 2026-04-02T01:00}
  GD2: {area: north, failure_rate: 1.14e-6 /h, modes: {late: 40%, omission: 60%}, last_renewed: 2026-10-02T09:00}
  GD3: {area: south, failure_rate: 2.85e-5 /h, modes: {late: 60%, omission: 40%}, last_renewed: 2026-06-24T09:00}
  crew: {area: let-down}

barriers:
  gas-detection:
    applies_to: {work: [hot work], areas: [let-down]}
    events:
      leak-north: {rate: 2.5e-5 /h}
      leak-south: {rate: 2.5e-5 /h}
    detection:
      - {by: [GD1, GD2], event: leak-north, in: &near {healthy: {on_time: 90%, late: 10%}, late: {late: 100%}}}
      - {by: [GD1, GD2], event: leak-south, in: &far {healthy: {late: 100%}, late: {late: 100%}}}
      - {by: [GD3], event: leak-south, in: *near}
      - {by: [GD3], event: leak-north, in: *far}
      - {by: [crew], event: leak-north, in: {healthy: {late: 30%}}}
      - {by: [crew], event: leak-south, in: {healthy: {late: 30%}}}
    metrics:
      late-north: {not_detected_on_time: leak-north, limit: 1e-4}
      late-south: {not_detected_on_time: leak-south, limit: 1e-4}
      missed-north: {not_detected: leak-north, limit: 1e-6}
      missed-south: {not_detected: leak-south, limit: 1e-6}

permits:  # the night shift
  WP1:
    description: Weld a pipe support
    work: hot work
    area: let-down
    from: 2027-03-01T19:00
    to: 2027-03-02T01:00
    status: released
  WP2:
    description: Replace the gas detector GD2
    work: instrument work
    area: north
    from: 2027-03-01T23:00
    to: 2027-03-02T03:00
    isolates: [GD2]
  WP3:
    description: Calibrate the level transmitter LT2B
    work: instrument work
    area: north
    from: 2027-03-02T03:00
    to: 2027-03-02T07:00
    isolates: [LT2B]
