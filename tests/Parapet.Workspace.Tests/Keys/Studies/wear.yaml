devices:
  a: &device
    rates: {high: 300 FIT, low: 200 FIT, dd: 900 FIT, sd: 100 FIT, su: 500 FIT, du: 400 FIT}
    trip: high
    solver_detects: high
    useful_life: 2 y
    wear_out: {shape: 3, scale: 30 y}
    tests: {loop: 60%}
  b: {<<: *device, tests: {loop: 50%}, rates: {high: 30 FIT, low: 20 FIT, dd: 90 FIT, su: 50 FIT, du: 40 FIT}}
functions:
  single:
    <<: &demands {on_detected_failure: trip, process_safety_time: 1 h, response_time: 1 min}
    target: {sil: 2}
    subsystems:
      s: {device: a, role: sensor, tests: [{test: loop, every: 6 months}, {coverage: 90%, every: 1 y}]}
  voted:
    <<: *demands
    target: {rrf: 20}
    subsystems:
      s: {device: a, role: sensor, voting: 1oo2, beta: 5%, tests: &yearly [{coverage: 90%, every: 1 y}]}
  switched:
    target: {pfh: 1e-6 /h}
    subsystems:
      s: {device: a, voting: 1oo2D, beta: 5%, tests: *yearly}
  scored:
    subsystems:
      s: {device: a, voting: 2oo3, beta_checklist: {score: 44}, tests: *yearly}
  diverse:
    <<: *demands
    subsystems:
      s: {device: a, role: sensor, voting: 1oo3, beta: 5%, tests: *yearly, channels: [{name: first}, {device: b}, b]}
  nested:
    <<: *demands
    subsystems:
      s:
        role: sensor
        voting: 1oo3
        beta: 5%
        tests: *yearly
        channels: [{device: a, voting: 2oo3, beta: 10%}, {subsystems: {x: {device: a}, y: {device: b}}}, b]
  chains:
    <<: *demands
    subsystems:
      s:
        role: sensor
        voting: 1oo3
        beta: 5%
        tests: *yearly
        subsystems: {x: {device: a}, y: {device: b, voting: 2oo3, beta: 2%}}
  chain:
    <<: *demands
    subsystems:
      s: {role: sensor, tests: *yearly, subsystems: {x: {device: a}, y: {device: b}}}
---
in: [functions.**.tests_reveal_wear_out]
try: {}
