# A drum whose pump sends part of its flow back to the feed. The level controller sets a flow controller on the product line.
name: Drum with a recycle and a cascade

plant:
  units:
    M1: {type: mixer}
    D1: {type: tank, pressure: 0 barg}
    P1: {type: pump}
    S1: {type: splitter}
  lines:
    FEED: {to: M1.inlet, items: [XV1]}
    L1: {from: M1.outlet, to: D1.feed}
    VENT: {from: D1.vent}
    L2: {from: D1.bottoms, to: P1.inlet}
    L3: {from: P1.outlet, to: S1.inlet, items: [NRV1]}
    PRODUCT: {from: S1.outlet, items: [FV1]}
    RECYCLE: {from: S1.outlet, to: M1.inlet, items: [RO1]}
  items:
    XV1: {type: trip-valve}
    NRV1: {type: check-valve}
    FV1: {type: control-valve}
    RO1: {type: orifice}
  loops:
    LC1: {type: control, holds: D1 level, order: 1, sensor: LT1, controller: LIC1, sets: FC1}
    FC1: {type: control, holds: PRODUCT flow, order: 1, sensor: FT1, controller: FIC1, valve: FV1}
    LAH1: {type: alarm, against: D1 level high, order: 2, sensor: LT1, closes: XV1}
    LSHH1: {type: trip, against: D1 level high, order: 3, sensor: LS1, solenoid: SV1, closes: XV1}
  boundary: [FEED flow high, PRODUCT flow low]
  orders:
    D1 level high:
      - {via: RECYCLE flow low, invalid: true, reason: what is not recycled was not taken out of the drum either}
      - {via: RECYCLE flow high, invalid: true}
  hazards:
    overflow: {event: D1 level high}
