# Hot nitric acid is cooled before a reactor, in the manner of Lapp and Powers's problem.
# A control loop moves the cooling water, and a trip shuts off the acid when the water fails. The figures are made up.
name: Acid cooler with a feed trip

plant:
  utilities: [air, power]
  units:
    E1: {type: heat-exchanger}
    P1: {type: pump, needs: [power]}
  lines:
    A1: {to: E1.hot-in, items: [XV1]}
    A2: {from: E1.hot-out}
    W1: {to: P1.inlet}
    W2: {from: P1.outlet, to: E1.cold-in, items: [TV1]}
    W3: {from: E1.cold-out}
  items:
    XV1: {type: trip-valve, needs: [air], fails: closed}
    TV1: {type: control-valve, needs: [air], fails: closed}  # the wrong way round for a coolant: see "air lost" in the cut sets
  loops:
    TC1: {type: control, holds: A2 temperature, order: 1, sensor: TT1, controller: TIC1, valve: TV1}
    FSL1: {type: trip, against: A2 temperature high, measures: W2 flow low, order: 2, sensor: FS1, closes: XV1}
  boundary: [A1 temperature high, A1 flow high, W1 temperature high, W1 flow none]
  orders:
    A2 temperature high:
      - {via: E1 fire, causal: 1, reason: the cooling water cannot take a fire's heat}
      - {via: A1 fire, causal: 1}
      - {via: A2 fire, causal: 1}
      - {via: W1 fire, invalid: true, reason: the water lines are buried}
      - {via: W2 fire, invalid: true}
      - {via: P1 fire, invalid: true, reason: a burning pump stops before it warms the water}
      - {via: W2 flow low, causal: 0, reason: the valve has travel to spare unless the water stops}
      - {via: W3 flow low, causal: 0}
      - {via: A1 flow high, causal: 0, reason: the cooler has a margin of a third}
      - {via: A2 flow high, causal: 0}
      - {via: A1 temperature high, causal: 0}
      - {via: W1 temperature high, causal: 0}
      - {via: E1 fouled, causal: 0}
      - {via: E1 leak, causal: 0}
      - {via: E1 tube-leak, causal: 0}
  failures:
    A1 flow high: {frequency: 0.2 /y}
    A1 temperature high: {frequency: 0.2 /y}
    W1 temperature high: {frequency: 0.1 /y}
    W1 flow none: {frequency: 0.05 /y}
    air lost: {frequency: 0.05 /y, duration: 1 h}
    power lost: {frequency: 0.2 /y}
    pump stopped: {frequency: 0.3 /y}
    pump degraded: {frequency: 0.1 /y}
    pump leak: {frequency: 0.01 /y}
    heat-exchanger fouled: {frequency: 0.1 /y}
    heat-exchanger fire: {frequency: 1e-4 /y}
    heat-exchanger leak: {frequency: 1e-3 /y}
    heat-exchanger tube-leak: {frequency: 5e-3 /y}
    line blocked: {frequency: 1e-3 /y}
    line part-blocked: {frequency: 0.01 /y}
    line leak: {frequency: 1e-3 /y}
    line fire: {frequency: 1e-5 /y}
    TC1 failed-high: {frequency: 0.1 /y}
    TC1 set-high: {frequency: 0.02 /y}
    TC1 stuck: {probability: 0.5%}
    FSL1 fail-danger: {rate: 1500 FIT, tested_every: 1 y}
  hazards:
    hot-acid-to-reactor: {event: A2 temperature high, tolerable: 0.01 /y}
