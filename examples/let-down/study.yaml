# Gas blow-by from a separator at 60 barg into one at 8 barg. The figures are made up.
name: HP and LP separators with gas blow-by, and water taken from the drain
plant:
  components: {oil: {}, water: {}}
  units:
    V1: {type: separator, pressure: 60 barg}
    V2: {type: flash-vessel, pressure: 8 barg}
    V3: {type: flash-vessel, pressure: 1 barg}
  lines:
    WELL: {to: V1.feed, items: [SDV0]}
    G1: {from: V1.tops, items: [PV1]}
    R1: {from: V1.vent, items: [PSV1]}
    OIL: {from: V1.bottoms, to: V2.feed, items: [SDV1, LV1]}
    BYP: {bypasses: [LV1], items: [HV1]}
    WAT: {from: V1.drain, to: V3.feed, items: [SDV3, LV3]}
    G2: {from: V2.tops, items: [PV2]}
    R2: {from: V2.vent, items: [PSV2]}
    EXP: {from: V2.bottoms, items: [LV2]}
    G3: {from: V3.tops}
    SEA: {from: V3.bottoms}
  items:
    SDV0: {type: trip-valve}
    SDV1: {type: trip-valve}
    SDV3: {type: trip-valve}
    HV1: {type: hand-valve, normally: closed}
    PV1: {type: control-valve}
    PV2: {type: control-valve}
    LV1: {type: control-valve}
    LV2: {type: control-valve}
    LV3: {type: control-valve}
    PSV1: {type: relief-valve}
    PSV2: {type: relief-valve}
  loops:
    PC1: {type: control, holds: V1 pressure, order: 1, sensor: PT1, controller: PIC1, valve: PV1}
    PSHH1: {type: trip, against: V1 pressure high, order: 2, sensor: PS1, closes: SDV0}
    RV1: {type: relief, against: V1 pressure high, order: 3, valve: PSV1}
    LC1: {type: control, holds: V1 level, order: 1, sensor: LT1, controller: LIC1, valve: LV1}
    IC1: {type: control, holds: WAT flow, order: 1, sensor: IT1, controller: IIC1, valve: LV3}   # stands in for interface control
    LSLL1: {type: trip, against: V1 level low, order: 2, sensor: LS1, closes: [SDV1, SDV3]}
    PC2: {type: control, holds: V2 pressure, order: 1, sensor: PT2, controller: PIC2, valve: PV2}
    PSHH2: {type: trip, against: V2 pressure high, order: 2, sensor: PS2, closes: SDV1}
    RV2: {type: relief, against: V2 pressure high, order: 3, valve: PSV2}
    LC2: {type: control, holds: V2 level, order: 1, sensor: LT2, controller: LIC2, valve: LV2}
  boundary: [WELL liquid flow low, WELL liquid flow high, WELL gas flow high, G2 flow reverse]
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
    WELL liquid flow low: {frequency: 1 /y}
    WELL liquid flow high: {frequency: 1 /y}
    WELL gas flow high: {frequency: 1 /y}
    G2 flow reverse: {frequency: 0.01 /y}
    HV1 open: {frequency: 0.01 /y}
    separator fire: {frequency: 1e-4 /y}
    separator leak: {frequency: 1e-3 /y}
    separator burst: {frequency: 1e-6 /y}
    flash-vessel fire: {frequency: 1e-4 /y}
  hazards:
    blow-by: {event: OIL gas flow some}
    lp-overpressure: {event: V2 pressure high}
    degasser-blow-by: {event: WAT gas flow some}
