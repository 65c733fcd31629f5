# Devices from a data sheet, a list of failure modes and a worksheet. All rates here are made up: replace them.
name: My devices

devices:
  # 1. Totals from a data sheet. A rate needs its unit: FIT, /h, /y or per 1e6 h.
  transmitter:
    type: B                  # A is simple; B has a processor
    useful_life: 20 y
    alarm: low               # where its diagnostics drive the output
    rates: {high: 30 FIT, low: 25 FIT, diagnosed: 300 FIT, du: 40 FIT, no_effect: 100 FIT}
    tests: {loop: 60%, calibration: 95%}   # the share of du that each test reveals

  # 2. One rate, split into modes whose shares add up to 100%.
  element:
    type: A
    useful_life: 10 y
    rate: 2000 FIT
    modes:
      - {name: open circuit, share: 98%, effect: diagnosed}
      - {name: drift, share: 2%, effect: du}
    tests: {calibration: 95%}

  # 3. Other devices in series.
  sensor:
    parts: [transmitter, element]
    trip: high               # the side on which the function trips
    solver_detects: both     # both, low, high or none

  # 4. A worksheet (CSV, XLSX or XLS) with a row for each failure mode.
  valve:
    type: A
    useful_life: 20 y
    worksheet: {file: valve.csv}
    tests:
      # Mode types: FTC fails to close, DOP is slow to close, LCP leaks when closed.
      partial-stroke: {preset: partial-stroke}            # FTC 70%, DOP 80% (Kriescher et al.)
      full-stroke: {preset: full-stroke, reliability: 98%}  # FTC 100%, DOP 100%
      # These regimes have no published figures. Fill in your own, from your test procedure.
      # full-stroke-online: {reveals: {FTC: , DOP: }}
      # full-stroke-and-leak: {reveals: {FTC: , DOP: , LCP: }}
      # full-stroke-online-and-leak: {reveals: {FTC: , DOP: , LCP: }}
