# A fire watch with two extinguishers, each good for one smouldering. All figures are made up.
# It applies wherever a permit lists the risk 'sparks'.
equipment:
  extinguishers: {uses: 2, failure_rate: 1e-7 /h, last_renewed: 2026-11-01}

barriers:
  Extinguishers:
    applies_to: {risks: [sparks]}
    events:
      smouldering: {rate: 0.01 /h, blocked_by: extinguishers}
    metrics:
      spread: {occurs: smouldering, limit: 1e-3}
