defaults: {beta: 5%, useful_life: 6 y, tests: [{coverage: 90%, every: 1 y}]}
devices:
  a:
    rates: {dd: 900 FIT, su: 500 FIT, du: 400 FIT}
    energise_rates: {du: 700 FIT}
    tests: {loop: 60%}
  known: {pfd: 1e-3, pfd_test_interval: 1 y, hardware_capability: 3}
functions:
  f:
    target: {sil: 2}
    subsystems: {s: {device: a, voting: 2oo3, role: sensor}, t: {device: a}}
    action: energise
  g: {subsystems: {s: {device: known}}}
---
in: [devices, functions, defaults, defaults.**.*, devices.*.pfd|pfd_test_interval|hardware_capability|energise_rates]
try:
  test: [loop]
  name: [partial stroke]
