# Two trips that share a logic solver and an inlet valve. All the figures are made up. Run: parapet plan study.yaml
name: Test plan of a separator

defaults: {mttr: 24 h, useful_life: 20 y}

planning:
  turnarounds: [2023-05-01, 2027-05-01, 2031-05-01]
  down_time_cost: 4000      # for each hour of lost production

devices:
  transmitter: {type: B, systematic_capability: 3, rates: {du: 150 FIT, dd: 1200 FIT, su: 400 FIT}, tests: {loop: 90%}}
  solver: {type: B, systematic_capability: 3, rates: {du: 10 FIT, dd: 1000 FIT, sd: 1500 FIT}}
  valve:
    type: A
    systematic_capability: 3
    rates: {du: 900 FIT, su: 1500 FIT}
    tests: {partial-stroke: 60%, full-stroke: 85%}

functions:
  high-pressure:
    target: {rrf: 250}
    subsystems:
      sensors:
        device: transmitter
        voting: 2oo3
        beta: 5%
        tags: [PT-1A, PT-1B, PT-1C]
        tests: [{test: loop, every: 1 y, cost: 300}]
      solver: &solver
        device: solver
        tags: [SIS-1]
        tests: [{coverage: 100%, every: 1461 d, cost: 6000, needs_turnaround: true}]
      valve: &inlet
        device: valve
        tags: [XV-1]
        tests:
          - {test: partial-stroke, every: 1 month, cost: 150}
          - {test: full-stroke, every: 6 months, cost: 500, down_time: 2 h}
          - {name: overhaul, coverage: 100%, every: 1461 d, cost: 12000, needs_turnaround: true}

  high-level:
    target: {sil: 2}
    subsystems:
      sensor:
        device: transmitter
        tags: [LT-2]
        tests: [{test: loop, every: 6 months, cost: 400, longest: 4 y}]
      solver: *solver
      valve: *inlet
