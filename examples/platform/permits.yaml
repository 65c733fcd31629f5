# The permits of permits.csv. Keep this file in the folder of the study.
# Columns read: 'Permit No.' as permit, 'Description' as description, 'Type of work' as work, 'Area' as area, 'Valid
#   from' as from, 'Valid until' as to, 'Daily hours' as daily_hours, 'Status' as status, 'Isolations' as isolates and
#   'Measures' as measures.
# ASSUMED: Times without an offset are in the study's time_zone, which is UTC if it has none. The option --time-zone
#   fixes them.
# ASSUMED: The status 'Open' means active.
# ASSUMED: The status 'Approved' means released.
# ASSUMED: Daily hours are in the study's time_zone, whatever the zone of the list.
parapet: 1

areas:
  M01 Lower: []
  M02 Lower: []
  M02 Upper: []
  M03 Lower: []
  M10 Lower: []
  M05 Upper: []
  M07 Upper: []
  M07 Lower: []
  M01 Upper: []
  M08 Lower: []
  M08 Upper: []
  M09 Lower: []
  M11 Lower: []
  M12 Upper: []
  M12 Lower: []
  M04 Upper: []
  M04 Lower: []
  M11 Upper: []
  M06 Lower: []
  M06 Upper: []
  M10 Upper: []
  M09 Upper: []
  M03 Upper: []

