# Work permits: hot work under gas detection, while another job isolates a detector.
# The figures are made up; replace them with your site's. Run: parapet permit permit.yaml --report report.html
name: Night shift
time_zone: Europe/Oslo              # for times without an offset

areas:
  process: [north, south]           # an area, and the smaller ones inside it

equipment:
  UPS:
    failure_rate: 1e-6 /h           # hidden faults
    modes: {lost: 100%}
    last_renewed: 2026-12-01        # it ages from here
  GD1:
    area: north
    failure_rate: 2e-5 /h
    modes: {late: 30%, omission: 70%}
    fails_when: {omission: UPS is lost}
    last_renewed: 2026-06-01
    # last_tested: 2027-02-01
    # state: late                   # a known deviation
  GD2:
    area: south
    failure_rate: 2e-5 /h
    modes: {late: 30%, omission: 70%}
    fails_when: {omission: UPS is lost}
    last_renewed: 2026-09-01
  crew: {}                          # no failure data: it never fails

barriers:
  GasDetection:
    applies_to: {work: [hot work], areas: [process]}
    events:
      leak: {rate: 2e-5 /h}
      ignition: {rate: 0.5 /h, when: leak and not leak is detected on time}
    detection:                      # in a state that is not listed, nothing is detected
      - {by: [GD1, GD2], event: leak, in: {healthy: {on_time: 90%, late: 10%}, late: {late: 100%}}}
      - {by: [crew], event: leak, in: {healthy: {late: 30%}}}
    metrics:                        # limits are for a 12-hour shift
      missed: {not_detected: leak, limit: 5e-6}
      fire: {occurs: ignition, limit: 2e-5}

permits:
  WP1:
    description: Weld a pipe support
    work: hot work
    area: north
    from: 2027-03-01T19:00
    to: 2027-03-02T07:00
    status: applied
  WP2:
    description: Replace a gas detector
    level: 2
    work: instrument work
    area: south
    from: 2027-03-01T19:00
    to: 2027-03-02T01:00
    status: released
    isolates: [GD2]                 # or {equipment: GD2, from: ..., to: ...}
