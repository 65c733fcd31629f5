# The site of `parapet serve --demo`. The detectors in Separation have the figures of Montecchi et al., Table I;
# everything else is made up. The desk turns each "N days ago" into a date when it starts.
name: Demonstration platform

areas:
  Separation: [Separation north, Separation south]
  Compression: []
  Wellhead: []
  Utilities: []

equipment:
  GD-101:
    description: Gas detector north
    area: Separation
    failure_rate: 9.14e-5 /h
    modes: {late: 1%, omission: 99%}
    last_renewed: 333 days ago
    test_interval: 9 months
  GD-102:
    description: Gas detector north
    area: Separation
    failure_rate: 1.14e-6 /h
    modes: {late: 40%, omission: 60%}
    last_renewed: 150 days ago
  GD-103:
    description: Gas detector south
    area: Separation
    failure_rate: 2.85e-5 /h
    modes: {late: 60%, omission: 40%}
    last_renewed: 250 days ago
  GD-201: &powered
    description: Gas detector
    area: Compression
    failure_rate: 2e-5 /h
    modes: {omission: 100%}
    fails_when: {omission: UPS-1 is lost}
    last_renewed: 160 days ago
  GD-202: *powered
  GD-203: *powered
  FD-301: &flame {description: Flame detector, area: Wellhead, failure_rate: 8e-6 /h, modes: {blind: 100%}, last_renewed: 120 days ago}
  FD-302: *flame
  FD-303: *flame
  UPS-1:
    description: Power for the compressor's detectors
    area: Utilities
    failure_rate: 1e-6 /h
    modes: {lost: 100%}
    last_renewed: 80 days ago
  Work crew: {description: May smell or hear a leak}

conflicts:
  ignition: {between: [hot work, breaking containment], reach: area, reason: A spark could meet a release}

minimums:
  flame detection: {at_least: 2, of: [FD-301, FD-302, FD-303]}

barriers:
  Gas detection in separation:
    applies_to: {work: [hot work], areas: [Separation]}
    events:
      leak-north: {rate: 2.5e-5 /h}
      leak-south: {rate: 2.5e-5 /h}
    detection:
      - {by: [GD-101, GD-102], event: leak-north, in: &near {healthy: {on_time: 90%, late: 10%}, late: {late: 100%}}}
      - {by: [GD-101, GD-102], event: leak-south, in: &far {healthy: {late: 100%}, late: {late: 100%}}}
      - {by: [GD-103], event: leak-south, in: *near}
      - {by: [GD-103], event: leak-north, in: *far}
      - {by: [Work crew], event: leak-north, in: {healthy: {late: 30%}}}
      - {by: [Work crew], event: leak-south, in: {healthy: {late: 30%}}}
    metrics:
      late-north: {not_detected_on_time: leak-north, limit: 1e-4}
      late-south: {not_detected_on_time: leak-south, limit: 1e-4}
      missed-north: {not_detected: leak-north, limit: 1e-6}
      missed-south: {not_detected: leak-south, limit: 1e-6}

  Gas detection in compression:
    applies_to: {work: [hot work, entry], areas: [Compression]}
    events:
      gas-leak: {rate: 1e-4 /h}
    detection:
      - {by: [GD-201, GD-202, GD-203], event: gas-leak, in: {healthy: {on_time: 95%, late: 5%}}}
      - {by: [Work crew], event: gas-leak, in: {healthy: {late: 50%}}}
    metrics:
      missed: {not_detected: gas-leak, limit: 3e-6}

  Fire detection at the wellhead:
    applies_to: {work: [hot work, lifting, pressure testing], areas: [Wellhead]}
    events:
      fire: {rate: 1e-5 /h}
    detection:
      - {by: [FD-301, FD-302, FD-303], event: fire, in: {healthy: {on_time: 98%, late: 2%}}}
    metrics:
      late: {not_detected_on_time: fire, limit: 1e-6}
