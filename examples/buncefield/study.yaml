# A tank that is filled in receipts, after the Buncefield fire of 2005. Each receipt is a demand on the alarms and the trip.
# Both alarms hang on one gauge and one supervisor, which the cut sets show. The figures are made up.
name: Buncefield tank 912, filled by pipeline and stopped by the operator on the gauge alarm
plant:
  units:
    T912: {type: atmospheric-tank}
  lines:
    IN: {to: T912.feed, items: [MOV1, ESV1]}
    OUT: {from: T912.bottoms, items: [HV2]}
    VENT: {from: T912.vent}
  items:
    MOV1: {type: trip-valve, normally: closed}
    ESV1: {type: trip-valve}
    HV2: {type: hand-valve, normally: closed}   # no export during a receipt
  loops:
    LAH: {type: alarm, against: T912 level high, order: 1, sensor: ATG, operator: SUP, closes: MOV1}
    LAHH: {type: alarm, against: T912 level high, order: 2, sensor: ATG, operator: SUP, closes: MOV1}
    IHLS: {type: trip, against: T912 level high, order: 3, sensor: LS1, closes: ESV1}
  modes:
    receipt: {frequency: 50 /y, duration: 10 h, open: [MOV1], description: filling from the pipeline}
  boundary: [IN flow high]
  failures:
    line blocked: {frequency: 1e-3 /y}
    line part-blocked: {frequency: 0.01 /y}
    line leak: {frequency: 1e-3 /y}
    line fire: {frequency: 1e-5 /y}
    IN flow high: {frequency: 0.1 /y}
    ATG stuck: {rate: 4 /y, tested_every: 7 d}
    ATG failed-low: {rate: 0.1 /y, tested_every: 7 d}
    SUP no-response: {probability: 0.05}
    MOV1 stuck: {probability: 0.005}
    trip-valve fail-open: {frequency: 0.01 /y, duration: 1 h}
    hand-valve open: {frequency: 0.01 /y}
    IHLS fail-danger: {probability: 0.1}
  hazards:
    overfill: {event: VENT liquid flow some, tolerable: 1e-4 /y}
  orders:
    T912 level high:
      - {via: IN flow high, causal: 0, reason: the alarms leave time at the highest pipeline rate}
      - {via: receipt demand, causal: 0, reason: the alarms leave time at the usual rate}
