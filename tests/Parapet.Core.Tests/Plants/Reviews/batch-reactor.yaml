# runaway found: CW flow none, TSH fail-danger, TSHH fail-danger
# runaway found: R1 stopped, TSH fail-danger, TSHH fail-danger
# runaway found: TC1 failed-high, TSH fail-danger, TSHH fail-danger
# runaway found: R1 fire, TC1 stuck, TSHH fail-danger
# runaway spared: CW flow none, TSH fail-danger
# runaway spared: R1 stopped, TSH fail-danger
# runaway spared: TC1 failed-low, TSH fail-danger, TSHH fail-danger
# overfill found: dosing demand, LSH fail-danger
# overfill found: R1 coil-leak
# overfill found: TSHH fail-safe
# overfill spared: dosing demand
# overfill found: CW flow none
name: Semi-batch reactor with a dosing step and a quench
plant:
  units:
    R1: {type: stirred-reactor, pressure: 1 barg, side_pressure: {coolant: 4 barg}}
  lines:
    DOSE: {to: R1.feed, items: [XV1]}
    WATER: {to: R1.quench, items: [XV2]}
    OUT: {from: R1.bottoms, items: [HV1]}
    VENT: {from: R1.vent}
    CW: {to: R1.coolant-in, items: [TV1]}
    CWR: {from: R1.coolant-out}
  items:
    XV1: {type: trip-valve, normally: closed}
    XV2: {type: trip-valve, normally: closed}
    HV1: {type: hand-valve, normally: closed}
    TV1: {type: control-valve}
  loops:
    TC1: {type: control, holds: R1 temperature, order: 1, sensor: TT1, valve: TV1}
    TSH: {type: trip, against: R1 temperature high, order: 2, sensor: TT2, closes: XV1}
    TSHH: {type: trip, against: R1 temperature high, order: 3, sensor: TT3, opens: XV2}
    LSH: {type: trip, against: R1 level high, sensor: LS1, closes: XV1}
  modes:
    dosing: {frequency: 300 /y, duration: 6 h, open: [XV1]}
  boundary: [CW flow none]
  hazards:
    runaway: {event: R1 temperature high}
    overfill: {event: R1 level high}
