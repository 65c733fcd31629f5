# The equipment of equipment.csv. Keep this file in the folder of the study.
# Columns read: 'Tag' as tag, 'Kind' as kind, 'Area' as area, 'Voting group' as group, 'Installed' as last_renewed,
#   'Last test' as last_tested, 'Test interval' as test_interval, 'Next test due' as test_due and 'Status' as state.
# ASSUMED: Times without an offset are in the study's time_zone, which is UTC if it has none. The option --time-zone
#   fixes them.
parapet: 1

areas:
  M01 Lower: []
  M01 Upper: []
  M01: []
  M02 Lower: []
  M02 Upper: []
  M02: []
  M03 Lower: []
  M03 Upper: []
  M03: []
  M04 Lower: []
  M04 Upper: []
  M04: []
  M05 Lower: []
  M05 Upper: []
  M05: []
  M06 Lower: []
  M06 Upper: []
  M06: []
  M07 Lower: []
  M07 Upper: []
  M07: []
  M08 Lower: []
  M08 Upper: []
  M08: []
  M09 Lower: []
  M09 Upper: []
  M09: []
  M10 Lower: []
  M10 Upper: []
  M10: []
  M11 Lower: []
  M11 Upper: []
  M11: []
  M12 Lower: []
  M12 Upper: []
  M12: []