permits:
  WP-101:
    description: Weld a pipe support
    work: [hot work]
    area: M01 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: active
  WP-102:
    description: Calibrate a gas detector
    work: [instrument work]
    area: M01 Lower
    from: 2027-03-01T09:00
    to: 2027-03-01T11:00
    status: released
    isolates: [{equipment: M01L-GD3}]
  WP-103:
    description: Grind a handrail
    work: [hot work]
    area: M02 Lower
    from: 2027-03-01T08:00
    to: 2027-03-01T16:00
    status: applied
  WP-104:
    description: Open a flange on the test separator
    work: [breaking containment]
    area: M02 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T13:00
    status: active
  WP-105:
    description: Weld a cable tray
    work: [hot work]
    area: M03 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: applied
  WP-106:
    description: Replace a gas detector
    work: [instrument work]
    area: M03 Lower
    from: 2027-03-01T10:00
    to: 2027-03-01T14:00
    status: released
    isolates: [{equipment: M03L-GD1}]
  WP-107:
    description: Overhaul fire pump A
    work: [mechanical work]
    area: M10 Lower
    from: 2027-03-01T07:00
    to: 2027-03-03T19:00
    status: active
    isolates: [{equipment: FWP-A}]
  WP-108:
    description: Change the diesel filters of fire pumps B and C
    work: [mechanical work]
    area: M10 Lower
    from: 2027-03-01T12:00
    to: 2027-03-01T16:00
    status: applied
    isolates: [{equipment: FWP-B}, {equipment: FWP-C}]
  WP-109:
    description: Renew deck grating
    work: [hot work]
    area: M05 Upper
    from: 2027-03-01T07:00
    to: 2027-03-05T19:00
    daily_hours: "07:00-19:00"
    status: released
  WP-110:
    description: Lift a spare motor
    work: [lifting]
    area: M07 Upper
    from: 2027-03-01T09:00
    to: 2027-03-01T11:00
    status: released
  WP-111:
    description: Paint pipework
    work: [painting]
    area: M07 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: applied
  WP-112:
    description: Update the fire and gas node
    work: [instrument work]
    area: M01 Upper
    from: 2027-03-01T13:00
    to: 2027-03-01T15:00
    status: applied
    isolates: [{equipment: M01-FG}]
  WP-113:
    description: Test the deluge valve
    work: [mechanical work]
    area: M08 Lower
    from: 2027-03-01T08:00
    to: 2027-03-01T10:00
    status: released
    isolates: [{equipment: M08-DV}]
  WP-114:
    description: Cut out a corroded bracket
    work: [hot work]
    area: M08 Upper
    from: 2027-03-01T08:00
    to: 2027-03-01T14:00
    status: applied
  WP-115:
    description: Weld a drip tray
    work: [hot work]
    area: M09 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T15:00
    status: applied
    isolates: [{equipment: M09L-FD1}, {equipment: M09L-FD2}, {equipment: M09L-FD3}, {equipment: M09L-FD4}]
  WP-116:
    description: Change UPS batteries
    work: [electrical work]
    area: M11 Lower
    from: 2027-03-01T08:00
    to: 2027-03-01T12:00
    status: released
    isolates: [{equipment: UPS-A}]
  WP-117:
    description: Service a lifeboat engine
    work: [mechanical work]
    area: M12 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T15:00
    status: active
    isolates: [{equipment: LB-2}]
  WP-118:
    description: Inspect the drain tank
    work: [confined space entry]
    area: M12 Lower
    from: 2027-03-01T08:00
    to: 2027-03-01T14:00
    status: released
  WP-119:
    description: Radiograph new welds
    work: [radiography]
    area: M04 Upper
    from: 2027-03-01T17:00
    to: 2027-03-01T19:00
    status: applied
  WP-120:
    description: Stroke a shutdown valve
    work: [instrument work]
    area: M04 Lower
    from: 2027-03-01T09:00
    to: 2027-03-01T10:00
    status: released
    isolates: [{equipment: M04-ESVA}]
  WP-121:
    description: Weld a ladder
    work: [hot work]
    area: M11 Upper
    from: 2027-03-01T09:00
    to: 2027-03-01T17:00
    status: released
    measures: [fire watch]
  WP-122:
    description: Replace a relief valve
    work: [breaking containment]
    area: M06 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T12:00
    status: released
    measures: [gas watch]
  WP-123:
    description: Build a scaffold
    work: [scaffolding]
    area: M06 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: active
  WP-124:
    description: Lift a container
    work: [lifting]
    area: M10 Upper
    from: 2027-03-01T15:00
    to: 2027-03-01T17:00
    status: applied
  WP-125:
    description: Clean flame detectors
    work: [instrument work]
    area: M04 Upper
    from: 2027-03-01T08:00
    to: 2027-03-01T10:00
    status: released
    isolates: [{equipment: M04U-FD1}, {equipment: M04U-FD2}]
  WP-126:
    description: Replace a gas detector
    work: [instrument work]
    area: M05 Upper
    from: 2027-03-01T11:00
    to: 2027-03-01T13:00
    status: applied
    isolates: [{equipment: M05U-GD5}]
  WP-127:
    description: Change lamps
    work: [electrical work]
    area: M09 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T12:00
    status: released
  WP-128:
    description: Strip insulation
    work: [cold work]
    area: M03 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: active
  WP-129:
    description: Take oil samples
    work: [cold work]
    area: M02 Lower
    from: 2027-03-01T14:00
    to: 2027-03-01T15:00
    status: applied
  WP-130:
    description: Test the emergency generator
    work: [electrical work]
    area: M10 Lower
    from: 2027-03-01T08:00
    to: 2027-03-01T11:00
    status: released
    isolates: [{equipment: GEN-A}]
  WP-131:
    description: Grease a blowdown valve
    work: [mechanical work]
    area: M06 Lower
    from: 2027-03-01T13:00
    to: 2027-03-01T15:00
    status: applied
    isolates: [{equipment: M06-BDV}]
  WP-132:
    description: Replace a junction box
    work: [electrical work]
    area: M11 Lower
    from: 2027-03-01T13:00
    to: 2027-03-01T16:00
    status: applied
  WP-133:
    description: Strip a scaffold
    work: [scaffolding]
    area: M04 Lower
    from: 2027-03-01T11:00
    to: 2027-03-01T16:00
    status: released
  WP-134:
    description: Paint a deck
    work: [painting]
    area: M12 Lower
    from: 2027-03-01T14:00
    to: 2027-03-01T19:00
    status: applied
  WP-135:
    description: Calibrate gas detectors
    work: [instrument work]
    area: M07 Upper
    from: 2027-03-01T13:00
    to: 2027-03-01T16:00
    status: released
    isolates: [{equipment: M07U-GD1}, {equipment: M07U-GD2}]
  WP-136:
    description: Weld a nozzle guard
    work: [hot work]
    area: M04 Lower
    from: 2027-03-01T07:00
    to: 2027-03-01T11:00
    status: applied
    measures: [gas watch]
  WP-137:
    description: Check cable glands
    work: [electrical work]
    area: M08 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: released
  WP-138:
    description: Measure wall thickness
    work: [cold work]
    area: M09 Lower
    from: 2027-03-01T15:00
    to: 2027-03-01T19:00
    status: applied
  WP-139:
    description: Change a strainer
    work: [breaking containment]
    area: M07 Lower
    from: 2027-03-01T16:00
    to: 2027-03-01T19:00
    status: applied
  WP-140:
    description: Tidy the laydown area
    work: [cold work]
    area: M12 Upper
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: active
