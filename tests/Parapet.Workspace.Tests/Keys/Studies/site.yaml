time_zone: Europe/Oslo
devices:
  detector:
    rates: {du: 900 FIT, high: 300 FIT, low: 200 FIT}
    trip: high
    solver_detects: high
    tests: {bump: 60%, full: 95%}
areas: {site: [north, south]}
equipment:
  GD1: {failure_rate: 1e-5 /h, modes: {late: 40%, blind: 60%}, last_renewed: 2026-01-01T00:00Z, last_tested: 2027-01-01T00:00, test_coverage: 90%}
  GD2: {device: detector, last_renewed: 2026-01-01T00:00, last_tested: 2027-01-01T00:00, fails_when: {failed: {when: UPS is failed}}}
  UPS: {distribution: {weibull: {shape: 2, scale: 5 y}}, last_renewed: 2026-01-01T00:00}
  watch: {uses: 1}
  horn: {area: south}
groups:
  southern: {area: [south]}
minimums:
  south: {at_least: 1, of: [southern]}
barriers:
  gas:
    applies_to: {work: [hot work], areas: [north], risks: [sparks], measures: [fire watch]}
    events:
      leak: {rate: 1e-3 /h, recovery: {rate: 2 /h, when: leak is detected}}
      fire: {rate: 0.5 /h, when: leak, blocked_by: watch}
    detection:
      - {by: [GD1], event: leak, in: {healthy: {on_time: 80%, late: 10%}, late: {late: 90%}}}
      - {by: [GD2], event: leak, in: {healthy: {on_time: 80%}}}
    metrics:
      fire: {occurs: fire, limit: 1e-2}
      late: {not_detected_on_time: leak, limit: 1e-2}
      missed: {not_detected: leak}
      leaking: {holds: leak, limit: 1e-2}
permits:
  WP1:
    work: hot work
    area: north
    risks: [sparks]
    measures: [fire watch]
    from: 2027-03-01T07:00
    to: 2027-03-01T13:00
    status: released
    isolates: [horn]
  WP2:
    work: instrument work
    area: north
    from: 2027-03-01T08:00
    to: 2027-03-01T10:00
    status: suspended
    isolates: [{equipment: GD2}]
---
in: [time_zone|areas|equipment|barriers|permits|peak_factor, equipment|barriers|permits.**.*]
try:
  area: [south]
  work: [[cold work]]
  risks: [[noise]]
  measures: [[gas test]]
  daily_hours: [08:00-10:00]
  delay: [1 h]
  areas: [[south]]
  state: [failed, late]
  test: [full]
  by: [[GD2], [GD1]]
  event: [fire]
  equipment: [GD1]
  from: [2027-03-01T09:00]
  to: [2027-03-01T09:30]
  restored: [true]
  when: [fire]
  holds: [fire]
  occurs: [leak]
  not_detected: [fire]
  not_detected_on_time: [fire]
