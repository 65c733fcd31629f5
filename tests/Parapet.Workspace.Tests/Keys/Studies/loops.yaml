plant:
  components: {light: {volatility: high}, heavy: {volatility: low}}
  units:
    M: {type: mixer}
    D: {type: flash-vessel}
    P: {type: pump}
    Q: {type: pump}
    E: {type: heat-exchanger, side_pressure: {hot: 20 barg, cold: 2 barg}}
  lines:
    A: {to: M.inlet, items: [FA], components: [light], temperature: 90 degC}
    B: {to: M.inlet, items: [FB], components: [heavy], temperature: 10 degC}
    IN: {from: M.outlet, to: D.feed, items: [HV]}
    GAS: {from: D.tops}
    DUMP: {from: D.drain, items: [XD]}
    S: {from: D.bottoms, to: P.inlet}
    T: {from: D.bottoms, to: Q.inlet}
    U: {from: Q.outlet}
    OUT: {from: P.outlet, to: E.hot-in}
    COOL: {from: E.hot-out}
    W1: {to: E.cold-in}
    W2: {from: E.cold-out}
  items:
    FA: {type: control-valve}
    FB: {type: control-valve}
    HV: {type: valve}
    XD: {type: trip-valve, normally: closed}
  loops:
    FC: {type: control, holds: A flow, valve: FA}
    LC: {type: control, holds: D level, sets: FC, action: raises}
    RC: {type: control, holds: B flow, valve: FB, ratio_to: A flow, ratio_sensor: FT}
    LA: {type: alarm, against: D level high, order: 2, operator: Op, starts: Q}
    LS: {type: trip, against: D level high, order: 2, sensor: [L1, L2], voting: 1oo2, solenoid: SV, opens: XD}
    LL: {type: trip, against: D level low, order: 2, stops: P}
    FS: {type: trip, against: D level high, order: 2, measures: A flow high, initiating: 1, saturating: 2, closes: HV}
  boundary: [A flow high, B flow high]
  orders:
    D level high:
      - {together: [A flow high, B flow high], causal: 1}
  protection:
    D level high: {2: {any: [FS, {all: [LA, LS]}]}}
  modes:
    draining: {frequency: 2 /y, duration: 1 d, open: [XD], closed: [HV], running: [Q], stopped: [P], defeated: [LL]}
  failures:
    A flow high: {frequency: 0.1 /y}
  hazards:
    high: {event: D level high}
    low: {event: D level low}
    hot: {event: IN temperature high}
    rich: {event: IN composition light high}
    heavy: {event: GAS composition heavy high}
    leak: {event: W2 flow high}
---
in:
  - plant.components|modes
  - plant.components|modes.*.*
  - plant.units.*.side_pressure|normally
  - plant.lines.*.components|temperature
  - plant.loops.*.operator|opens|stops|starts|sets|ratio_to|ratio_sensor|measures|initiating|saturating|solenoid
  - plant.orders.*.together
  - plant.protection.**.any|all
try:
  ratio_to: [B flow, W1 flow]
