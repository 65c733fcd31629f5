# The usual relief cases of a column. 'parapet chains' gives the questions for its review. The figures are made up.
name: Distillation column with condenser, reflux drum and reflux pump (API 521 list)
plant:
  utilities: [power, air]
  components: {light: {volatility: high}, heavy: {volatility: low}, inert: {volatility: high}, water: {}}
  units:
    C1: {type: column, pressure: 10 barg}
    E1: {type: heat-exchanger}
    D1: {type: separator, pressure: 9.5 barg}
    P1: {type: pump, needs: [power]}
    S1: {type: splitter}
    PW: {type: pump, needs: [power]}
  lines:
    FEED: {to: C1.feed, items: [FV1]}
    STM: {to: C1.heat-in, items: [XV1, TV1]}
    COND: {from: C1.heat-out}
    BTM: {from: C1.bottoms, items: [LV1]}
    REL: {from: C1.vent, items: [PSV1]}
    OH: {from: C1.tops, to: E1.hot-in}
    CL: {from: E1.hot-out, to: D1.feed, phase: both}
    W1: {to: PW.inlet}
    W2: {from: PW.outlet, to: E1.cold-in}
    W3: {from: E1.cold-out}
    OFF: {from: D1.tops, items: [PV1]}
    SUC: {from: D1.bottoms, to: P1.inlet}
    DIS: {from: P1.outlet, to: S1.inlet}
    RFX: {from: S1.outlet, to: C1.reflux, items: [FV2]}
    DIST: {from: S1.outlet, items: [LV2]}
  items:
    FV1: {type: control-valve, needs: [air], fails: closed}
    XV1: {type: trip-valve, needs: [air], fails: closed}
    TV1: {type: control-valve, needs: [air], fails: closed}
    LV1: {type: control-valve, needs: [air], fails: closed}
    PV1: {type: control-valve, needs: [air], fails: closed}
    FV2: {type: control-valve, needs: [air], fails: open}
    LV2: {type: control-valve, needs: [air], fails: closed}
    PSV1: {type: relief-valve}
  loops:
    FC1: {type: control, holds: FEED flow, order: 1, sensor: FT1, controller: FIC1, valve: FV1}
    TC1: {type: control, holds: C1 temperature, order: 1, sensor: TT1, controller: TIC1, valve: TV1}
    LC1: {type: control, holds: C1 level, order: 1, sensor: LT1, controller: LIC1, valve: LV1}
    PC1: {type: control, holds: D1 pressure, order: 1, sensor: PT1, controller: PIC1, valve: PV1}
    FC2: {type: control, holds: RFX flow, order: 1, sensor: FT2, controller: FIC2, valve: FV2}
    LC2: {type: control, holds: D1 level, order: 1, sensor: LT2, controller: LIC2, valve: LV2}
    PSHH: {type: trip, against: C1 pressure high, order: 1, sensor: PS1, closes: XV1}
    RV: {type: relief, against: C1 pressure high, order: 2, valve: PSV1}
  boundary: [FEED flow high, FEED flow none, FEED temperature high, FEED composition light high, FEED composition inert some, FEED composition water some, STM flow high, STM flow none, W1 flow none, W1 temperature high]
  failures:
    line blocked: {frequency: 1e-3 /y}
    line part-blocked: {frequency: 0.01 /y}
    line leak: {frequency: 1e-3 /y}
    line fire: {frequency: 1e-5 /y}
    control failed-high: {frequency: 0.05 /y}
    control failed-low: {frequency: 0.05 /y}
    control set-high: {frequency: 0.01 /y}
    control set-low: {frequency: 0.01 /y}
    control stuck: {rate: 0.02 /y, tested_every: 1 y}
    trip fail-danger: {probability: 0.01}
    trip fail-safe: {frequency: 0.1 /y}
    relief fail-danger: {probability: 0.01}
    relief fail-safe: {frequency: 0.01 /y}
    FEED flow high: {frequency: 0.1 /y}
    FEED flow none: {frequency: 0.5 /y}
    FEED temperature high: {frequency: 0.1 /y}
    FEED composition light high: {frequency: 0.1 /y}
    FEED composition inert some: {frequency: 0.1 /y}
    FEED composition water some: {frequency: 0.1 /y}
    STM flow high: {frequency: 0.1 /y}
    STM flow none: {frequency: 0.1 /y}
    W1 flow none: {frequency: 0.1 /y}
    W1 temperature high: {frequency: 0.1 /y}
    power lost: {frequency: 0.1 /y}
    air lost: {frequency: 0.05 /y}
    pump stopped: {frequency: 0.3 /y}
    pump degraded: {frequency: 0.1 /y}
    pump overspeed: {frequency: 1e-3 /y}
    pump leak: {frequency: 0.01 /y}
    pump fire: {frequency: 1e-4 /y}
    heat-exchanger fouled: {frequency: 0.1 /y}
    heat-exchanger fire: {frequency: 1e-4 /y}
    heat-exchanger leak: {frequency: 1e-3 /y}
    heat-exchanger tube-leak: {frequency: 5e-3 /y}
    column fire: {frequency: 1e-4 /y}
    column flooded: {frequency: 0.05 /y}
    column fouled: {frequency: 0.05 /y}
    column leak: {frequency: 1e-3 /y}
    column burst: {frequency: 1e-6 /y}
    separator fire: {frequency: 1e-4 /y}
    separator leak: {frequency: 1e-3 /y}
    separator burst: {frequency: 1e-6 /y}
  hazards:
    overpressure: {event: C1 pressure high}
