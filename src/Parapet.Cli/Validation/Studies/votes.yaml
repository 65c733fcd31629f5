# Made-up figures. The first functions have closed forms; those named 'repaired' add detected failures and repair times.
name: Votes

devices:
  plain: {type: A, rates: {du: 2e-6 /h}}
  diagnosed: {type: A, rates: {du: 2e-6 /h, dd: 3e-6 /h}}

functions:
  1oo1:
    subsystems: {s: {device: plain, voting: 1oo1, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  1oo2:
    subsystems: {s: {device: plain, voting: 1oo2, beta: 0, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  2oo3:
    subsystems: {s: {device: plain, voting: 2oo3, beta: 0, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  3oo4:
    subsystems: {s: {device: plain, voting: 3oo4, beta: 0, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  common-cause:
    subsystems: {s: {device: plain, voting: 1oo2, beta: 10%, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  staggered:
    subsystems: {s: {device: plain, voting: 1oo2, beta: 0, stagger: true, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}}
  repaired-1oo2:
    subsystems: {s: {device: diagnosed, voting: 1oo2, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 1 y}]}}
  repaired-2oo2:
    subsystems: {s: {device: diagnosed, voting: 2oo2, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 1 y}]}}
  repaired-2oo3:
    subsystems: {s: {device: diagnosed, voting: 2oo3, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 1 y}]}}
  repaired-1oo3:
    subsystems: {s: {device: diagnosed, voting: 1oo3, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 1 y}]}}
