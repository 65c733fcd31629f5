devices:
  sheet:
    rates: {high: 30 FIT, low: 20 FIT, diagnosed: 300 FIT, du: 40 FIT}
    alarm: low
    trip: high
    useful_life: 10 y
    wear_out: {shape: 3, scale: 30 y}
    tests: {loop: {coverage: 60%, reliability: 90%}}
  by-modes:
    rate: 900 FIT
    useful_life: 10 y
    modes:
      - {share: 50%, effect: dangerous, type: FTC}
      - {share: 10%, effect: du, type: DOP}
      - {share: 10%, effect: safe}
      - {share: 10%, effect: high}
      - {share: 10%, effect: low}
      - {share: 10%, effect: diagnosed}
    alarm: low
    trip: high
    tests: {stroke: {reveals: {FTC: 70%}}, preset: {preset: partial-stroke}}
  by-worksheet:
    worksheet: {file: worksheet.csv, unit: FIT, opinions: [Ann, Bob], effects: {Bad: du}, columns: {mode: What}}
    useful_life: 10 y
    alarm: low
    trip: high
    tests: {stroke: {reveals: {FTC: 70%}}}
  part: {type: A, rates: {high: 30 FIT, low: 20 FIT, diagnosed: 300 FIT, du: 40 FIT}}
  assembly:
    parts: [{device: part, count: 2}]
    alarm: low
    trip: high
    useful_life: 10 y
functions:
  a: {target: {sil: 3}, subsystems: {s: {device: sheet, tests: [{coverage: 90%, every: 1 y}]}}}
  b: {target: {sil: 3}, subsystems: {s: {device: by-modes, tests: [{coverage: 90%, every: 1 y}]}}}
  c: {target: {sil: 3}, subsystems: {s: {device: by-worksheet, tests: [{coverage: 90%, every: 1 y}]}}}
  d: {target: {sil: 3}, subsystems: {s: {device: assembly, tests: [{coverage: 90%, every: 1 y}]}}}
---
in: [devices.**.*, field_records]
try:
  opinion: [Ann]
  type: [LCP]
  fuzzy_system: [other.fis]
  rows: [2-4]
  field_records: [field-records.csv]
