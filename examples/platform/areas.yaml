# The areas of areas.csv. Keep this file in the folder of the study.
# Columns read: 'Area' as area, 'Parent' as parent, 'Neighbours' as neighbours and 'Above' as above.
# ASSUMED: 'Above' lists the areas that lie over the row's own, and 'Below' those under it.
parapet: 1

areas:
  process: [M01, M02, M03, M04, M05, M06, M07, M08, M09]
  utility: [M10, M11, M12]
  M01: [M01 Lower, M01 Upper]
  M01 Lower: []
  M01 Upper: []
  M02: [M02 Lower, M02 Upper]
  M02 Lower: []
  M02 Upper: []
  M03: [M03 Lower, M03 Upper]
  M03 Lower: []
  M03 Upper: []
  M04: [M04 Lower, M04 Upper]
  M04 Lower: []
  M04 Upper: []
  M05: [M05 Lower, M05 Upper]
  M05 Lower: []
  M05 Upper: []
  M06: [M06 Lower, M06 Upper]
  M06 Lower: []
  M06 Upper: []
  M07: [M07 Lower, M07 Upper]
  M07 Lower: []
  M07 Upper: []
  M08: [M08 Lower, M08 Upper]
  M08 Lower: []
  M08 Upper: []
  M09: [M09 Lower, M09 Upper]
  M09 Lower: []
  M09 Upper: []
  M10: [M10 Lower, M10 Upper]
  M10 Lower: []
  M10 Upper: []
  M11: [M11 Lower, M11 Upper]
  M11 Lower: []
  M11 Upper: []
  M12: [M12 Lower, M12 Upper]
  M12 Lower: []
  M12 Upper: []

neighbours:
  - {areas: [M01 Lower, M02 Lower]}
  - {areas: [M01 Lower, M01 Upper], above: M01 Upper}
  - {areas: [M01 Upper, M02 Upper]}
  - {areas: [M02 Lower, M03 Lower]}
  - {areas: [M02 Lower, M02 Upper], above: M02 Upper}
  - {areas: [M02 Upper, M03 Upper]}
  - {areas: [M03 Lower, M04 Lower]}
  - {areas: [M03 Lower, M03 Upper], above: M03 Upper}
  - {areas: [M03 Upper, M04 Upper]}
  - {areas: [M04 Lower, M05 Lower]}
  - {areas: [M04 Lower, M04 Upper], above: M04 Upper}
  - {areas: [M04 Upper, M05 Upper]}
  - {areas: [M05 Lower, M06 Lower]}
  - {areas: [M05 Lower, M05 Upper], above: M05 Upper}
  - {areas: [M05 Upper, M06 Upper]}
  - {areas: [M06 Lower, M07 Lower]}
  - {areas: [M06 Lower, M06 Upper], above: M06 Upper}
  - {areas: [M06 Upper, M07 Upper]}
  - {areas: [M07 Lower, M08 Lower]}
  - {areas: [M07 Lower, M07 Upper], above: M07 Upper}
  - {areas: [M07 Upper, M08 Upper]}
  - {areas: [M08 Lower, M09 Lower]}
  - {areas: [M08 Lower, M08 Upper], above: M08 Upper}
  - {areas: [M08 Upper, M09 Upper]}
  - {areas: [M09 Lower, M10 Lower]}
  - {areas: [M09 Lower, M09 Upper], above: M09 Upper}
  - {areas: [M09 Upper, M10 Upper]}
  - {areas: [M10 Lower, M11 Lower]}
  - {areas: [M10 Lower, M10 Upper], above: M10 Upper}
  - {areas: [M10 Upper, M11 Upper]}
  - {areas: [M11 Lower, M12 Lower]}
  - {areas: [M11 Lower, M11 Upper], above: M11 Upper}
  - {areas: [M11 Upper, M12 Upper]}
  - {areas: [M12 Lower, M12 Upper], above: M12 Upper}
