defaults:
  tests: [{coverage: 90%, every: 1 y}]
devices:
  a: {rates: {dd: 900 FIT, su: 500 FIT, du: 400 FIT}, useful_life: 10 y}
functions:
  single:
    on_detected_failure: trip
    subsystems:
      s: {device: a, role: sensor, tests: [{coverage: 90%, every: 2 y}]}
  nested:
    on_detected_failure: trip
    subsystems:
      s:
        role: sensor
        device: a
        voting: 1oo4
        beta: 5%
        channels:
          - {name: first}
          - {device: a}
          - {device: a, voting: 2oo2}
          - {subsystems: {x: {device: a}, y: {device: a}}}
  chain:
    on_detected_failure: trip
    subsystems:
      s: {role: sensor, subsystems: {x: {device: a}, y: {device: a, voting: 2oo3, beta: 2%}}}
---
in: [functions.**.role|on_detected_failure|includes_diagnosed, defaults.tests.includes_diagnosed]
try: {}
