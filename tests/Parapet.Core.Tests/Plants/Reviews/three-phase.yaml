# water-in-oil found: IC1 failed-high
# water-in-oil found: WAT blocked
# water-in-oil found: WELL liquid composition water high, IC1 stuck
# water-in-oil spared: IC1 failed-low
# gas-to-water found: IC1 failed-low, ISLL fail-danger
# gas-to-water spared: IC1 failed-low
# gas-to-water spared: IC1 failed-high, ISLL fail-danger
# overpressure found: PC1 failed-high, PSHH fail-danger, RV fail-danger
# overpressure found: V1 fire, PC1 stuck, RV fail-danger
# overpressure found: LC1 failed-high, PSHH fail-danger, RV fail-danger
# overpressure spared: PC1 failed-high, RV fail-danger
# overpressure spared: FL blocked
# cold-flare found: BDV fail-open
# cold-flare found: RV fail-safe
name: Three-phase separator that relieves to a flare
plant:
  components: {oil: {}, water: {}}
  units:
    V1: {type: three-phase-separator, pressure: 70 barg}
    FH: {type: mixer, pressure: 0.2 barg}
    F1: {type: flare}
  lines:
    WELL: {to: V1.feed, items: [SDV1]}
    GAS: {from: V1.tops, items: [PV1]}
    OIL: {from: V1.bottoms, items: [LV1]}
    WAT: {from: V1.water, items: [SDV2, IV1]}
    REL: {from: V1.vent, to: FH.inlet, items: [PSV1]}
    BLOW: {from: V1.vent, to: FH.inlet, items: [BDV]}
    FL: {from: FH.outlet, to: F1.inlet}
  items:
    SDV1: {type: trip-valve}
    SDV2: {type: trip-valve}
    BDV: {type: trip-valve, normally: closed}
    PV1: {type: control-valve}
    LV1: {type: control-valve}
    IV1: {type: control-valve}
    PSV1: {type: relief-valve}
  loops:
    PC1: {type: control, holds: V1 pressure, sensor: PT1, valve: PV1}
    LC1: {type: control, holds: V1 level, sensor: LT1, valve: LV1}
    IC1: {type: control, holds: V1 interface, sensor: IT1, valve: IV1}
    ISLL: {type: trip, against: V1 interface low, sensor: IS1, closes: SDV2}
    PSHH: {type: trip, against: V1 pressure high, sensor: PS1, closes: SDV1}
    RV: {type: relief, against: V1 pressure high, valve: PSV1}
  boundary: [WELL liquid composition water high]
  failures: {FL blocked: {probability: 0.1%}}
  hazards:
    water-in-oil: {event: OIL composition water high}
    gas-to-water: {event: WAT gas flow some}
    overpressure: {event: V1 pressure high}
    cold-flare: {event: FL temperature low}
