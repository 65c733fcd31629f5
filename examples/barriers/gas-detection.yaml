# Gas detection with a shared logic solver and power. All figures are made up.
# The detectors fail together with the solver, so that adding more of them soon stops helping.
equipment:
  GD1: &gas-detector
    area: separation
    failure_rate: 3e-6 /h
    modes: {late: 30%, omission: 70%}
    fails_when: {omission: FG-solver is failed}
    last_renewed: 2026-09-15
  GD2: *gas-detector
  GD3: *gas-detector
  GD4:
    description: An open-path detector whose lamp wears out
    area: compression
    distribution: {weibull: {shape: 2.5, scale: 6 y}}
    modes: {omission: 100%}
    fails_when: {omission: FG-solver is failed}
    last_renewed: 2024-05-01
    last_tested: 2026-09-15
    test_coverage: 90%

barriers:
  GasDetection:
    applies_to: {work: [hot work], areas: [process]}
    events:
      leak: {rate: 2e-5 /h}
    detection:
      - {by: [GD1, GD2, GD3], event: leak, in: {healthy: {on_time: 70%, late: 20%}, late: {late: 80%}}}
      - {by: [GD4], event: leak, in: {healthy: {on_time: 40%, late: 30%}}}
      - {by: [crew], event: leak, in: {healthy: {late: 30%}}}
    metrics:
      late: {not_detected_on_time: leak, limit: 2e-5}
      missed: {not_detected: leak, limit: 3e-6}
      blind: {holds: GD1 is omission and GD2 is omission and GD3 is omission and GD4 is omission}
