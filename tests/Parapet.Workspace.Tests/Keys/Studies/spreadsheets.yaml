devices:
  grouped: {worksheet: {file: grouped.csv, unit: FIT, decimal: comma}}
  doubled: {worksheet: {file: doubled.csv, unit: FIT, columns: {ignore: [Quantity]}}}
---
in: [devices.*.worksheet.decimal, devices.*.worksheet.columns.ignore]
try: {}
