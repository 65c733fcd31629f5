libraries: [shared/devices.yaml]
devices:
  shares:
    worksheet:
      file: shares.csv
      columns:
        {component: c1, mode: c2, type: c3, effect: c4, rate: c5, unit: c6, quantity: c7, share: c8,
          diagnostic_coverage: c9, test_reliability: c10, tests: [c11], ignore: [Effect]}
    tests: {stroke: {reveals: {FTC: 70%}}}
  modes:
    worksheet: {file: worksheet.csv, unit: FIT, effects: {Bad: du}, columns: {mode: What, mode_rate: Ann}}
  categories:
    worksheet:
      file: categories.csv
      unit: FIT
      columns: {high: c1, low: c2, diagnosed: c3, sd: c4, su: c5, dd: c6, du: c7, no_effect: c8, annunciation: c9}
  cyrillic: {worksheet: {file: cyrillic.csv, encoding: windows-1251, effects: {Плохо: du}}}
  book: {worksheet: {file: two-sheets.xlsx, sheet: S40}}
  kit: {parts: [borrowed]}
---
in: [libraries, devices.*.worksheet.**.*]
try: {}
