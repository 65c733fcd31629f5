# A library of barriers to copy from. The files of this folder merge into one study: parapet permit examples/barriers
# EVERY RATE, CHANCE AND LIMIT IN THIS FOLDER IS MADE UP. Replace them with your site's before you rely on a result.
name: Barrier library (made-up figures)
time_zone: Europe/Oslo

areas:
  process: [separation, compression]
  workshop: []

equipment:
  UPS: {description: Power for the fire and gas system, failure_rate: 2e-6 /h, modes: {lost: 100%}, last_renewed: 2026-12-01}
  FG-solver:
    description: The logic solver that all fire and gas detectors report to
    failure_rate: 5e-7 /h
    fails_when: {failed: UPS is lost}
    last_renewed: 2026-09-01
  crew: {description: People in the area}

permits:
  WP101:
    description: Weld a pipe support
    level: 1
    work: hot work
    installation: Platform A
    module: M10
    deck: main
    area: separation
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    status: released
    risks: [sparks]
    measures: [fire watch]
  WP102:
    description: Replace a gas detector
    level: 2
    work: instrument work
    area: separation
    from: 2027-03-01T10:00
    to: 2027-03-01T12:00
    isolates: [GD2]
  WP103:
    description: Service the fire pump
    level: 1
    work: mechanical work
    area: workshop
    from: 2027-03-01T13:00
    to: 2027-03-01T18:00
    isolates: [fire-pump]
