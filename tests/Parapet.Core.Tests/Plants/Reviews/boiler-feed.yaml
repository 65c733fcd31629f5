# dry found: PA stopped, AUTO fail-danger, LSLL fail-danger
# dry found: power lost, LSLL fail-danger
# dry found: LC1 failed-low, LSLL fail-danger
# dry found: HV1 closed, LSLL fail-danger
# dry found: BD open, LC1 stuck, LSLL fail-danger
# dry spared: PA stopped, LSLL fail-danger
# dry spared: PB stopped, LSLL fail-danger
# dry spared: LC1 failed-high, LC1 stuck
# hot-steam found: SPRAY flow none
# hot-steam found: TC1 failed-high
# hot-steam found: SPRAY part-blocked, TC1 stuck
# hot-steam spared: SPRAY part-blocked
# hot-steam spared: TC1 failed-low
name: Steam drum with a standby feed pump and a desuperheater
plant:
  utilities: [power]
  units:
    S1: {type: splitter}
    PA: {type: pump, needs: [power]}
    PB: {type: pump, needs: [power]}
    M1: {type: mixer}
    D1: {type: flash-vessel, pressure: 40 barg}
    M2: {type: mixer}
  lines:
    BFW: {to: S1.inlet}
    SA: {from: S1.outlet, to: PA.inlet}
    SB: {from: S1.outlet, to: PB.inlet}
    DA: {from: PA.outlet, to: M1.inlet, items: [NRA]}
    DB: {from: PB.outlet, to: M1.inlet, items: [NRB]}
    FEED: {from: M1.outlet, to: D1.feed, items: [HV1, LV1]}
    CBD: {from: D1.bottoms, items: [XV1]}
    IBD: {from: D1.drain, items: [BD]}
    STEAM: {from: D1.tops, to: M2.inlet, items: [XV2]}
    SPRAY: {to: M2.inlet, phase: liquid, items: [TV1]}
    MAIN: {from: M2.outlet, phase: gas}
  items:
    NRA: {type: check-valve}
    NRB: {type: check-valve}
    HV1: {type: hand-valve}
    BD: {type: hand-valve, normally: closed}
    LV1: {type: control-valve}
    TV1: {type: control-valve}
    XV1: {type: trip-valve}
    XV2: {type: trip-valve}
  loops:
    AUTO: {type: trip, against: FEED flow low, sensor: FS1, starts: PB}
    LC1: {type: control, holds: D1 level, sensor: LT1, valve: LV1}
    LSLL: {type: trip, against: D1 level low, sensor: LS1, closes: XV1}
    TC1: {type: control, holds: MAIN temperature, sensor: TT1, valve: TV1}
  boundary: [SPRAY flow none]
  hazards:
    dry: {event: D1 level low}
    hot-steam: {event: MAIN temperature high}
