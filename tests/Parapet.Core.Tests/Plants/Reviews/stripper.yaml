# overpressure found: A1 stopped, PSHH fail-danger, RV fail-danger
# overpressure found: power lost, PSHH fail-danger, RV fail-danger
# overpressure found: FC1 failed-high, PC1 stuck, PSHH fail-danger, RV fail-danger
# overpressure found: E1 tube-leak, PC1 stuck, PSHH fail-danger, RV fail-danger
# overpressure found: PC1 failed-high, PSHH fail-danger, RV fail-danger
# overpressure found: C1 fire, PC1 stuck, RV fail-danger
# overpressure found: P1 stopped, PC1 stuck, PSHH fail-danger, RV fail-danger
# overpressure spared: A1 stopped, RV fail-danger
# overpressure spared: FC1 failed-high, PC1 stuck, RV fail-danger
# overpressure spared: PC1 failed-low, PSHH fail-danger, RV fail-danger
# overpressure spared: D1 burst, PSHH fail-danger, RV fail-danger
# overpressure spared: OH leak, PSHH fail-danger, RV fail-danger
name: Stripper with a kettle reboiler and an air-cooled condenser
plant:
  utilities: [power]
  units:
    C1: {type: column, pressure: 1 barg}
    E1: {type: reboiler, side_pressure: {hot: 10 barg}}
    A1: {type: air-cooler, needs: [power]}
    D1: {type: separator, pressure: 0.8 barg}
    P1: {type: pump, needs: [power]}
  lines:
    RICH: {to: C1.feed}
    LEAN: {from: C1.bottoms, items: [LV1]}
    DOWN: {from: C1.bottoms, to: E1.cold-in}
    BOIL: {from: E1.cold-out, to: C1.feed}
    STM: {to: E1.hot-in, items: [XV1, FV1]}
    COND: {from: E1.hot-out, phase: liquid}
    OH: {from: C1.tops, to: A1.inlet}
    CL: {from: A1.outlet, to: D1.feed, phase: both}
    ACID: {from: D1.tops, items: [PV1]}
    SUC: {from: D1.bottoms, to: P1.inlet}
    RFX: {from: P1.outlet, to: C1.reflux, items: [LV2]}
    REL: {from: C1.vent, items: [PSV1]}
  items:
    XV1: {type: trip-valve}
    FV1: {type: control-valve}
    LV1: {type: control-valve}
    LV2: {type: control-valve}
    PV1: {type: control-valve}
    PSV1: {type: relief-valve}
  loops:
    FC1: {type: control, holds: STM flow, sensor: FT1, valve: FV1}
    LC1: {type: control, holds: C1 level, sensor: LT1, valve: LV1}
    LC2: {type: control, holds: D1 level, sensor: LT2, valve: LV2}
    PC1: {type: control, holds: D1 pressure, sensor: PT1, valve: PV1}
    PSHH: {type: trip, against: C1 pressure high, sensor: PS1, closes: XV1}
    RV: {type: relief, against: C1 pressure high, valve: PSV1}
  hazards:
    overpressure: {event: C1 pressure high}