equipment:
  M01L-GD1:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2023-06-22
    last_tested: 2026-04-23
    test_interval: 12 months
    test_due: 2027-04-23
  M01L-GD2:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2023-09-30
    last_tested: 2026-08-13
    test_interval: 12 months
    test_due: 2027-08-13
  M01L-GD3:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2024-10-25
    last_tested: 2026-08-20
    test_interval: 12 months
    test_due: 2027-08-20
  M01L-GD4:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2025-03-06
    last_tested: 2026-08-26
    test_interval: 12 months
    test_due: 2027-08-26
  M01L-GD5:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2024-05-26
    last_tested: 2027-01-02
    test_interval: 12 months
    test_due: 2028-01-02
  M01L-GD6:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2021-03-23
    last_tested: 2026-07-03
    test_interval: 12 months
    test_due: 2027-07-03
  M01L-GD7:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2024-05-19
    last_tested: 2026-06-15
    test_interval: 12 months
    test_due: 2027-06-15
  M01L-GD8:
    kind: gas detector
    group: M01L-gas
    area: M01 Lower
    last_renewed: 2021-04-18
    last_tested: 2026-05-04
    test_interval: 12 months
    test_due: 2027-05-04
  M01L-FD1:
    kind: flame detector
    group: M01L-flame
    area: M01 Lower
    last_renewed: 2022-03-16
    last_tested: 2026-08-06
    test_interval: 12 months
    test_due: 2027-08-06
  M01L-FD2:
    kind: flame detector
    group: M01L-flame
    area: M01 Lower
    last_renewed: 2025-01-09
    last_tested: 2026-06-24
    test_interval: 12 months
    test_due: 2027-06-24
  M01L-FD3:
    kind: flame detector
    group: M01L-flame
    area: M01 Lower
    last_renewed: 2025-01-04
    last_tested: 2026-12-15
    test_interval: 12 months
    test_due: 2027-12-15
  M01L-FD4:
    kind: flame detector
    group: M01L-flame
    area: M01 Lower
    last_renewed: 2024-12-12
    last_tested: 2026-10-07
    test_interval: 12 months
    test_due: 2027-10-07
  M01L-FD5:
    kind: flame detector
    group: M01L-flame
    area: M01 Lower
    last_renewed: 2023-12-10
    last_tested: 2026-09-30
    test_interval: 12 months
    test_due: 2027-09-30
  M01L-TRIP:
    kind: socket trip
    area: M01 Lower
    last_renewed: 2020-11-05
    last_tested: 2026-11-13
    test_interval: 12 months
    test_due: 2027-11-13
  M01L-EXT:
    kind: extinguishers
    area: M01 Lower
    last_renewed: 2024-01-23
    last_tested: 2026-12-11
    test_interval: 12 months
    test_due: 2027-12-11
  M01U-GD1:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2025-05-03
    last_tested: 2026-06-20
    test_interval: 12 months
    test_due: 2027-06-20
  M01U-GD2:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2020-12-24
    last_tested: 2026-05-01
    test_interval: 12 months
    test_due: 2027-05-01
  M01U-GD3:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2022-03-16
    last_tested: 2026-05-18
    test_interval: 12 months
    test_due: 2027-05-18
  M01U-GD4:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2021-12-20
    last_tested: 2026-11-04
    test_interval: 12 months
    test_due: 2027-11-04
  M01U-GD5:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2021-03-27
    last_tested: 2026-06-20
    test_interval: 12 months
    test_due: 2027-06-20
  M01U-GD6:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2020-08-20
    last_tested: 2026-05-01
    test_interval: 12 months
    test_due: 2027-05-01
  M01U-GD7:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2025-09-11
    last_tested: 2026-07-27
    test_interval: 12 months
    test_due: 2027-07-27
  M01U-GD8:
    kind: gas detector
    group: M01U-gas
    area: M01 Upper
    last_renewed: 2023-09-16
    last_tested: 2026-06-08
    test_interval: 12 months
    test_due: 2027-06-08
  M01U-FD1:
    kind: flame detector
    group: M01U-flame
    area: M01 Upper
    last_renewed: 2020-10-07
    last_tested: 2026-12-20
    test_interval: 12 months
    test_due: 2027-12-20
  M01U-FD2:
    kind: flame detector
    group: M01U-flame
    area: M01 Upper
    last_renewed: 2025-07-06
    last_tested: 2026-07-18
    test_interval: 12 months
    test_due: 2027-07-18
  M01U-FD3:
    kind: flame detector
    group: M01U-flame
    area: M01 Upper
    last_renewed: 2023-09-11
    last_tested: 2026-05-16
    test_interval: 12 months
    test_due: 2027-05-16
  M01U-FD4:
    kind: flame detector
    group: M01U-flame
    area: M01 Upper
    last_renewed: 2020-12-05
    last_tested: 2027-01-13
    test_interval: 12 months
    test_due: 2028-01-13
  M01U-FD5:
    kind: flame detector
    group: M01U-flame
    area: M01 Upper
    last_renewed: 2024-06-15
    last_tested: 2026-06-22
    test_interval: 12 months
    test_due: 2027-06-22
  M01U-TRIP:
    kind: socket trip
    area: M01 Upper
    last_renewed: 2022-09-03
    last_tested: 2026-11-17
    test_interval: 12 months
    test_due: 2027-11-17
  M01U-EXT:
    kind: extinguishers
    area: M01 Upper
    last_renewed: 2024-05-26
    last_tested: 2026-09-28
    test_interval: 12 months
    test_due: 2027-09-28
  M01-FG:
    kind: fire and gas node
    area: M01
    last_renewed: 2023-10-12
    last_tested: 2026-04-21
    test_interval: 12 months
    test_due: 2027-04-21
  M01-DV:
    kind: deluge valve
    area: M01
    last_renewed: 2024-04-18
    last_tested: 2027-01-24
    test_interval: 6 months
    test_due: 2027-07-25
  M01-ESVA:
    kind: shutdown valve
    group: M01-esd
    area: M01
    last_renewed: 2021-05-21
    last_tested: 2026-12-14
    test_interval: 12 months
    test_due: 2027-12-14
  M01-ESVB:
    kind: shutdown valve
    group: M01-esd
    area: M01
    last_renewed: 2024-09-18
    last_tested: 2026-08-27
    test_interval: 12 months
    test_due: 2027-08-27
  M01-BDV:
    kind: blowdown valve
    area: M01
    last_renewed: 2024-05-23
    last_tested: 2026-11-10
    test_interval: 12 months
    test_due: 2027-11-10
  M02L-GD1:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2020-08-27
    last_tested: 2026-08-11
    test_interval: 12 months
    test_due: 2027-08-11
  M02L-GD2:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2024-01-03
    last_tested: 2026-07-21
    test_interval: 12 months
    test_due: 2027-07-21
  M02L-GD3:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2023-12-07
    last_tested: 2026-10-20
    test_interval: 12 months
    test_due: 2027-10-20
  M02L-GD4:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2020-09-12
    last_tested: 2026-11-28
    test_interval: 12 months
    test_due: 2027-11-28
  M02L-GD5:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2023-12-01
    last_tested: 2026-08-29
    test_interval: 12 months
    test_due: 2027-08-29
  M02L-GD6:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2025-07-06
    last_tested: 2027-01-11
    test_interval: 12 months
    test_due: 2028-01-11
  M02L-GD7:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2025-09-08
    last_tested: 2026-07-21
    test_interval: 12 months
    test_due: 2027-07-21
  M02L-GD8:
    kind: gas detector
    group: M02L-gas
    area: M02 Lower
    last_renewed: 2021-08-14
    last_tested: 2026-05-21
    test_interval: 12 months
    test_due: 2027-05-21
  M02L-FD1:
    kind: flame detector
    group: M02L-flame
    area: M02 Lower
    last_renewed: 2023-02-20
    last_tested: 2026-08-29
    test_interval: 12 months
    test_due: 2027-08-29
  M02L-FD2:
    kind: flame detector
    group: M02L-flame
    area: M02 Lower
    last_renewed: 2021-09-16
    last_tested: 2026-12-19
    test_interval: 12 months
    test_due: 2027-12-19
  M02L-FD3:
    kind: flame detector
    group: M02L-flame
    area: M02 Lower
    last_renewed: 2024-01-22
    last_tested: 2026-10-06
    test_interval: 12 months
    test_due: 2027-10-06
  M02L-FD4:
    kind: flame detector
    group: M02L-flame
    area: M02 Lower
    last_renewed: 2025-05-17
    last_tested: 2026-09-05
    test_interval: 12 months
    test_due: 2027-09-05
  M02L-FD5:
    kind: flame detector
    group: M02L-flame
    area: M02 Lower
    last_renewed: 2025-09-05
    last_tested: 2026-05-12
    test_interval: 12 months
    test_due: 2027-05-12
  M02L-TRIP:
    kind: socket trip
    area: M02 Lower
    last_renewed: 2021-12-13
    last_tested: 2026-04-22
    test_interval: 12 months
    test_due: 2027-04-22
  M02L-EXT:
    kind: extinguishers
    area: M02 Lower
    last_renewed: 2023-07-15
    last_tested: 2026-11-06
    test_interval: 12 months
    test_due: 2027-11-06
  M02U-GD1:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2021-09-10
    last_tested: 2026-05-12
    test_interval: 12 months
    test_due: 2027-05-12
  M02U-GD2:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2024-10-07
    last_tested: 2026-06-29
    test_interval: 12 months
    test_due: 2027-06-29
  M02U-GD3:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2024-05-21
    last_tested: 2026-10-07
    test_interval: 12 months
    test_due: 2027-10-07
  M02U-GD4:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2022-01-01
    last_tested: 2026-10-30
    test_interval: 12 months
    test_due: 2027-10-30
  M02U-GD5:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2020-09-15
    last_tested: 2026-11-20
    test_interval: 12 months
    test_due: 2027-11-20
  M02U-GD6:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2025-07-07
    last_tested: 2026-09-29
    test_interval: 12 months
    test_due: 2027-09-29
  M02U-GD7:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2021-04-13
    last_tested: 2026-08-12
    test_interval: 12 months
    test_due: 2027-08-12
  M02U-GD8:
    kind: gas detector
    group: M02U-gas
    area: M02 Upper
    last_renewed: 2021-04-01
    last_tested: 2026-08-07
    test_interval: 12 months
    test_due: 2027-08-07
  M02U-FD1:
    kind: flame detector
    group: M02U-flame
    area: M02 Upper
    last_renewed: 2025-07-08
    last_tested: 2026-08-07
    test_interval: 12 months
    test_due: 2027-08-07
  M02U-FD2:
    kind: flame detector
    group: M02U-flame
    area: M02 Upper
    last_renewed: 2020-08-08
    last_tested: 2026-10-25
    test_interval: 12 months
    test_due: 2027-10-25
  M02U-FD3:
    kind: flame detector
    group: M02U-flame
    area: M02 Upper
    last_renewed: 2025-04-10
    last_tested: 2026-06-15
    test_interval: 12 months
    test_due: 2027-06-15
  M02U-FD4:
    kind: flame detector
    group: M02U-flame
    area: M02 Upper
    last_renewed: 2021-02-02
    last_tested: 2026-08-09
    test_interval: 12 months
    test_due: 2027-08-09
  M02U-FD5:
    kind: flame detector
    group: M02U-flame
    area: M02 Upper
    last_renewed: 2022-02-09
    last_tested: 2026-09-09
    test_interval: 12 months
    test_due: 2027-09-09
  M02U-TRIP:
    kind: socket trip
    area: M02 Upper
    last_renewed: 2023-02-07
    last_tested: 2026-06-23
    test_interval: 12 months
    test_due: 2027-06-23
  M02U-EXT:
    kind: extinguishers
    area: M02 Upper
    last_renewed: 2022-10-03
    last_tested: 2026-12-08
    test_interval: 12 months
    test_due: 2027-12-08
  M02-FG:
    kind: fire and gas node
    area: M02
    last_renewed: 2022-10-01
    last_tested: 2026-12-03
    test_interval: 12 months
    test_due: 2027-12-03
  M02-DV:
    kind: deluge valve
    area: M02
    last_renewed: 2024-07-14
    last_tested: 2026-12-08
    test_interval: 6 months
    test_due: 2027-06-08
  M02-ESVA:
    kind: shutdown valve
    group: M02-esd
    area: M02
    last_renewed: 2022-07-26
    last_tested: 2026-09-02
    test_interval: 12 months
    test_due: 2027-09-02
  M02-ESVB:
    kind: shutdown valve
    group: M02-esd
    area: M02
    last_renewed: 2021-04-20
    last_tested: 2026-10-24
    test_interval: 12 months
    test_due: 2027-10-24
  M02-BDV:
    kind: blowdown valve
    area: M02
    last_renewed: 2025-07-09
    last_tested: 2026-08-17
    test_interval: 12 months
    test_due: 2027-08-17
  M03L-GD1:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2022-07-05
    last_tested: 2026-05-11
    test_interval: 12 months
    test_due: 2027-05-11
  M03L-GD2:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2021-03-04
    last_tested: 2026-06-28
    test_interval: 12 months
    test_due: 2027-06-28
  M03L-GD3:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2024-07-19
    last_tested: 2026-05-11
    test_interval: 12 months
    test_due: 2027-05-11
  # CHECK: The list says 'Failed', so it is drafted as failed.
  M03L-GD4:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2022-11-26
    last_tested: 2026-06-21
    test_interval: 12 months
    test_due: 2027-06-21
    state: failed
  M03L-GD5:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2025-05-12
    last_tested: 2026-06-02
    test_interval: 12 months
    test_due: 2027-06-02
  M03L-GD6:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2021-07-31
    last_tested: 2026-05-25
    test_interval: 12 months
    test_due: 2027-05-25
  M03L-GD7:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2024-07-05
    last_tested: 2026-09-26
    test_interval: 12 months
    test_due: 2027-09-26
  M03L-GD8:
    kind: gas detector
    group: M03L-gas
    area: M03 Lower
    last_renewed: 2024-01-05
    last_tested: 2026-05-13
    test_interval: 12 months
    test_due: 2027-05-13
  M03L-FD1:
    kind: flame detector
    group: M03L-flame
    area: M03 Lower
    last_renewed: 2023-10-03
    last_tested: 2026-10-11
    test_interval: 12 months
    test_due: 2027-10-11
  M03L-FD2:
    kind: flame detector
    group: M03L-flame
    area: M03 Lower
    last_renewed: 2021-08-15
    last_tested: 2027-01-01
    test_interval: 12 months
    test_due: 2028-01-01
  M03L-FD3:
    kind: flame detector
    group: M03L-flame
    area: M03 Lower
    last_renewed: 2023-06-05
    last_tested: 2026-04-25
    test_interval: 12 months
    test_due: 2027-04-25
  M03L-FD4:
    kind: flame detector
    group: M03L-flame
    area: M03 Lower
    last_renewed: 2020-10-14
    last_tested: 2026-12-19
    test_interval: 12 months
    test_due: 2027-12-19
  M03L-FD5:
    kind: flame detector
    group: M03L-flame
    area: M03 Lower
    last_renewed: 2022-07-21
    last_tested: 2026-07-31
    test_interval: 12 months
    test_due: 2027-07-31
  M03L-TRIP:
    kind: socket trip
    area: M03 Lower
    last_renewed: 2022-09-05
    last_tested: 2026-10-21
    test_interval: 12 months
    test_due: 2027-10-21
  M03L-EXT:
    kind: extinguishers
    area: M03 Lower
    last_renewed: 2022-05-11
    last_tested: 2026-09-19
    test_interval: 12 months
    test_due: 2027-09-19
  M03U-GD1:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2023-09-25
    last_tested: 2026-08-08
    test_interval: 12 months
    test_due: 2027-08-08
  M03U-GD2:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2021-07-25
    last_tested: 2026-10-19
    test_interval: 12 months
    test_due: 2027-10-19
  M03U-GD3:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2024-02-04
    last_tested: 2026-09-29
    test_interval: 12 months
    test_due: 2027-09-29
  M03U-GD4:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2023-10-20
    last_tested: 2026-06-07
    test_interval: 12 months
    test_due: 2027-06-07
  M03U-GD5:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2022-06-24
    last_tested: 2026-05-31
    test_interval: 12 months
    test_due: 2027-05-31
  M03U-GD6:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2022-11-20
    last_tested: 2026-11-29
    test_interval: 12 months
    test_due: 2027-11-29
  M03U-GD7:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2022-11-11
    last_tested: 2026-11-22
    test_interval: 12 months
    test_due: 2027-11-22
  M03U-GD8:
    kind: gas detector
    group: M03U-gas
    area: M03 Upper
    last_renewed: 2024-09-19
    last_tested: 2027-01-10
    test_interval: 12 months
    test_due: 2028-01-10
  M03U-FD1:
    kind: flame detector
    group: M03U-flame
    area: M03 Upper
    last_renewed: 2023-04-11
    last_tested: 2026-10-16
    test_interval: 12 months
    test_due: 2027-10-16
  M03U-FD2:
    kind: flame detector
    group: M03U-flame
    area: M03 Upper
    last_renewed: 2023-04-19
    last_tested: 2026-05-23
    test_interval: 12 months
    test_due: 2027-05-23
  M03U-FD3:
    kind: flame detector
    group: M03U-flame
    area: M03 Upper
    last_renewed: 2025-01-10
    last_tested: 2026-05-02
    test_interval: 12 months
    test_due: 2027-05-02
  M03U-FD4:
    kind: flame detector
    group: M03U-flame
    area: M03 Upper
    last_renewed: 2023-04-04
    last_tested: 2026-05-17
    test_interval: 12 months
    test_due: 2027-05-17
  M03U-FD5:
    kind: flame detector
    group: M03U-flame
    area: M03 Upper
    last_renewed: 2024-02-23
    last_tested: 2027-01-09
    test_interval: 12 months
    test_due: 2028-01-09
  M03U-TRIP:
    kind: socket trip
    area: M03 Upper
    last_renewed: 2024-10-06
    last_tested: 2026-09-03
    test_interval: 12 months
    test_due: 2027-09-03
  M03U-EXT:
    kind: extinguishers
    area: M03 Upper
    last_renewed: 2021-02-28
    last_tested: 2027-01-11
    test_interval: 12 months
    test_due: 2028-01-11
  M03-FG:
    kind: fire and gas node
    area: M03
    last_renewed: 2023-11-27
    last_tested: 2026-05-21
    test_interval: 12 months
    test_due: 2027-05-21
  M03-DV:
    kind: deluge valve
    area: M03
    last_renewed: 2024-08-11
    last_tested: 2026-11-15
    test_interval: 6 months
    test_due: 2027-05-16
  M03-ESVA:
    kind: shutdown valve
    group: M03-esd
    area: M03
    last_renewed: 2024-04-18
    last_tested: 2026-12-20
    test_interval: 12 months
    test_due: 2027-12-20
  M03-ESVB:
    kind: shutdown valve
    group: M03-esd
    area: M03
    last_renewed: 2022-11-22
    last_tested: 2026-11-26
    test_interval: 12 months
    test_due: 2027-11-26
  M03-BDV:
    kind: blowdown valve
    area: M03
    last_renewed: 2025-08-22
    last_tested: 2027-01-08
    test_interval: 12 months
    test_due: 2028-01-08
  M04L-GD1:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2023-02-24
    last_tested: 2026-11-19
    test_interval: 12 months
    test_due: 2027-11-19
  M04L-GD2:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2022-05-13
    last_tested: 2026-08-14
    test_interval: 12 months
    test_due: 2027-08-14
  M04L-GD3:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2021-06-03
    last_tested: 2026-10-03
    test_interval: 12 months
    test_due: 2027-10-03
  M04L-GD4:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2021-06-07
    last_tested: 2026-11-26
    test_interval: 12 months
    test_due: 2027-11-26
  M04L-GD5:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2023-03-30
    last_tested: 2027-01-02
    test_interval: 12 months
    test_due: 2028-01-02
  M04L-GD6:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2020-12-06
    last_tested: 2026-09-24
    test_interval: 12 months
    test_due: 2027-09-24
  M04L-GD7:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2021-01-10
    last_tested: 2026-12-31
    test_interval: 12 months
    test_due: 2027-12-31
  M04L-GD8:
    kind: gas detector
    group: M04L-gas
    area: M04 Lower
    last_renewed: 2021-05-05
    last_tested: 2026-06-25
    test_interval: 12 months
    test_due: 2027-06-25
  M04L-FD1:
    kind: flame detector
    group: M04L-flame
    area: M04 Lower
    last_renewed: 2023-05-25
    last_tested: 2026-11-14
    test_interval: 12 months
    test_due: 2027-11-14
  M04L-FD2:
    kind: flame detector
    group: M04L-flame
    area: M04 Lower
    last_renewed: 2021-08-27
    last_tested: 2026-12-17
    test_interval: 12 months
    test_due: 2027-12-17
  M04L-FD3:
    kind: flame detector
    group: M04L-flame
    area: M04 Lower
    last_renewed: 2024-09-27
    last_tested: 2026-12-16
    test_interval: 12 months
    test_due: 2027-12-16
  M04L-FD4:
    kind: flame detector
    group: M04L-flame
    area: M04 Lower
    last_renewed: 2024-04-14
    last_tested: 2026-09-03
    test_interval: 12 months
    test_due: 2027-09-03
  M04L-FD5:
    kind: flame detector
    group: M04L-flame
    area: M04 Lower
    last_renewed: 2023-11-06
    last_tested: 2026-07-17
    test_interval: 12 months
    test_due: 2027-07-17
  M04L-TRIP:
    kind: socket trip
    area: M04 Lower
    last_renewed: 2023-07-10
    last_tested: 2026-06-16
    test_interval: 12 months
    test_due: 2027-06-16
  M04L-EXT:
    kind: extinguishers
    area: M04 Lower
    last_renewed: 2022-11-06
    last_tested: 2027-01-12
    test_interval: 12 months
    test_due: 2028-01-12
  M04U-GD1:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2025-05-05
    last_tested: 2026-07-26
    test_interval: 12 months
    test_due: 2027-07-26
  M04U-GD2:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2022-04-14
    last_tested: 2026-12-29
    test_interval: 12 months
    test_due: 2027-12-29
  M04U-GD3:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2023-12-21
    last_tested: 2026-08-23
    test_interval: 12 months
    test_due: 2027-08-23
  M04U-GD4:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2025-02-19
    last_tested: 2026-08-04
    test_interval: 12 months
    test_due: 2027-08-04
  M04U-GD5:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2025-01-30
    last_tested: 2026-07-28
    test_interval: 12 months
    test_due: 2027-07-28
  M04U-GD6:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2020-08-13
    last_tested: 2026-09-13
    test_interval: 12 months
    test_due: 2027-09-13
  M04U-GD7:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2021-03-09
    last_tested: 2026-05-07
    test_interval: 12 months
    test_due: 2027-05-07
  M04U-GD8:
    kind: gas detector
    group: M04U-gas
    area: M04 Upper
    last_renewed: 2023-04-25
    last_tested: 2026-08-23
    test_interval: 12 months
    test_due: 2027-08-23
  M04U-FD1:
    kind: flame detector
    group: M04U-flame
    area: M04 Upper
    last_renewed: 2024-05-13
    last_tested: 2026-11-13
    test_interval: 12 months
    test_due: 2027-11-13
  M04U-FD2:
    kind: flame detector
    group: M04U-flame
    area: M04 Upper
    last_renewed: 2025-05-20
    last_tested: 2026-09-10
    test_interval: 12 months
    test_due: 2027-09-10
  M04U-FD3:
    kind: flame detector
    group: M04U-flame
    area: M04 Upper
    last_renewed: 2024-01-21
    last_tested: 2026-06-14
    test_interval: 12 months
    test_due: 2027-06-14
  M04U-FD4:
    kind: flame detector
    group: M04U-flame
    area: M04 Upper
    last_renewed: 2023-02-02
    last_tested: 2026-10-05
    test_interval: 12 months
    test_due: 2027-10-05
  M04U-FD5:
    kind: flame detector
    group: M04U-flame
    area: M04 Upper
    last_renewed: 2025-01-28
    last_tested: 2026-07-12
    test_interval: 12 months
    test_due: 2027-07-12
  M04U-TRIP:
    kind: socket trip
    area: M04 Upper
    last_renewed: 2022-12-19
    last_tested: 2026-09-28
    test_interval: 12 months
    test_due: 2027-09-28
  M04U-EXT:
    kind: extinguishers
    area: M04 Upper
    last_renewed: 2021-05-25
    last_tested: 2026-10-30
    test_interval: 12 months
    test_due: 2027-10-30
  M04-FG:
    kind: fire and gas node
    area: M04
    last_renewed: 2025-04-30
    last_tested: 2026-08-18
    test_interval: 12 months
    test_due: 2027-08-18
  M04-DV:
    kind: deluge valve
    area: M04
    last_renewed: 2023-05-05
    last_tested: 2026-10-19
    test_interval: 6 months
    test_due: 2027-04-19
  M04-ESVA:
    kind: shutdown valve
    group: M04-esd
    area: M04
    last_renewed: 2020-10-06
    last_tested: 2026-04-20
    test_interval: 12 months
    test_due: 2027-04-20
  M04-ESVB:
    kind: shutdown valve
    group: M04-esd
    area: M04
    last_renewed: 2021-06-01
    last_tested: 2026-07-01
    test_interval: 12 months
    test_due: 2027-07-01
  M04-BDV:
    kind: blowdown valve
    area: M04
    last_renewed: 2022-05-29
    last_tested: 2026-04-23
    test_interval: 12 months
    test_due: 2027-04-23
  M05L-GD1:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2022-01-28
    last_tested: 2026-10-29
    test_interval: 12 months
    test_due: 2027-10-29
  M05L-GD2:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2024-11-15
    last_tested: 2026-11-03
    test_interval: 12 months
    test_due: 2027-11-03
  M05L-GD3:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2023-01-11
    last_tested: 2026-08-06
    test_interval: 12 months
    test_due: 2027-08-06
  M05L-GD4:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2023-07-07
    last_tested: 2026-08-24
    test_interval: 12 months
    test_due: 2027-08-24
  M05L-GD5:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2022-05-03
    last_tested: 2026-12-13
    test_interval: 12 months
    test_due: 2027-12-13
  M05L-GD6:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2024-11-06
    last_tested: 2026-09-17
    test_interval: 12 months
    test_due: 2027-09-17
  M05L-GD7:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2021-06-07
    last_tested: 2026-10-30
    test_interval: 12 months
    test_due: 2027-10-30
  M05L-GD8:
    kind: gas detector
    group: M05L-gas
    area: M05 Lower
    last_renewed: 2023-05-27
    last_tested: 2026-09-17
    test_interval: 12 months
    test_due: 2027-09-17
  M05L-FD1:
    kind: flame detector
    group: M05L-flame
    area: M05 Lower
    last_renewed: 2022-10-07
    last_tested: 2026-08-04
    test_interval: 12 months
    test_due: 2027-08-04
  M05L-FD2:
    kind: flame detector
    group: M05L-flame
    area: M05 Lower
    last_renewed: 2021-08-03
    last_tested: 2026-06-03
    test_interval: 12 months
    test_due: 2027-06-03
  M05L-FD3:
    kind: flame detector
    group: M05L-flame
    area: M05 Lower
    last_renewed: 2021-04-25
    last_tested: 2026-05-04
    test_interval: 12 months
    test_due: 2027-05-04
  M05L-FD4:
    kind: flame detector
    group: M05L-flame
    area: M05 Lower
    last_renewed: 2024-03-05
    last_tested: 2026-11-11
    test_interval: 12 months
    test_due: 2027-11-11
  M05L-FD5:
    kind: flame detector
    group: M05L-flame
    area: M05 Lower
    last_renewed: 2023-01-06
    last_tested: 2026-09-13
    test_interval: 12 months
    test_due: 2027-09-13
  M05L-TRIP:
    kind: socket trip
    area: M05 Lower
    last_renewed: 2022-12-24
    last_tested: 2026-09-09
    test_interval: 12 months
    test_due: 2027-09-09
  M05L-EXT:
    kind: extinguishers
    area: M05 Lower
    last_renewed: 2023-09-16
    last_tested: 2026-10-10
    test_interval: 12 months
    test_due: 2027-10-10
  M05U-GD1:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2022-03-26
    last_tested: 2027-01-12
    test_interval: 12 months
    test_due: 2028-01-12
  M05U-GD2:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2023-12-01
    last_tested: 2026-01-20
    test_interval: 12 months
    test_due: 2027-01-20
  M05U-GD3:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2025-05-13
    last_tested: 2026-05-08
    test_interval: 12 months
    test_due: 2027-05-08
  M05U-GD4:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2025-04-23
    last_tested: 2026-06-09
    test_interval: 12 months
    test_due: 2027-06-09
  M05U-GD5:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2023-09-04
    last_tested: 2026-04-27
    test_interval: 12 months
    test_due: 2027-04-27
  M05U-GD6:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2024-11-03
    last_tested: 2026-09-13
    test_interval: 12 months
    test_due: 2027-09-13
  M05U-GD7:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2024-02-18
    last_tested: 2026-01-20
    test_interval: 12 months
    test_due: 2027-01-20
  M05U-GD8:
    kind: gas detector
    group: M05U-gas
    area: M05 Upper
    last_renewed: 2024-03-06
    last_tested: 2026-12-09
    test_interval: 12 months
    test_due: 2027-12-09
  M05U-FD1:
    kind: flame detector
    group: M05U-flame
    area: M05 Upper
    last_renewed: 2020-09-16
    last_tested: 2026-07-26
    test_interval: 12 months
    test_due: 2027-07-26
  M05U-FD2:
    kind: flame detector
    group: M05U-flame
    area: M05 Upper
    last_renewed: 2023-12-29
    last_tested: 2026-05-24
    test_interval: 12 months
    test_due: 2027-05-24
  M05U-FD3:
    kind: flame detector
    group: M05U-flame
    area: M05 Upper
    last_renewed: 2024-12-15
    last_tested: 2026-10-31
    test_interval: 12 months
    test_due: 2027-10-31
  M05U-FD4:
    kind: flame detector
    group: M05U-flame
    area: M05 Upper
    last_renewed: 2024-01-25
    last_tested: 2026-09-01
    test_interval: 12 months
    test_due: 2027-09-01
  M05U-FD5:
    kind: flame detector
    group: M05U-flame
    area: M05 Upper
    last_renewed: 2020-12-14
    last_tested: 2026-07-03
    test_interval: 12 months
    test_due: 2027-07-03
  M05U-TRIP:
    kind: socket trip
    area: M05 Upper
    last_renewed: 2020-08-17
    last_tested: 2026-08-02
    test_interval: 12 months
    test_due: 2027-08-02
  M05U-EXT:
    kind: extinguishers
    area: M05 Upper
    last_renewed: 2022-04-02
    last_tested: 2026-04-27
    test_interval: 12 months
    test_due: 2027-04-27
  M05-FG:
    kind: fire and gas node
    area: M05
    last_renewed: 2023-05-08
    last_tested: 2026-11-03
    test_interval: 12 months
    test_due: 2027-11-03
  M05-DV:
    kind: deluge valve
    area: M05
    last_renewed: 2021-03-17
    last_tested: 2027-01-12
    test_interval: 6 months
    test_due: 2027-07-13
  M05-ESVA:
    kind: shutdown valve
    group: M05-esd
    area: M05
    last_renewed: 2024-06-19
    last_tested: 2026-09-06
    test_interval: 12 months
    test_due: 2027-09-06
  M05-ESVB:
    kind: shutdown valve
    group: M05-esd
    area: M05
    last_renewed: 2024-08-07
    last_tested: 2026-09-27
    test_interval: 12 months
    test_due: 2027-09-27
  M05-BDV:
    kind: blowdown valve
    area: M05
    last_renewed: 2021-02-02
    last_tested: 2026-07-10
    test_interval: 12 months
    test_due: 2027-07-10
  M06L-GD1:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2023-09-10
    last_tested: 2026-06-06
    test_interval: 12 months
    test_due: 2027-06-06
  M06L-GD2:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2025-05-09
    last_tested: 2026-08-30
    test_interval: 12 months
    test_due: 2027-08-30
  M06L-GD3:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2023-07-12
    last_tested: 2026-08-11
    test_interval: 12 months
    test_due: 2027-08-11
  M06L-GD4:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2020-11-08
    last_tested: 2026-10-03
    test_interval: 12 months
    test_due: 2027-10-03
  M06L-GD5:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2025-09-23
    last_tested: 2026-08-07
    test_interval: 12 months
    test_due: 2027-08-07
  M06L-GD6:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2020-12-03
    last_tested: 2026-12-28
    test_interval: 12 months
    test_due: 2027-12-28
  M06L-GD7:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2023-10-28
    last_tested: 2026-12-16
    test_interval: 12 months
    test_due: 2027-12-16
  M06L-GD8:
    kind: gas detector
    group: M06L-gas
    area: M06 Lower
    last_renewed: 2023-07-13
    last_tested: 2026-05-09
    test_interval: 12 months
    test_due: 2027-05-09
  M06L-FD1:
    kind: flame detector
    group: M06L-flame
    area: M06 Lower
    last_renewed: 2022-05-17
    last_tested: 2026-06-13
    test_interval: 12 months
    test_due: 2027-06-13
  M06L-FD2:
    kind: flame detector
    group: M06L-flame
    area: M06 Lower
    last_renewed: 2021-12-06
    last_tested: 2026-09-05
    test_interval: 12 months
    test_due: 2027-09-05
  M06L-FD3:
    kind: flame detector
    group: M06L-flame
    area: M06 Lower
    last_renewed: 2023-04-11
    last_tested: 2026-08-14
    test_interval: 12 months
    test_due: 2027-08-14
  M06L-FD4:
    kind: flame detector
    group: M06L-flame
    area: M06 Lower
    last_renewed: 2021-07-30
    last_tested: 2026-10-24
    test_interval: 12 months
    test_due: 2027-10-24
  M06L-FD5:
    kind: flame detector
    group: M06L-flame
    area: M06 Lower
    last_renewed: 2024-08-07
    last_tested: 2026-06-17
    test_interval: 12 months
    test_due: 2027-06-17
  M06L-TRIP:
    kind: socket trip
    area: M06 Lower
    last_renewed: 2024-08-17
    last_tested: 2026-10-11
    test_interval: 12 months
    test_due: 2027-10-11
  M06L-EXT:
    kind: extinguishers
    area: M06 Lower
    last_renewed: 2021-08-30
    last_tested: 2026-07-14
    test_interval: 12 months
    test_due: 2027-07-14
  M06U-GD1:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2024-07-03
    last_tested: 2026-10-07
    test_interval: 12 months
    test_due: 2027-10-07
  M06U-GD2:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2025-05-24
    last_tested: 2026-07-05
    test_interval: 12 months
    test_due: 2027-07-05
  M06U-GD3:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2022-02-06
    last_tested: 2026-05-27
    test_interval: 12 months
    test_due: 2027-05-27
  M06U-GD4:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2023-10-21
    last_tested: 2026-10-06
    test_interval: 12 months
    test_due: 2027-10-06
  M06U-GD5:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2021-05-30
    last_tested: 2026-05-04
    test_interval: 12 months
    test_due: 2027-05-04
  M06U-GD6:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2022-07-09
    last_tested: 2026-11-12
    test_interval: 12 months
    test_due: 2027-11-12
  M06U-GD7:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2021-08-29
    last_tested: 2026-05-13
    test_interval: 12 months
    test_due: 2027-05-13
  M06U-GD8:
    kind: gas detector
    group: M06U-gas
    area: M06 Upper
    last_renewed: 2021-03-25
    last_tested: 2026-06-03
    test_interval: 12 months
    test_due: 2027-06-03
  M06U-FD1:
    kind: flame detector
    group: M06U-flame
    area: M06 Upper
    last_renewed: 2025-01-22
    last_tested: 2026-12-02
    test_interval: 12 months
    test_due: 2027-12-02
  M06U-FD2:
    kind: flame detector
    group: M06U-flame
    area: M06 Upper
    last_renewed: 2020-11-13
    last_tested: 2026-09-17
    test_interval: 12 months
    test_due: 2027-09-17
  M06U-FD3:
    kind: flame detector
    group: M06U-flame
    area: M06 Upper
    last_renewed: 2021-06-28
    last_tested: 2026-06-06
    test_interval: 12 months
    test_due: 2027-06-06
  M06U-FD4:
    kind: flame detector
    group: M06U-flame
    area: M06 Upper
    last_renewed: 2024-07-08
    last_tested: 2026-06-28
    test_interval: 12 months
    test_due: 2027-06-28
  M06U-FD5:
    kind: flame detector
    group: M06U-flame
    area: M06 Upper
    last_renewed: 2023-09-03
    last_tested: 2026-06-24
    test_interval: 12 months
    test_due: 2027-06-24
  M06U-TRIP:
    kind: socket trip
    area: M06 Upper
    last_renewed: 2023-12-02
    last_tested: 2026-05-12
    test_interval: 12 months
    test_due: 2027-05-12
  M06U-EXT:
    kind: extinguishers
    area: M06 Upper
    last_renewed: 2023-12-18
    last_tested: 2026-09-15
    test_interval: 12 months
    test_due: 2027-09-15
  M06-FG:
    kind: fire and gas node
    area: M06
    last_renewed: 2024-08-05
    last_tested: 2026-07-02
    test_interval: 12 months
    test_due: 2027-07-02
  M06-DV:
    kind: deluge valve
    area: M06
    last_renewed: 2023-01-12
    last_tested: 2026-12-25
    test_interval: 6 months
    test_due: 2027-06-25
  M06-ESVA:
    kind: shutdown valve
    group: M06-esd
    area: M06
    last_renewed: 2023-02-21
    last_tested: 2027-01-10
    test_interval: 12 months
    test_due: 2028-01-10
  M06-ESVB:
    kind: shutdown valve
    group: M06-esd
    area: M06
    last_renewed: 2023-07-08
    last_tested: 2026-11-26
    test_interval: 12 months
    test_due: 2027-11-26
  M06-BDV:
    kind: blowdown valve
    area: M06
    last_renewed: 2025-03-28
    last_tested: 2026-05-14
    test_interval: 12 months
    test_due: 2027-05-14
  M07L-GD1:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2023-01-04
    last_tested: 2026-10-13
    test_interval: 12 months
    test_due: 2027-10-13
  M07L-GD2:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2024-04-24
    last_tested: 2026-12-31
    test_interval: 12 months
    test_due: 2027-12-31
  M07L-GD3:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2025-01-26
    last_tested: 2026-05-19
    test_interval: 12 months
    test_due: 2027-05-19
  M07L-GD4:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2024-11-30
    last_tested: 2026-10-06
    test_interval: 12 months
    test_due: 2027-10-06
  M07L-GD5:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2024-12-21
    last_tested: 2026-09-06
    test_interval: 12 months
    test_due: 2027-09-06
  M07L-GD6:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2020-12-27
    last_tested: 2026-12-28
    test_interval: 12 months
    test_due: 2027-12-28
  M07L-GD7:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2024-02-29
    last_tested: 2026-11-13
    test_interval: 12 months
    test_due: 2027-11-13
  M07L-GD8:
    kind: gas detector
    group: M07L-gas
    area: M07 Lower
    last_renewed: 2025-06-29
    last_tested: 2026-06-04
    test_interval: 12 months
    test_due: 2027-06-04
  M07L-FD1:
    kind: flame detector
    group: M07L-flame
    area: M07 Lower
    last_renewed: 2020-10-02
    last_tested: 2026-12-02
    test_interval: 12 months
    test_due: 2027-12-02
  M07L-FD2:
    kind: flame detector
    group: M07L-flame
    area: M07 Lower
    last_renewed: 2021-01-14
    last_tested: 2026-08-17
    test_interval: 12 months
    test_due: 2027-08-17
  M07L-FD3:
    kind: flame detector
    group: M07L-flame
    area: M07 Lower
    last_renewed: 2022-10-25
    last_tested: 2026-09-04
    test_interval: 12 months
    test_due: 2027-09-04
  M07L-FD4:
    kind: flame detector
    group: M07L-flame
    area: M07 Lower
    last_renewed: 2022-03-02
    last_tested: 2026-08-09
    test_interval: 12 months
    test_due: 2027-08-09
  M07L-FD5:
    kind: flame detector
    group: M07L-flame
    area: M07 Lower
    last_renewed: 2022-11-23
    last_tested: 2026-07-06
    test_interval: 12 months
    test_due: 2027-07-06
  M07L-TRIP:
    kind: socket trip
    area: M07 Lower
    last_renewed: 2021-04-04
    last_tested: 2026-09-03
    test_interval: 12 months
    test_due: 2027-09-03
  M07L-EXT:
    kind: extinguishers
    area: M07 Lower
    last_renewed: 2021-06-10
    last_tested: 2026-12-29
    test_interval: 12 months
    test_due: 2027-12-29
  M07U-GD1:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2021-10-26
    last_tested: 2026-12-31
    test_interval: 12 months
    test_due: 2027-12-31
  M07U-GD2:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2022-10-18
    last_tested: 2026-08-23
    test_interval: 12 months
    test_due: 2027-08-23
  M07U-GD3:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2021-11-06
    last_tested: 2026-12-10
    test_interval: 12 months
    test_due: 2027-12-10
  M07U-GD4:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2024-04-03
    last_tested: 2026-12-18
    test_interval: 12 months
    test_due: 2027-12-18
  M07U-GD5:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2022-05-05
    last_tested: 2026-08-18
    test_interval: 12 months
    test_due: 2027-08-18
  M07U-GD6:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2020-09-29
    last_tested: 2026-07-20
    test_interval: 12 months
    test_due: 2027-07-20
  M07U-GD7:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2024-08-09
    last_tested: 2026-05-14
    test_interval: 12 months
    test_due: 2027-05-14
  M07U-GD8:
    kind: gas detector
    group: M07U-gas
    area: M07 Upper
    last_renewed: 2025-03-11
    last_tested: 2026-05-04
    test_interval: 12 months
    test_due: 2027-05-04
  M07U-FD1:
    kind: flame detector
    group: M07U-flame
    area: M07 Upper
    last_renewed: 2023-09-17
    last_tested: 2026-12-24
    test_interval: 12 months
    test_due: 2027-12-24
  # CHECK: The list says 'Failed', so it is drafted as failed.
  M07U-FD2:
    kind: flame detector
    group: M07U-flame
    area: M07 Upper
    last_renewed: 2023-02-10
    last_tested: 2026-07-09
    test_interval: 12 months
    test_due: 2027-07-09
    state: failed
  M07U-FD3:
    kind: flame detector
    group: M07U-flame
    area: M07 Upper
    last_renewed: 2023-12-13
    last_tested: 2026-06-01
    test_interval: 12 months
    test_due: 2027-06-01
  M07U-FD4:
    kind: flame detector
    group: M07U-flame
    area: M07 Upper
    last_renewed: 2023-09-27
    last_tested: 2026-05-08
    test_interval: 12 months
    test_due: 2027-05-08
  M07U-FD5:
    kind: flame detector
    group: M07U-flame
    area: M07 Upper
    last_renewed: 2025-10-01
    last_tested: 2026-09-25
    test_interval: 12 months
    test_due: 2027-09-25
  M07U-TRIP:
    kind: socket trip
    area: M07 Upper
    last_renewed: 2023-11-04
    last_tested: 2026-11-18
    test_interval: 12 months
    test_due: 2027-11-18
  M07U-EXT:
    kind: extinguishers
    area: M07 Upper
    last_renewed: 2021-05-18
    last_tested: 2026-04-25
    test_interval: 12 months
    test_due: 2027-04-25
  M07-FG:
    kind: fire and gas node
    area: M07
    last_renewed: 2021-01-08
    last_tested: 2026-10-31
    test_interval: 12 months
    test_due: 2027-10-31
  M07-DV:
    kind: deluge valve
    area: M07
    last_renewed: 2025-02-24
    last_tested: 2026-11-02
    test_interval: 6 months
    test_due: 2027-05-03
  M07-ESVA:
    kind: shutdown valve
    group: M07-esd
    area: M07
    last_renewed: 2025-07-26
    last_tested: 2026-12-06
    test_interval: 12 months
    test_due: 2027-12-06
  M07-ESVB:
    kind: shutdown valve
    group: M07-esd
    area: M07
    last_renewed: 2025-03-07
    last_tested: 2026-06-29
    test_interval: 12 months
    test_due: 2027-06-29
  M07-BDV:
    kind: blowdown valve
    area: M07
    last_renewed: 2024-12-27
    last_tested: 2026-05-24
    test_interval: 12 months
    test_due: 2027-05-24
  M08L-GD1:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2022-09-22
    last_tested: 2026-10-07
    test_interval: 12 months
    test_due: 2027-10-07
  M08L-GD2:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2025-07-13
    last_tested: 2026-06-03
    test_interval: 12 months
    test_due: 2027-06-03
  M08L-GD3:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2025-09-10
    last_tested: 2026-08-31
    test_interval: 12 months
    test_due: 2027-08-31
  M08L-GD4:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2021-06-17
    last_tested: 2026-11-22
    test_interval: 12 months
    test_due: 2027-11-22
  M08L-GD5:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2025-01-03
    last_tested: 2026-11-27
    test_interval: 12 months
    test_due: 2027-11-27
  M08L-GD6:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2024-07-23
    last_tested: 2026-05-17
    test_interval: 12 months
    test_due: 2027-05-17
  M08L-GD7:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2021-05-14
    last_tested: 2026-08-10
    test_interval: 12 months
    test_due: 2027-08-10
  M08L-GD8:
    kind: gas detector
    group: M08L-gas
    area: M08 Lower
    last_renewed: 2024-02-05
    last_tested: 2026-08-15
    test_interval: 12 months
    test_due: 2027-08-15
  M08L-FD1:
    kind: flame detector
    group: M08L-flame
    area: M08 Lower
    last_renewed: 2022-09-12
    last_tested: 2026-07-30
    test_interval: 12 months
    test_due: 2027-07-30
  M08L-FD2:
    kind: flame detector
    group: M08L-flame
    area: M08 Lower
    last_renewed: 2023-05-06
    last_tested: 2027-01-07
    test_interval: 12 months
    test_due: 2028-01-07
  M08L-FD3:
    kind: flame detector
    group: M08L-flame
    area: M08 Lower
    last_renewed: 2023-08-23
    last_tested: 2026-12-01
    test_interval: 12 months
    test_due: 2027-12-01
  M08L-FD4:
    kind: flame detector
    group: M08L-flame
    area: M08 Lower
    last_renewed: 2022-03-28
    last_tested: 2027-01-14
    test_interval: 12 months
    test_due: 2028-01-14
  M08L-FD5:
    kind: flame detector
    group: M08L-flame
    area: M08 Lower
    last_renewed: 2025-03-19
    last_tested: 2026-05-24
    test_interval: 12 months
    test_due: 2027-05-24
  M08L-TRIP:
    kind: socket trip
    area: M08 Lower
    last_renewed: 2022-10-14
    last_tested: 2026-08-01
    test_interval: 12 months
    test_due: 2027-08-01
  M08L-EXT:
    kind: extinguishers
    area: M08 Lower
    last_renewed: 2021-09-01
    last_tested: 2026-08-03
    test_interval: 12 months
    test_due: 2027-08-03
  M08U-GD1:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2020-08-07
    last_tested: 2026-05-25
    test_interval: 12 months
    test_due: 2027-05-25
  M08U-GD2:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2020-11-30
    last_tested: 2026-12-17
    test_interval: 12 months
    test_due: 2027-12-17
  M08U-GD3:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2025-04-10
    last_tested: 2026-05-11
    test_interval: 12 months
    test_due: 2027-05-11
  M08U-GD4:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2024-02-17
    last_tested: 2026-05-21
    test_interval: 12 months
    test_due: 2027-05-21
  M08U-GD5:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2021-09-24
    last_tested: 2026-11-14
    test_interval: 12 months
    test_due: 2027-11-14
  M08U-GD6:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2021-07-10
    last_tested: 2026-10-29
    test_interval: 12 months
    test_due: 2027-10-29
  M08U-GD7:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2021-12-30
    last_tested: 2026-12-10
    test_interval: 12 months
    test_due: 2027-12-10
  M08U-GD8:
    kind: gas detector
    group: M08U-gas
    area: M08 Upper
    last_renewed: 2021-12-25
    last_tested: 2026-08-04
    test_interval: 12 months
    test_due: 2027-08-04
  M08U-FD1:
    kind: flame detector
    group: M08U-flame
    area: M08 Upper
    last_renewed: 2021-01-05
    last_tested: 2026-12-27
    test_interval: 12 months
    test_due: 2027-12-27
  M08U-FD2:
    kind: flame detector
    group: M08U-flame
    area: M08 Upper
    last_renewed: 2021-01-27
    last_tested: 2026-10-29
    test_interval: 12 months
    test_due: 2027-10-29
  M08U-FD3:
    kind: flame detector
    group: M08U-flame
    area: M08 Upper
    last_renewed: 2020-11-22
    last_tested: 2026-10-05
    test_interval: 12 months
    test_due: 2027-10-05
  M08U-FD4:
    kind: flame detector
    group: M08U-flame
    area: M08 Upper
    last_renewed: 2021-08-07
    last_tested: 2026-08-17
    test_interval: 12 months
    test_due: 2027-08-17
  M08U-FD5:
    kind: flame detector
    group: M08U-flame
    area: M08 Upper
    last_renewed: 2021-05-05
    last_tested: 2026-06-15
    test_interval: 12 months
    test_due: 2027-06-15
  M08U-TRIP:
    kind: socket trip
    area: M08 Upper
    last_renewed: 2025-03-10
    last_tested: 2026-12-03
    test_interval: 12 months
    test_due: 2027-12-03
  M08U-EXT:
    kind: extinguishers
    area: M08 Upper
    last_renewed: 2021-04-22
    last_tested: 2026-07-04
    test_interval: 12 months
    test_due: 2027-07-04
  M08-FG:
    kind: fire and gas node
    area: M08
    last_renewed: 2023-01-19
    last_tested: 2026-12-18
    test_interval: 12 months
    test_due: 2027-12-18
  M08-DV:
    kind: deluge valve
    area: M08
    last_renewed: 2023-07-01
    last_tested: 2026-09-29
    test_interval: 6 months
    test_due: 2027-03-30
  M08-ESVA:
    kind: shutdown valve
    group: M08-esd
    area: M08
    last_renewed: 2021-04-27
    last_tested: 2026-06-18
    test_interval: 12 months
    test_due: 2027-06-18
  M08-ESVB:
    kind: shutdown valve
    group: M08-esd
    area: M08
    last_renewed: 2022-07-24
    last_tested: 2026-09-03
    test_interval: 12 months
    test_due: 2027-09-03
  M08-BDV:
    kind: blowdown valve
    area: M08
    last_renewed: 2022-08-22
    last_tested: 2026-09-15
    test_interval: 12 months
    test_due: 2027-09-15
  M09L-GD1:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2021-09-04
    last_tested: 2026-05-04
    test_interval: 12 months
    test_due: 2027-05-04
  M09L-GD2:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2022-06-02
    last_tested: 2026-06-22
    test_interval: 12 months
    test_due: 2027-06-22
  M09L-GD3:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2021-06-20
    last_tested: 2026-11-10
    test_interval: 12 months
    test_due: 2027-11-10
  M09L-GD4:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2020-12-09
    last_tested: 2026-09-24
    test_interval: 12 months
    test_due: 2027-09-24
  M09L-GD5:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2021-02-18
    last_tested: 2026-07-30
    test_interval: 12 months
    test_due: 2027-07-30
  M09L-GD6:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2022-02-08
    last_tested: 2026-09-19
    test_interval: 12 months
    test_due: 2027-09-19
  M09L-GD7:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2023-02-26
    last_tested: 2026-08-06
    test_interval: 12 months
    test_due: 2027-08-06
  M09L-GD8:
    kind: gas detector
    group: M09L-gas
    area: M09 Lower
    last_renewed: 2021-05-13
    last_tested: 2026-08-07
    test_interval: 12 months
    test_due: 2027-08-07
  M09L-FD1:
    kind: flame detector
    group: M09L-flame
    area: M09 Lower
    last_renewed: 2022-04-26
    last_tested: 2026-09-29
    test_interval: 12 months
    test_due: 2027-09-29
  M09L-FD2:
    kind: flame detector
    group: M09L-flame
    area: M09 Lower
    last_renewed: 2021-02-11
    last_tested: 2026-11-26
    test_interval: 12 months
    test_due: 2027-11-26
  M09L-FD3:
    kind: flame detector
    group: M09L-flame
    area: M09 Lower
    last_renewed: 2021-07-30
    last_tested: 2026-10-03
    test_interval: 12 months
    test_due: 2027-10-03
  M09L-FD4:
    kind: flame detector
    group: M09L-flame
    area: M09 Lower
    last_renewed: 2024-08-17
    last_tested: 2026-05-21
    test_interval: 12 months
    test_due: 2027-05-21
  M09L-FD5:
    kind: flame detector
    group: M09L-flame
    area: M09 Lower
    last_renewed: 2023-05-09
    last_tested: 2026-06-04
    test_interval: 12 months
    test_due: 2027-06-04
  M09L-TRIP:
    kind: socket trip
    area: M09 Lower
    last_renewed: 2021-03-28
    last_tested: 2026-07-12
    test_interval: 12 months
    test_due: 2027-07-12
  M09L-EXT:
    kind: extinguishers
    area: M09 Lower
    last_renewed: 2022-05-02
    last_tested: 2026-06-06
    test_interval: 12 months
    test_due: 2027-06-06
  M09U-GD1:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2024-09-05
    last_tested: 2026-12-20
    test_interval: 12 months
    test_due: 2027-12-20
  M09U-GD2:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2024-05-25
    last_tested: 2026-11-14
    test_interval: 12 months
    test_due: 2027-11-14
  M09U-GD3:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2024-05-05
    last_tested: 2027-01-13
    test_interval: 12 months
    test_due: 2028-01-13
  M09U-GD4:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2020-10-23
    last_tested: 2026-12-20
    test_interval: 12 months
    test_due: 2027-12-20
  M09U-GD5:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2020-12-04
    last_tested: 2026-09-04
    test_interval: 12 months
    test_due: 2027-09-04
  M09U-GD6:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2021-02-22
    last_tested: 2026-07-14
    test_interval: 12 months
    test_due: 2027-07-14
  M09U-GD7:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2023-08-18
    last_tested: 2026-06-10
    test_interval: 12 months
    test_due: 2027-06-10
  M09U-GD8:
    kind: gas detector
    group: M09U-gas
    area: M09 Upper
    last_renewed: 2022-10-19
    last_tested: 2026-12-23
    test_interval: 12 months
    test_due: 2027-12-23
  M09U-FD1:
    kind: flame detector
    group: M09U-flame
    area: M09 Upper
    last_renewed: 2021-07-02
    last_tested: 2026-04-24
    test_interval: 12 months
    test_due: 2027-04-24
  M09U-FD2:
    kind: flame detector
    group: M09U-flame
    area: M09 Upper
    last_renewed: 2025-08-30
    last_tested: 2027-01-08
    test_interval: 12 months
    test_due: 2028-01-08
  M09U-FD3:
    kind: flame detector
    group: M09U-flame
    area: M09 Upper
    last_renewed: 2021-11-13
    last_tested: 2026-08-03
    test_interval: 12 months
    test_due: 2027-08-03
  M09U-FD4:
    kind: flame detector
    group: M09U-flame
    area: M09 Upper
    last_renewed: 2021-03-31
    last_tested: 2026-08-04
    test_interval: 12 months
    test_due: 2027-08-04
  M09U-FD5:
    kind: flame detector
    group: M09U-flame
    area: M09 Upper
    last_renewed: 2021-05-21
    last_tested: 2026-10-19
    test_interval: 12 months
    test_due: 2027-10-19
  M09U-TRIP:
    kind: socket trip
    area: M09 Upper
    last_renewed: 2022-07-06
    last_tested: 2026-07-16
    test_interval: 12 months
    test_due: 2027-07-16
  M09U-EXT:
    kind: extinguishers
    area: M09 Upper
    last_renewed: 2022-06-09
    last_tested: 2026-08-06
    test_interval: 12 months
    test_due: 2027-08-06
  M09-FG:
    kind: fire and gas node
    area: M09
    last_renewed: 2021-03-01
    last_tested: 2026-09-15
    test_interval: 12 months
    test_due: 2027-09-15
  M09-DV:
    kind: deluge valve
    area: M09
    last_renewed: 2022-08-04
    last_tested: 2026-12-01
    test_interval: 6 months
    test_due: 2027-06-01
  M09-ESVA:
    kind: shutdown valve
    group: M09-esd
    area: M09
    last_renewed: 2020-08-14
    last_tested: 2026-06-03
    test_interval: 12 months
    test_due: 2027-06-03
  M09-ESVB:
    kind: shutdown valve
    group: M09-esd
    area: M09
    last_renewed: 2025-03-05
    last_tested: 2026-06-01
    test_interval: 12 months
    test_due: 2027-06-01
  M09-BDV:
    kind: blowdown valve
    area: M09
    last_renewed: 2025-08-30
    last_tested: 2026-11-11
    test_interval: 12 months
    test_due: 2027-11-11
  M10L-GD1:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2023-04-02
    last_tested: 2026-11-06
    test_interval: 12 months
    test_due: 2027-11-06
  M10L-GD2:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2024-12-08
    last_tested: 2026-05-01
    test_interval: 12 months
    test_due: 2027-05-01
  M10L-GD3:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2020-08-25
    last_tested: 2026-06-02
    test_interval: 12 months
    test_due: 2027-06-02
  M10L-GD4:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2020-10-22
    last_tested: 2027-01-12
    test_interval: 12 months
    test_due: 2028-01-12
  M10L-GD5:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2024-10-28
    last_tested: 2027-01-12
    test_interval: 12 months
    test_due: 2028-01-12
  M10L-GD6:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2023-09-09
    last_tested: 2026-07-04
    test_interval: 12 months
    test_due: 2027-07-04
  M10L-GD7:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2025-03-28
    last_tested: 2026-06-25
    test_interval: 12 months
    test_due: 2027-06-25
  M10L-GD8:
    kind: gas detector
    group: M10L-gas
    area: M10 Lower
    last_renewed: 2024-09-20
    last_tested: 2026-08-25
    test_interval: 12 months
    test_due: 2027-08-25
  M10L-FD1:
    kind: flame detector
    group: M10L-flame
    area: M10 Lower
    last_renewed: 2025-01-02
    last_tested: 2026-10-04
    test_interval: 12 months
    test_due: 2027-10-04
  M10L-FD2:
    kind: flame detector
    group: M10L-flame
    area: M10 Lower
    last_renewed: 2022-05-24
    last_tested: 2027-01-06
    test_interval: 12 months
    test_due: 2028-01-06
  M10L-FD3:
    kind: flame detector
    group: M10L-flame
    area: M10 Lower
    last_renewed: 2023-12-18
    last_tested: 2026-05-21
    test_interval: 12 months
    test_due: 2027-05-21
  M10L-FD4:
    kind: flame detector
    group: M10L-flame
    area: M10 Lower
    last_renewed: 2023-02-16
    last_tested: 2026-10-31
    test_interval: 12 months
    test_due: 2027-10-31
  M10L-FD5:
    kind: flame detector
    group: M10L-flame
    area: M10 Lower
    last_renewed: 2023-06-06
    last_tested: 2026-09-24
    test_interval: 12 months
    test_due: 2027-09-24
  M10L-TRIP:
    kind: socket trip
    area: M10 Lower
    last_renewed: 2024-04-30
    last_tested: 2026-07-14
    test_interval: 12 months
    test_due: 2027-07-14
  M10L-EXT:
    kind: extinguishers
    area: M10 Lower
    last_renewed: 2023-03-01
    last_tested: 2026-06-01
    test_interval: 12 months
    test_due: 2027-06-01
  M10U-GD1:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2024-10-30
    last_tested: 2026-12-01
    test_interval: 12 months
    test_due: 2027-12-01
  M10U-GD2:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2024-05-28
    last_tested: 2026-11-23
    test_interval: 12 months
    test_due: 2027-11-23
  M10U-GD3:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2024-05-25
    last_tested: 2026-05-05
    test_interval: 12 months
    test_due: 2027-05-05
  M10U-GD4:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2025-03-22
    last_tested: 2026-08-09
    test_interval: 12 months
    test_due: 2027-08-09
  M10U-GD5:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2022-11-23
    last_tested: 2026-09-05
    test_interval: 12 months
    test_due: 2027-09-05
  M10U-GD6:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2023-12-26
    last_tested: 2026-09-06
    test_interval: 12 months
    test_due: 2027-09-06
  M10U-GD7:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2024-05-01
    last_tested: 2026-05-30
    test_interval: 12 months
    test_due: 2027-05-30
  M10U-GD8:
    kind: gas detector
    group: M10U-gas
    area: M10 Upper
    last_renewed: 2023-08-09
    last_tested: 2026-04-30
    test_interval: 12 months
    test_due: 2027-04-30
  M10U-FD1:
    kind: flame detector
    group: M10U-flame
    area: M10 Upper
    last_renewed: 2023-04-04
    last_tested: 2027-01-11
    test_interval: 12 months
    test_due: 2028-01-11
  M10U-FD2:
    kind: flame detector
    group: M10U-flame
    area: M10 Upper
    last_renewed: 2021-08-06
    last_tested: 2026-08-31
    test_interval: 12 months
    test_due: 2027-08-31
  M10U-FD3:
    kind: flame detector
    group: M10U-flame
    area: M10 Upper
    last_renewed: 2022-11-29
    last_tested: 2026-10-25
    test_interval: 12 months
    test_due: 2027-10-25
  M10U-FD4:
    kind: flame detector
    group: M10U-flame
    area: M10 Upper
    last_renewed: 2024-08-07
    last_tested: 2026-09-29
    test_interval: 12 months
    test_due: 2027-09-29
  M10U-FD5:
    kind: flame detector
    group: M10U-flame
    area: M10 Upper
    last_renewed: 2025-08-12
    last_tested: 2026-11-23
    test_interval: 12 months
    test_due: 2027-11-23
  M10U-TRIP:
    kind: socket trip
    area: M10 Upper
    last_renewed: 2025-02-27
    last_tested: 2026-07-16
    test_interval: 12 months
    test_due: 2027-07-16
  M10U-EXT:
    kind: extinguishers
    area: M10 Upper
    last_renewed: 2024-09-27
    last_tested: 2026-12-26
    test_interval: 12 months
    test_due: 2027-12-26
  M10-FG:
    kind: fire and gas node
    area: M10
    last_renewed: 2021-07-02
    last_tested: 2026-07-18
    test_interval: 12 months
    test_due: 2027-07-18
  M10-DV:
    kind: deluge valve
    area: M10
    last_renewed: 2024-07-09
    last_tested: 2026-11-16
    test_interval: 6 months
    test_due: 2027-05-17
  M10-ESVA:
    kind: shutdown valve
    group: M10-esd
    area: M10
    last_renewed: 2022-12-16
    last_tested: 2026-09-30
    test_interval: 12 months
    test_due: 2027-09-30
  M10-ESVB:
    kind: shutdown valve
    group: M10-esd
    area: M10
    last_renewed: 2024-11-18
    last_tested: 2026-10-18
    test_interval: 12 months
    test_due: 2027-10-18
  M10-BDV:
    kind: blowdown valve
    area: M10
    last_renewed: 2023-01-21
    last_tested: 2027-01-11
    test_interval: 12 months
    test_due: 2028-01-11
  M11L-GD1:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2021-10-20
    last_tested: 2026-12-30
    test_interval: 12 months
    test_due: 2027-12-30
  M11L-GD2:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2023-06-29
    last_tested: 2026-05-25
    test_interval: 12 months
    test_due: 2027-05-25
  M11L-GD3:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2023-12-01
    last_tested: 2026-06-17
    test_interval: 12 months
    test_due: 2027-06-17
  M11L-GD4:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2022-10-05
    last_tested: 2026-04-24
    test_interval: 12 months
    test_due: 2027-04-24
  M11L-GD5:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2022-07-15
    last_tested: 2026-05-22
    test_interval: 12 months
    test_due: 2027-05-22
  M11L-GD6:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2025-08-24
    last_tested: 2026-12-17
    test_interval: 12 months
    test_due: 2027-12-17
  M11L-GD7:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2025-06-09
    last_tested: 2026-12-01
    test_interval: 12 months
    test_due: 2027-12-01
  M11L-GD8:
    kind: gas detector
    group: M11L-gas
    area: M11 Lower
    last_renewed: 2024-03-15
    last_tested: 2026-10-22
    test_interval: 12 months
    test_due: 2027-10-22
  M11L-FD1:
    kind: flame detector
    group: M11L-flame
    area: M11 Lower
    last_renewed: 2022-02-17
    last_tested: 2026-07-04
    test_interval: 12 months
    test_due: 2027-07-04
  M11L-FD2:
    kind: flame detector
    group: M11L-flame
    area: M11 Lower
    last_renewed: 2024-12-03
    last_tested: 2026-12-29
    test_interval: 12 months
    test_due: 2027-12-29
  M11L-FD3:
    kind: flame detector
    group: M11L-flame
    area: M11 Lower
    last_renewed: 2024-09-30
    last_tested: 2026-08-22
    test_interval: 12 months
    test_due: 2027-08-22
  M11L-FD4:
    kind: flame detector
    group: M11L-flame
    area: M11 Lower
    last_renewed: 2021-02-10
    last_tested: 2026-07-29
    test_interval: 12 months
    test_due: 2027-07-29
  M11L-FD5:
    kind: flame detector
    group: M11L-flame
    area: M11 Lower
    last_renewed: 2020-09-02
    last_tested: 2026-10-24
    test_interval: 12 months
    test_due: 2027-10-24
  M11L-TRIP:
    kind: socket trip
    area: M11 Lower
    last_renewed: 2024-01-02
    last_tested: 2026-07-25
    test_interval: 12 months
    test_due: 2027-07-25
  M11L-EXT:
    kind: extinguishers
    area: M11 Lower
    last_renewed: 2024-06-26
    last_tested: 2026-05-10
    test_interval: 12 months
    test_due: 2027-05-10
  M11U-GD1:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2021-02-25
    last_tested: 2026-05-26
    test_interval: 12 months
    test_due: 2027-05-26
  M11U-GD2:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2022-02-26
    last_tested: 2026-08-18
    test_interval: 12 months
    test_due: 2027-08-18
  M11U-GD3:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2024-08-01
    last_tested: 2026-06-17
    test_interval: 12 months
    test_due: 2027-06-17
  M11U-GD4:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2022-08-14
    last_tested: 2026-10-21
    test_interval: 12 months
    test_due: 2027-10-21
  M11U-GD5:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2020-09-10
    last_tested: 2026-06-11
    test_interval: 12 months
    test_due: 2027-06-11
  M11U-GD6:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2023-03-11
    last_tested: 2026-08-10
    test_interval: 12 months
    test_due: 2027-08-10
  M11U-GD7:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2022-04-01
    last_tested: 2026-08-10
    test_interval: 12 months
    test_due: 2027-08-10
  M11U-GD8:
    kind: gas detector
    group: M11U-gas
    area: M11 Upper
    last_renewed: 2021-11-02
    last_tested: 2026-12-15
    test_interval: 12 months
    test_due: 2027-12-15
  M11U-FD1:
    kind: flame detector
    group: M11U-flame
    area: M11 Upper
    last_renewed: 2021-08-08
    last_tested: 2026-04-20
    test_interval: 12 months
    test_due: 2027-04-20
  M11U-FD2:
    kind: flame detector
    group: M11U-flame
    area: M11 Upper
    last_renewed: 2025-01-18
    last_tested: 2026-07-30
    test_interval: 12 months
    test_due: 2027-07-30
  M11U-FD3:
    kind: flame detector
    group: M11U-flame
    area: M11 Upper
    last_renewed: 2025-08-02
    last_tested: 2026-08-01
    test_interval: 12 months
    test_due: 2027-08-01
  M11U-FD4:
    kind: flame detector
    group: M11U-flame
    area: M11 Upper
    last_renewed: 2021-09-10
    last_tested: 2027-01-13
    test_interval: 12 months
    test_due: 2028-01-13
  M11U-FD5:
    kind: flame detector
    group: M11U-flame
    area: M11 Upper
    last_renewed: 2021-05-21
    last_tested: 2026-08-13
    test_interval: 12 months
    test_due: 2027-08-13
  M11U-TRIP:
    kind: socket trip
    area: M11 Upper
    last_renewed: 2025-04-27
    last_tested: 2026-11-25
    test_interval: 12 months
    test_due: 2027-11-25
  M11U-EXT:
    kind: extinguishers
    area: M11 Upper
    last_renewed: 2022-07-05
    last_tested: 2026-07-14
    test_interval: 12 months
    test_due: 2027-07-14
  M11-FG:
    kind: fire and gas node
    area: M11
    last_renewed: 2022-12-28
    last_tested: 2026-11-18
    test_interval: 12 months
    test_due: 2027-11-18
  M11-DV:
    kind: deluge valve
    area: M11
    last_renewed: 2020-08-21
    last_tested: 2026-12-15
    test_interval: 6 months
    test_due: 2027-06-15
  M11-ESVA:
    kind: shutdown valve
    group: M11-esd
    area: M11
    last_renewed: 2021-03-29
    last_tested: 2026-12-02
    test_interval: 12 months
    test_due: 2027-12-02
  M11-ESVB:
    kind: shutdown valve
    group: M11-esd
    area: M11
    last_renewed: 2024-11-30
    last_tested: 2026-07-10
    test_interval: 12 months
    test_due: 2027-07-10
  M11-BDV:
    kind: blowdown valve
    area: M11
    last_renewed: 2021-01-21
    last_tested: 2026-05-08
    test_interval: 12 months
    test_due: 2027-05-08
  M12L-GD1:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2024-01-06
    last_tested: 2026-05-17
    test_interval: 12 months
    test_due: 2027-05-17
  M12L-GD2:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2021-03-24
    last_tested: 2026-11-07
    test_interval: 12 months
    test_due: 2027-11-07
  M12L-GD3:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2021-02-25
    last_tested: 2026-06-04
    test_interval: 12 months
    test_due: 2027-06-04
  M12L-GD4:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2024-07-29
    last_tested: 2026-05-17
    test_interval: 12 months
    test_due: 2027-05-17
  M12L-GD5:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2021-04-20
    last_tested: 2026-09-22
    test_interval: 12 months
    test_due: 2027-09-22
  M12L-GD6:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2025-08-18
    last_tested: 2026-06-15
    test_interval: 12 months
    test_due: 2027-06-15
  M12L-GD7:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2021-04-03
    last_tested: 2026-09-15
    test_interval: 12 months
    test_due: 2027-09-15
  M12L-GD8:
    kind: gas detector
    group: M12L-gas
    area: M12 Lower
    last_renewed: 2021-06-26
    last_tested: 2026-10-09
    test_interval: 12 months
    test_due: 2027-10-09
  M12L-FD1:
    kind: flame detector
    group: M12L-flame
    area: M12 Lower
    last_renewed: 2022-03-13
    last_tested: 2026-04-22
    test_interval: 12 months
    test_due: 2027-04-22
  M12L-FD2:
    kind: flame detector
    group: M12L-flame
    area: M12 Lower
    last_renewed: 2023-06-25
    last_tested: 2026-12-09
    test_interval: 12 months
    test_due: 2027-12-09
  M12L-FD3:
    kind: flame detector
    group: M12L-flame
    area: M12 Lower
    last_renewed: 2023-02-22
    last_tested: 2026-09-10
    test_interval: 12 months
    test_due: 2027-09-10
  M12L-FD4:
    kind: flame detector
    group: M12L-flame
    area: M12 Lower
    last_renewed: 2022-06-25
    last_tested: 2026-08-28
    test_interval: 12 months
    test_due: 2027-08-28
  M12L-FD5:
    kind: flame detector
    group: M12L-flame
    area: M12 Lower
    last_renewed: 2022-10-24
    last_tested: 2026-08-19
    test_interval: 12 months
    test_due: 2027-08-19
  M12L-TRIP:
    kind: socket trip
    area: M12 Lower
    last_renewed: 2023-11-15
    last_tested: 2026-10-18
    test_interval: 12 months
    test_due: 2027-10-18
  M12L-EXT:
    kind: extinguishers
    area: M12 Lower
    last_renewed: 2025-01-02
    last_tested: 2026-05-30
    test_interval: 12 months
    test_due: 2027-05-30
  M12U-GD1:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2021-06-03
    last_tested: 2026-08-04
    test_interval: 12 months
    test_due: 2027-08-04
  M12U-GD2:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2024-03-31
    last_tested: 2026-09-02
    test_interval: 12 months
    test_due: 2027-09-02
  M12U-GD3:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2021-10-03
    last_tested: 2026-12-14
    test_interval: 12 months
    test_due: 2027-12-14
  M12U-GD4:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2024-04-25
    last_tested: 2026-05-18
    test_interval: 12 months
    test_due: 2027-05-18
  M12U-GD5:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2023-08-16
    last_tested: 2026-05-29
    test_interval: 12 months
    test_due: 2027-05-29
  M12U-GD6:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2022-11-14
    last_tested: 2027-01-11
    test_interval: 12 months
    test_due: 2028-01-11
  M12U-GD7:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2023-07-08
    last_tested: 2026-10-25
    test_interval: 12 months
    test_due: 2027-10-25
  M12U-GD8:
    kind: gas detector
    group: M12U-gas
    area: M12 Upper
    last_renewed: 2025-09-29
    last_tested: 2026-07-27
    test_interval: 12 months
    test_due: 2027-07-27
  M12U-FD1:
    kind: flame detector
    group: M12U-flame
    area: M12 Upper
    last_renewed: 2022-02-26
    last_tested: 2026-09-29
    test_interval: 12 months
    test_due: 2027-09-29
  M12U-FD2:
    kind: flame detector
    group: M12U-flame
    area: M12 Upper
    last_renewed: 2023-01-31
    last_tested: 2026-12-17
    test_interval: 12 months
    test_due: 2027-12-17
  M12U-FD3:
    kind: flame detector
    group: M12U-flame
    area: M12 Upper
    last_renewed: 2025-02-10
    last_tested: 2026-08-23
    test_interval: 12 months
    test_due: 2027-08-23
  M12U-FD4:
    kind: flame detector
    group: M12U-flame
    area: M12 Upper
    last_renewed: 2020-09-17
    last_tested: 2026-07-14
    test_interval: 12 months
    test_due: 2027-07-14
  M12U-FD5:
    kind: flame detector
    group: M12U-flame
    area: M12 Upper
    last_renewed: 2022-12-06
    last_tested: 2026-09-05
    test_interval: 12 months
    test_due: 2027-09-05
  M12U-TRIP:
    kind: socket trip
    area: M12 Upper
    last_renewed: 2021-11-08
    last_tested: 2026-07-13
    test_interval: 12 months
    test_due: 2027-07-13
  M12U-EXT:
    kind: extinguishers
    area: M12 Upper
    last_renewed: 2021-11-25
    last_tested: 2026-08-14
    test_interval: 12 months
    test_due: 2027-08-14
  M12-FG:
    kind: fire and gas node
    area: M12
    last_renewed: 2025-08-12
    last_tested: 2026-09-21
    test_interval: 12 months
    test_due: 2027-09-21
  M12-DV:
    kind: deluge valve
    area: M12
    last_renewed: 2025-08-27
    last_tested: 2026-12-06
    test_interval: 6 months
    test_due: 2027-06-06
  M12-ESVA:
    kind: shutdown valve
    group: M12-esd
    area: M12
    last_renewed: 2025-05-26
    last_tested: 2026-05-06
    test_interval: 12 months
    test_due: 2027-05-06
  M12-ESVB:
    kind: shutdown valve
    group: M12-esd
    area: M12
    last_renewed: 2021-03-08
    last_tested: 2026-06-10
    test_interval: 12 months
    test_due: 2027-06-10
  M12-BDV:
    kind: blowdown valve
    area: M12
    last_renewed: 2023-08-03
    last_tested: 2026-12-30
    test_interval: 12 months
    test_due: 2027-12-30
  UPS-A:
    kind: UPS
    area: M11
    last_renewed: 2020-12-17
    last_tested: 2026-11-11
    test_interval: 6 months
    test_due: 2027-05-12
  PA-A:
    kind: alarm amplifier
    area: M11
    last_renewed: 2021-07-28
    last_tested: 2027-01-21
    test_interval: 3 months
    test_due: 2027-04-22
  CRANE-A-LIM:
    kind: crane limiter
    area: M12
    last_renewed: 2024-04-06
    last_tested: 2026-12-02
    test_interval: 6 months
    test_due: 2027-06-02
  GEN-A:
    kind: emergency generator
    area: M10
    last_renewed: 2024-03-11
    last_tested: 2027-02-20
    test_interval: 14 d
    test_due: 2027-03-06
  UPS-B:
    kind: UPS
    area: M11
    last_renewed: 2021-03-25
    last_tested: 2026-09-24
    test_interval: 6 months
    test_due: 2027-03-25
  PA-B:
    kind: alarm amplifier
    area: M11
    last_renewed: 2025-10-07
    last_tested: 2027-02-11
    test_interval: 3 months
    test_due: 2027-05-13
  CRANE-B-LIM:
    kind: crane limiter
    area: M12
    last_renewed: 2022-04-03
    last_tested: 2026-12-04
    test_interval: 6 months
    test_due: 2027-06-04
  GEN-B:
    kind: emergency generator
    area: M10
    last_renewed: 2025-09-23
    last_tested: 2027-02-23
    test_interval: 14 d
    test_due: 2027-03-09
  FWP-A:
    kind: fire pump
    area: M10
    last_renewed: 2022-09-11
    last_tested: 2027-02-25
    test_interval: 14 d
    test_due: 2027-03-11
  FWP-B:
    kind: fire pump
    area: M10
    last_renewed: 2022-01-06
    last_tested: 2027-02-26
    test_interval: 14 d
    test_due: 2027-03-12
  FWP-C:
    kind: fire pump
    area: M10
    last_renewed: 2025-08-03
    last_tested: 2027-02-21
    test_interval: 14 d
    test_due: 2027-03-07
  LB-1:
    kind: lifeboat
    area: M12
    last_renewed: 2021-04-06
    last_tested: 2027-02-16
    test_interval: 30 d
    test_due: 2027-03-18
  LB-2:
    kind: lifeboat
    area: M12
    last_renewed: 2022-05-08
    last_tested: 2027-02-24
    test_interval: 30 d
    test_due: 2027-03-26
  LB-3:
    kind: lifeboat
    area: M12
    last_renewed: 2023-09-26
    last_tested: 2027-02-07
    test_interval: 30 d
    test_due: 2027-03-09
  LB-4:
    kind: lifeboat
    area: M12
    last_renewed: 2024-09-04
    last_tested: 2027-02-25
    test_interval: 30 d
    test_due: 2027-03-27
  PORTABLE:
    kind: portable detector
    area: M12
    last_renewed: 2022-12-02
    last_tested: 2027-02-17
    test_interval: 30 d
    test_due: 2027-03-19
  HOSE-TEAM:
    kind: fire watch
    area: M12
    last_renewed: 2022-08-24
    last_tested: 2027-02-18
    test_interval: 30 d
    test_due: 2027-03-20
