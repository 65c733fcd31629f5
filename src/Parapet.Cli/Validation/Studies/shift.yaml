# Made-up figures for an 8 h job, with a consumable barrier and two detectors on one supply.
name: Consumables and shared power

areas: {deck: []}

equipment:
  UPS: {failure_rate: 5e-6 /h, modes: {lost: 100%}, last_renewed: 2026-12-07T23:00Z}  # 2000 h before the work
  GD1: {failure_rate: 2e-5 /h, modes: {omission: 100%}, fails_when: {omission: UPS is lost}, last_renewed: 2026-09-15T15:00Z}  # 4000 h
  GD2: {failure_rate: 2e-5 /h, modes: {omission: 100%}, fails_when: {omission: UPS is lost}, last_renewed: 2027-01-18T15:00Z}  # 1000 h
  extinguishers: {uses: 2}

barriers:
  Fire:
    applies_to: {work: [hot work], areas: [deck]}
    events:
      smouldering: {rate: 0.05 /h, blocked_by: extinguishers}
    metrics:
      spread: {occurs: smouldering, limit: 2e-2}
      blind: {holds: GD1 is failed and GD2 is failed}

permits:
  WP1: {work: hot work, area: deck, from: 2027-03-01T07:00Z, to: 2027-03-01T15:00Z, status: applied}
