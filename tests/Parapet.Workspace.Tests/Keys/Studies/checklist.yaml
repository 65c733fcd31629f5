devices:
  a: {rates: {du: 400 FIT}}
  b: {rates: {du: 300 FIT}}
functions:
  f:
    subsystems:
      s:
        voting: 1oo4
        beta_checklist: {limited_access: true}
        tests: &yearly [{coverage: 100%, every: 1 y}]
        channels: [a, a, b, b]
      t: {voting: 1oo3, beta_checklist: {limited_access: true}, tests: *yearly, channels: [a, a, b]}
---
in: [functions.**.beta_checklist.*]
try: {}
