# A layer-of-protection analysis that needs no flowsheet. Every figure here is made up: put in your own.
# If you have a worksheet, 'parapet import' writes this for you.
name: Storage tank overfill

# Parapet ships no tolerable frequencies. They are your site's.
severities:
  fatality: {description: One death, tolerable: 1e-5 /y}
  injury: {description: A lasting injury, tolerable: 1e-4 /y}

# Optional, and only drawn. Each column has its highest frequency.
risk_matrix:
  likelihoods: {remote: 1e-6 /y, rare: 1e-5 /y, unlikely: 1e-4 /y, possible: 1e-3 /y}

# One tag is one thing. A layer that shares a tag with a cause earns nothing against it.
layers:
  dike: {type: passive, pfd: 0.01}
  high-alarm: {type: alarm, pfd: 0.1, tags: [LT-1], response_time: 10 min}
  overfill-trip: {type: trip}   # It is the function of the same name. With none, it is told what it must achieve.

scenarios:
  overflow:
    node: T-1
    deviation: level high
    consequence: The spill leaves the dike and ignites
    severity: fatality
    process_safety_time: 20 min
    modifiers: {ignition: 50%, occupancy: 50%}
    causes:
      control-fails:
        type: control
        frequency: 0.1 /y
        tags: [LT-1, LV-1]
        layers: [high-alarm, overfill-trip, dike]
      wrong-delivery:
        type: human
        frequency: 2 /y
        enabling: {tank-nearly-full: 25%}
        layers: [high-alarm, overfill-trip, dike]
        safeguards: [The driver stays at the tanker]   # Noted, with no credit.
    actions: [Put the tank's ullage on the delivery note]

devices:
  switch: {type: A, systematic_capability: 2, rates: {du: 300 FIT, su: 600 FIT}}
  valve: {type: A, systematic_capability: 2, rates: {du: 900 FIT, su: 1600 FIT}}

# With no target, a function takes the strictest that its scenarios require.
functions:
  overfill-trip:
    subsystems:
      sensor: {device: switch, tags: [LS-2], tests: [{coverage: 100%, every: 1 y}]}
      final-element: {device: valve, tags: [XV-1], tests: [{coverage: 100%, every: 1 y}]}
