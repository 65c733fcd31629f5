# Ignition control: confirmed gas cuts the power to the welding sockets. All figures are made up.
# It names the event 'leak' of the barrier GasDetection, which brings that barrier into its model.
equipment:
  socket-trip:
    description: The contactor of the welding sockets
    failure_rate: 1e-6 /h
    modes: {stuck: 100%}
    last_renewed: 2026-06-01

barriers:
  IgnitionControl:
    applies_to: {work: [hot work], areas: [process]}
    events:
      ignition:
        rate: 0.5 /h
        when: leak and (not leak is detected on time or socket-trip is stuck)
    metrics:
      explosion: {occurs: ignition, limit: 1.5e-5}
