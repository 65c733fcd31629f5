# Made-up figures on each side of the thresholds that Generowicz states.
name: Proof test coverage and mission time

devices:
  valve:
    type: A
    useful_life: 20 y
    rates: {du: 1000 FIT}
    tests: {t10: 10%, t60: 60%, t72: 72%, t91: 91%, t98: 98%, t100: 100%}
  once-a-century: {type: A, rates: {du: 0.01 /y}}
  switch: {type: A, useful_life: 20 y, rates: {du: 10 FIT}}

functions:
  tested-at-9y: {subsystems: {s: {device: once-a-century, tests: [{coverage: 100%, every: 9 y}]}}}
  tested-at-11y: {subsystems: {s: {device: once-a-century, tests: [{coverage: 100%, every: 11 y}]}}}
  sil1-under: {target: {sil: 1}, subsystems: {s: {device: switch, ptif: 0.009, tests: [{coverage: 100%, every: 1 y}]}}}
  sil1-over: {target: {sil: 1}, subsystems: {s: {device: switch, ptif: 0.011, tests: [{coverage: 100%, every: 1 y}]}}}
  sil3-under: {target: {sil: 3}, subsystems: {s: {device: switch, ptif: 0.00009, tests: [{coverage: 100%, every: 1 y}]}}}
  sil3-over: {target: {sil: 3}, subsystems: {s: {device: switch, ptif: 0.00011, tests: [{coverage: 100%, every: 1 y}]}}}
  sil3-partial: {target: {sil: 3}, subsystems: {s: {device: switch, tests: [{coverage: 99%, every: 1 y}]}}}
  whole-life: {target: {sil: 2}, subsystems: {s: {device: valve, mttr: 0 h, tests: [{coverage: 70%, every: 1 y}]}}}
  shortened: {target: {sil: 2}, mission_time: 4 y, subsystems: {s: {device: valve, mttr: 0 h, tests: [{coverage: 70%, every: 1 y}]}}}
