# A flowsheet with its loops, from which fault trees are synthesised.
# The figures are made up. Describe your own plant, then run: parapet synth study.yaml --report report.html
name: Knock-out drum

plant:
  utilities: [air]
  units:                    # separator, flash-vessel, tank, pump, compressor, heat-exchanger, column, mixer, splitter and more
    D1: {type: separator, pressure: 20 barg}
  lines:                    # a line with no 'from' or no 'to' crosses the plant boundary
    F1: {to: D1.feed, items: [XV1]}
    G1: {from: D1.tops}
    B1: {from: D1.bottoms, items: [V1, LV1]}      # items in the order of flow
    B2: {bypasses: [V1, LV1], items: [V2]}
  items:
    XV1: {type: trip-valve, needs: [air], fails: closed}
    LV1: {type: control-valve, needs: [air], fails: closed}
    V1: {type: valve}
    V2: {type: valve, normally: closed}
  loops:                    # a loop's order is the size of deviation that it prevents: 1 acts first
    LC1: {type: control, holds: D1 level, order: 1, sensor: LT1, controller: LIC1, valve: LV1}
    LSHH1: {type: trip, against: D1 level high, order: 2, sensor: LS1, closes: XV1}
  boundary: [F1 liquid flow high]                 # what can arrive from outside; nothing else can

  # 'parapet chains study.yaml' lists the ways to each deviation. Say here how far each gets when every loop works.
  orders:
    D1 level high:
      - {via: F1 liquid flow high, causal: 1, reason: a slug is more than LV1 can pass}
      - {via: B1 part-blocked, causal: 0}
      - {via: V1 part-closed, causal: 0}

  failures:                 # by event, or by type as in 'line blocked'
    F1 liquid flow high: {frequency: 0.1 /y}      # an initiator has a frequency
    LC1 failed-high: {frequency: 0.08 /y}
    LC1 set-high: {frequency: 0.01 /y}
    air lost: {frequency: 0.02 /y}
    line blocked: {frequency: 0.005 /y}
    line part-blocked: {frequency: 0.02 /y}
    valve closed: {frequency: 0.01 /y}
    valve part-closed: {frequency: 0.01 /y}
    LC1 stuck: {probability: 10%}                 # an enabler has a probability, or a rate and a test interval
    LSHH1 fail-danger: {rate: 1000 FIT, tested_every: 1 y}   # or give the loop a 'function'
  hazards:
    liquid-to-compressor: {event: D1 level high, tolerable: 2e-3 /y}
