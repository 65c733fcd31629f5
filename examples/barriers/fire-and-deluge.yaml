# Flame detectors release the deluge. A fire that is not put out escalates. All figures are made up.
equipment:
  FD1: &flame-detector
    area: separation
    failure_rate: 2e-6 /h
    modes: {omission: 100%}
    fails_when: {omission: FG-solver is failed}
    last_renewed: 2026-10-01
  FD2: *flame-detector
  fire-pump: {failure_rate: 2e-5 /h, last_renewed: 2020-01-01, last_tested: 2027-02-22, test_coverage: 99.9%}
  deluge:
    description: The deluge valve and its nozzles
    failure_rate: 4e-6 /h
    modes: {dry: 100%}
    fails_when: {dry: fire-pump is failed}
    last_renewed: 2026-08-15

barriers:
  FireAndDeluge:
    applies_to: {work: [hot work], areas: [process]}
    events:
      fire:
        rate: 1e-5 /h
        recovery: {rate: 12 /h, when: fire is detected and deluge is healthy}
      escalation: {rate: 0.5 /h, when: fire}
    detection:
      - {by: [FD1, FD2], event: fire, in: {healthy: {on_time: 90%, late: 5%}}}
      - {by: [crew], event: fire, in: {healthy: {on_time: 50%, late: 40%}}}
    metrics:
      unseen-fire: {not_detected: fire, limit: 1e-6}
      escalation: {occurs: escalation, limit: 1.5e-5}
