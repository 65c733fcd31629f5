# Four safety functions. All the figures, and the field records, are made up.
name: Safety functions
field_records: field-records.csv

devices:
  transmitter:
    type: B
    systematic_capability: 3
    useful_life: 20 y
    rates: {du: 300 FIT, dd: 2000 FIT, su: 500 FIT}
    tests: {loop: 90%}
  switch: {type: A, systematic_capability: 3, useful_life: 10 y, rates: {du: 800 FIT, su: 1400 FIT}}
  solver: {type: B, systematic_capability: 3, useful_life: 20 y, rates: {du: 10 FIT, dd: 1000 FIT, sd: 1500 FIT}}
  solenoid: {type: A, systematic_capability: 3, useful_life: 10 y, rates: {du: 200 FIT, su: 600 FIT}}
  contactor: {type: A, systematic_capability: 3, useful_life: 20 y, rates: {du: 400 FIT, su: 700 FIT}}
  valve:
    type: A
    systematic_capability: 3
    useful_life: 20 y
    error_factor: 3
    rates: {du: 1000 FIT, su: 1600 FIT}
    tests: {partial-stroke: 60%, full-stroke: 85%}

functions:
  overpressure-trip:
    description: Three layers of tests, with a full one at each turnaround.
    target: {sil: 2}
    subsystems:
      sensors:
        device: transmitter
        voting: 2oo3
        tags: [PT-101A, PT-101B, PT-101C]
        beta_checklist:   # the answers of Appendix D of exida's report on the Rosemount 3144P, which score 58
          separate_boards: true
          separate_cabinets: true
          no_cross_connection: true
          proven_techniques: true
          proven_hardware: true
          surge_protection: true
          derated_components: true
          causes_designed_out: true
          design_reviews: true
          field_failures_analysed: true
          off_site_repair: true
          diagnostics_name_module: true
          limited_access: true
          within_tested_environment: true
          immunity_tested: true
        tests: [{test: loop, every: 1 y}, {coverage: 100%, every: 5 y}]
      solver:
        device: solver
        tests: [{coverage: 100%, every: 5 y}]
      valves:
        device: valve
        voting: 1oo2
        beta: 10%
        mttr: 24 h
        ptif: 1e-5
        tests:
          - {test: partial-stroke, every: 3 months}
          - {test: full-stroke, every: 1 y}
          - {coverage: 100%, every: 5 y}

  level-trip:
    description: Diverse sensors that are tested in turn, and two valves on one solenoid.
    target: {rrf: 400}
    subsystems:
      sensors:
        voting: 1oo2
        beta: 2%
        stagger: true
        tests: [{coverage: 100%, every: 1 y, bypass: 2 h}]
        channels: [transmitter, switch]
      solver:
        device: solver
        tests: [{coverage: 100%, every: 5 y}]
      valves:
        voting: 1oo2
        beta: 10%
        tests: [{coverage: 100%, every: 1 y}]
        subsystems:
          solenoid: {device: solenoid, item: SOV-201}
          valve: {device: valve}

  motor-stop:
    description: A function in high demand, which is judged on its frequency of failure.
    target: {sil: 2}
    demand: high
    on_detected_failure: trip
    subsystems:
      solver:
        device: solver
        voting: 1oo2D
        beta: 2%
        beta_d: 1%
        comparison_efficiency: 98%
        tests: [{coverage: 100%, every: 5 y}]
      contactors: {role: final-element, device: contactor, voting: 1oo2, beta: 10%, tests: [{coverage: 100%, every: 1 y}]}

  the-myth:
    description: Poor coverage that a short mission time makes look acceptable.
    target: {sil: 2}
    mission_time: 4 y
    subsystems:
      valve: {device: valve, tests: [{coverage: 70%, every: 1 y}]}
