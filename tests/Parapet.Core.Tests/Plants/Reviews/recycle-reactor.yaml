# pressure found: TC1 failed-high, PSHH fail-danger
# pressure found: CW1 flow none, PSHH fail-danger
# pressure found: PC1 failed-high, PSHH fail-danger
# pressure found: FC1 failed-high, PC1 stuck, PSHH fail-danger
# pressure found: CW2 flow none, PC1 stuck, PSHH fail-danger
# pressure found: TC1 failed-low, PC1 stuck, PSHH fail-danger
# pressure spared: PC1 failed-low, PSHH fail-danger
# pressure spared: CW1 temperature high, PSHH fail-danger
# pressure spared: FC1 failed-high, PC1 stuck
# carry-over found: LC1 failed-high
# carry-over found: PROD blocked
# carry-over spared: LC1 failed-low
# unburnt found: B1 flame-out, BSL fail-danger
# unburnt spared: B1 flame-out
name: Gas-phase reactor with a condenser, a recycle compressor and a burnt purge
plant:
  units:
    M1: {type: mixer}
    R1: {type: stirred-reactor, pressure: 27 barg}
    E1: {type: condenser}
    D1: {type: separator, pressure: 26 barg}
    S1: {type: splitter}
    K1: {type: compressor}
    B1: {type: firebox}
  lines:
    FEED: {to: M1.inlet, phase: gas, items: [XV1, FV1]}
    RIN: {from: M1.outlet, to: R1.feed}
    CW1: {to: R1.coolant-in, items: [TV1]}
    CR1: {from: R1.coolant-out}
    ROUT: {from: R1.tops, to: E1.hot-in}
    CW2: {to: E1.cold-in}
    CR2: {from: E1.cold-out}
    COND: {from: E1.hot-out, to: D1.feed, phase: both}
    PROD: {from: D1.bottoms, items: [LV1]}
    GAS: {from: D1.tops, to: S1.inlet}
    PURGE: {from: S1.outlet, items: [PV1]}
    SUC: {from: S1.outlet, to: K1.inlet}
    REC: {from: K1.outlet, to: M1.inlet}
    FUEL: {to: B1.fuel, items: [XV2]}
  items:
    XV1: {type: trip-valve}
    XV2: {type: trip-valve}
    FV1: {type: control-valve}
    TV1: {type: control-valve}
    LV1: {type: control-valve}
    PV1: {type: control-valve}
  loops:
    FC1: {type: control, holds: FEED flow, sensor: FT1, valve: FV1}
    TC1: {type: control, holds: R1 temperature, sensor: TT1, valve: TV1}
    LC1: {type: control, holds: D1 level, sensor: LT1, valve: LV1}
    PC1: {type: control, holds: R1 pressure, sensor: PT1, valve: PV1}
    PSHH: {type: trip, against: R1 pressure high, sensor: PS1, closes: XV1}
    BSL: {type: trip, against: B1 temperature high, measures: B1 temperature low, sensor: BS1, closes: XV2}
  boundary: [CW1 flow none, CW1 temperature high, CW2 flow none]
  hazards:
    pressure: {event: R1 pressure high}
    carry-over: {event: GAS liquid flow some}
    unburnt: {event: [B1 flame-out, BSL fail-danger]}
