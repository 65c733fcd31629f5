# A safety function, from sensors to valves, verified against a SIL target.
# The figures are made up. Replace them with those of your data sheets, then run: parapet sil study.yaml
name: High pressure trip

devices:
  transmitter:
    type: B                 # A for simple devices; B for those with software
    systematic_capability: 3
    useful_life: 20 y
    rates: {du: 150 FIT, dd: 1200 FIT, su: 400 FIT}   # 1 FIT is one failure in 10^9 hours
    tests: {loop-check: 90%}                          # the share of the du failures that each test reveals
  solver:
    type: B
    systematic_capability: 3
    useful_life: 20 y
    rates: {du: 10 FIT, dd: 1000 FIT, sd: 1500 FIT}
  valve:
    type: A
    systematic_capability: 3
    useful_life: 20 y
    error_factor: 3         # the rates could well be three times as high, or a third
    rates: {du: 900 FIT, su: 1500 FIT}
    tests: {partial-stroke: 60%, full-stroke: 85%}

functions:
  high-pressure-trip:
    target: {sil: 2}        # or {rrf: 500}, {pfd: 2e-3}, {pfh: 1e-7 /h}
    mttr: 8 h               # the time to repair; a subsystem may state its own
    subsystems:             # in series: all of them must work
      sensors:
        role: sensor        # or logic, or final-element
        device: transmitter
        voting: 2oo3        # two of the three must work
        beta: 5%            # the share of failures that strikes all three at once
        tests:
          - {test: loop-check, every: 1 y}
          - {coverage: 100%, every: 5 y}    # without a full test, some failures stay hidden for the whole useful life
      solver:
        role: logic
        device: solver
        voting: 1oo1
        tests: [{coverage: 100%, every: 5 y}]
      valves:
        role: final-element
        device: valve
        voting: 1oo2
        beta: 10%
        mttr: 24 h
        tests:
          - {test: partial-stroke, every: 3 months}
          - {test: full-stroke, every: 1 y}
          - {coverage: 100%, every: 5 y}

# See what the test interval does:
#   parapet sil study.yaml --sweep "functions.high-pressure-trip.subsystems.valves.tests.1.every=6 months,1 y,2 y,4 y" --report sweep.html
