# The inputs of some cells of IEC 61508-6:2010, Annex B. A name gives the table, the vote, λD in FIT and the diagnostic coverage in %.
# MTTR and MRT are 8 h, which is the default.
name: Cells of IEC 61508-6, Annex B

devices:
  d50-0: {type: B, rates: {du: 50 FIT, dd: 0 FIT}}
  d50-60: {type: B, rates: {du: 20 FIT, dd: 30 FIT}}
  d500-0: {type: B, rates: {du: 500 FIT, dd: 0 FIT}}
  d500-90: {type: B, rates: {du: 50 FIT, dd: 450 FIT}}
  d2500-0: {type: B, rates: {du: 2500 FIT, dd: 0 FIT}}
  d2500-60: {type: B, rates: {du: 1000 FIT, dd: 1500 FIT}}
  d2500-90: {type: B, rates: {du: 250 FIT, dd: 2250 FIT}}
  d5000-0: {type: B, rates: {du: 5000 FIT, dd: 0 FIT}}
  d5000-60: {type: B, rates: {du: 2000 FIT, dd: 3000 FIT}}
  d5000-90: {type: B, rates: {du: 500 FIT, dd: 4500 FIT}}
  d25000-0: {type: B, rates: {du: 25000 FIT, dd: 0 FIT}}
  d25000-60: {type: B, rates: {du: 10000 FIT, dd: 15000 FIT}}
  d25000-99: {type: B, rates: {du: 250 FIT, dd: 24750 FIT}}
  d5000-99: {type: B, rates: {du: 50 FIT, dd: 4950 FIT, su: 50 FIT, sd: 4950 FIT}}

functions:
  B2-1oo2-2500-0:
    subsystems: {s: {device: d2500-0, voting: 1oo2, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 6 months}]}}
  B2-2oo2-500-0:
    subsystems: {s: {device: d500-0, voting: 2oo2, tests: [{coverage: 100%, every: 6 months}]}}
  B2-1oo3-25000-60:
    subsystems: {s: {device: d25000-60, voting: 1oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 6 months}]}}
  B3-1oo1-500-0:
    subsystems: {s: {device: d500-0, voting: 1oo1, tests: [{coverage: 100%, every: 1 y}]}}
  B3-1oo2-2500-60:
    subsystems: {s: {device: d2500-60, voting: 1oo2, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 1 y}]}}
  B3-2oo2-500-90:
    subsystems: {s: {device: d500-90, voting: 2oo2, tests: [{coverage: 100%, every: 1 y}]}}
  B3-2oo3-25000-60:
    subsystems: {s: {device: d25000-60, voting: 2oo3, beta: 20%, beta_d: 10%, tests: [{coverage: 100%, every: 1 y}]}}
  B3-1oo3-25000-60:
    subsystems: {s: {device: d25000-60, voting: 1oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 1 y}]}}
  B4-1oo1-5000-90:
    subsystems: {s: {device: d5000-90, voting: 1oo1, tests: [{coverage: 100%, every: 2 y}]}}
  B4-1oo2-5000-0:
    subsystems: {s: {device: d5000-0, voting: 1oo2, beta: 10%, beta_d: 5%, tests: [{coverage: 100%, every: 2 y}]}}
  B4-2oo3-5000-90:
    subsystems: {s: {device: d5000-90, voting: 2oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 2 y}]}}
  B5-1oo1-5000-60:
    subsystems: {s: {device: d5000-60, voting: 1oo1, tests: [{coverage: 100%, every: 10 y}]}}
  B5-1oo2-5000-0:
    subsystems: {s: {device: d5000-0, voting: 1oo2, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 10 y}]}}
  B5-2oo3-5000-90:
    subsystems: {s: {device: d5000-90, voting: 2oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 10 y}]}}
  B9-1oo2-5000-0:
    subsystems:
      s:
        {device: d5000-0, voting: 1oo2, beta: 10%, beta_d: 5%,
         tests: [{coverage: 90%, every: 1 y}, {coverage: 100%, every: 10 y}]}
  B324-2oo3-2500-90:
    subsystems: {s: {device: d2500-90, voting: 2oo3, beta: 20%, beta_d: 10%, tests: [{coverage: 100%, every: 1 y}]}}
  B324-1oo2D-5000-99:
    subsystems:
      s:
        {device: d5000-99, voting: 1oo2D, beta: 2%, beta_d: 1%, comparison_efficiency: 98%,
         tests: [{coverage: 100%, every: 1 y}]}
  B10-1oo1-50-60:
    subsystems: {s: {device: d50-60, voting: 1oo1, tests: [{coverage: 100%, every: 1 month}]}}
  B10-2oo2-50-0:
    subsystems: {s: {device: d50-0, voting: 2oo2, tests: [{coverage: 100%, every: 1 month}]}}
  B13-1oo2-5000-60:
    subsystems: {s: {device: d5000-60, voting: 1oo2, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 1 y}]}}
  B13-2oo3-5000-60:
    subsystems: {s: {device: d5000-60, voting: 2oo3, beta: 20%, beta_d: 10%, tests: [{coverage: 100%, every: 1 y}]}}
  B13-1oo3-2500-60:
    subsystems: {s: {device: d2500-60, voting: 1oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 1 y}]}}
  B13-1oo3-25000-0:
    subsystems: {s: {device: d25000-0, voting: 1oo3, beta: 2%, beta_d: 1%, tests: [{coverage: 100%, every: 1 y}]}}
  B13-1oo2-25000-99:
    subsystems: {s: {device: d25000-99, voting: 1oo2, beta: 20%, beta_d: 10%, tests: [{coverage: 100%, every: 1 y}]}}
  B13-1oo2-5000-60-trips:
    subsystems:
      s:
        {device: d5000-60, voting: 1oo2, beta: 2%, beta_d: 1%, on_detected_failure: trip,
         tests: [{coverage: 100%, every: 1 y}]}
