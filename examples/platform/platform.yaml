# A platform of 12 modules, with one day's permits: parapet permit examples/platform
# EVERY RATE, CHANCE, LIMIT AND RULE HERE IS MADE UP. Replace them with your site's before you rely on a result.
# This is the only file written by hand. The others are imported from the lists, and may be imported again:
#   parapet import lists/areas.csv --out . --force      (then equipment.csv, then permits.csv)
name: Platform (made-up figures)
time_zone: Europe/Oslo

equipment_kinds:
  gas detector:
    failure_rate: 1.5e-6 /h
    modes: {late: 30%, omission: 70%}
    fails_when: {omission: node is failed}
    test_coverage: 90%
    beta: 5%
  flame detector: {failure_rate: 1e-6 /h, fails_when: {failed: node is failed}, test_coverage: 90%, beta: 5%}
  fire and gas node: {failure_rate: 1e-7 /h, fails_when: {failed: all of power is failed}, test_coverage: 95%}
  UPS: {failure_rate: 2e-6 /h, test_coverage: 95%, beta: 5%}
  socket trip: {failure_rate: 5e-7 /h, test_coverage: 95%}
  extinguishers: {failure_rate: 1e-7 /h, test_coverage: 90%, uses: 2}
  deluge valve: {failure_rate: 2e-6 /h, fails_when: {failed: all of fire pumps is failed}, test_coverage: 95%}
  fire pump: {failure_rate: 2e-5 /h, test_coverage: 99%, beta: 5%}
  shutdown valve: {failure_rate: 2e-6 /h, test_coverage: 80%, beta: 5%}
  blowdown valve: {failure_rate: 2e-6 /h, test_coverage: 80%}
  alarm amplifier: {failure_rate: 2e-6 /h, test_coverage: 99%, beta: 5%}
  crane limiter: {failure_rate: 1e-6 /h, test_coverage: 90%}
  emergency generator: {failure_rate: 2e-5 /h, test_coverage: 99%, beta: 5%}
  lifeboat: {failure_rate: 1e-5 /h, test_coverage: 99%, beta: 5%}
  portable detector: {failure_rate: 5e-6 /h, test_coverage: 99%}
  fire watch: {failure_rate: 1e-5 /h, test_coverage: 99%}

# A kind's name picks the items inside the area at hand. These groups reach further.
groups:
  node: {kind: fire and gas node, reach: around}
  deluge: {kind: deluge valve, reach: around}
  power: {kind: UPS, reach: site}
  fire pumps: {kind: fire pump, reach: site}

# Naming an imported item again adds to it, so importing again loses nothing.
permits:
  WP-101: {measures: [gas watch]}

barriers:
  Gas:
    applies_to: {work: [hot work, breaking containment]}
    for_each: innermost-area
    events:
      leak: {rate: 1e-5 /h}
    detection:
      - {by: [gas detector], voting: 2ooN, event: leak, in: {healthy: {on_time: 45%, late: 15%}, late: {late: 50%}}}
    metrics:
      missed: {not_detected: leak, limit: 4e-6}
  Ignition:
    applies_to: {work: [hot work]}
    for_each: innermost-area
    events:
      ignition: {rate: 0.5 /h, when: leak and (not leak is detected on time or socket trip is failed)}
    metrics:
      explosion: {occurs: ignition, limit: 1.6e-5}
  Fire:
    applies_to: {work: [hot work]}
    for_each: innermost-area
    events:
      fire: {rate: 1e-5 /h}
      escalation: {rate: 1 /h, when: fire and (fire is undetected or deluge is failed)}
    detection:
      - {by: [flame detector], voting: 2ooN, event: fire, in: {healthy: {on_time: 75%, late: 10%}}}
    metrics:
      escalation: {occurs: escalation, limit: 8e-6}
  Sparks:
    applies_to: {work: [hot work]}
    for_each: innermost-area
    events:
      smouldering: {rate: 0.005 /h, blocked_by: extinguishers}
    metrics:
      spread: {occurs: smouldering, limit: 3e-4}
  GasWatch:
    applies_to: {work: [hot work, breaking containment], measures: [gas watch]}
    for_each: innermost-area
    detection: [{by: [PORTABLE], event: leak, in: {healthy: {on_time: 70%, late: 15%}}}]
  FireWatch:
    applies_to: {work: [hot work], measures: [fire watch]}
    for_each: innermost-area
    detection: [{by: [HOSE-TEAM], event: fire, in: {healthy: {on_time: 95%}}}]
  DroppedLoad:
    applies_to: {work: [lifting]}
    events:
      overload: {rate: 1e-4 /h}
      drop: {when: overload and any of crane limiter is failed}
    metrics:
      drop: {occurs: drop, limit: 5e-5}
  Escape:
    description: Whatever the work, its crew must hear an alarm and have a way off
    applies_to:
      work: [hot work, breaking containment, lifting, scaffolding, painting, radiography, confined space entry,
             mechanical work, electrical work, instrument work, cold work]
    metrics:
      no-alarm: {holds: all of alarm amplifier is failed, limit: 1e-2}
      too-few-boats: {holds: 2 of lifeboat are failed, limit: 5e-2}

# A starter table of work that must not go on together.
conflicts:
  ignition: {between: [hot work, breaking containment], reach: neighbours, reason: A spark could meet a release}
  solvents: {between: [hot work, painting], reach: below, reason: Sparks could fall on solvent}
  suspended-load:
    between: [lifting, [hot work, breaking containment, scaffolding, painting, confined space entry, cold work]]
    reach: below
    reason: Nobody may work under a load
  dropped-objects: {between: [scaffolding, [painting, cold work]], reach: below, reason: A pole could fall on a crew}
  radiation:
    between: [radiography, [hot work, scaffolding, painting, mechanical work, instrument work, cold work]]
    reach: area
    reason: The area must be clear
  entry: {between: [confined space entry, [breaking containment, painting]], reach: neighbours, reason: Vapour could enter}

minimums:
  fire-water: {at_least: 1, of: [fire pump]}
  power: {at_least: 1, of: [UPS]}
  emergency-power: {at_least: 1, of: [emergency generator]}
  lifeboats: {at_least: 3, of: [lifeboat]}
  deluge: {at_least: 11, of: [deluge valve]}
  blowdown: {at_least: 11, of: [blowdown valve]}
  gas-cover: {at_least: 5, of: [gas detector], for_each: innermost-area}
  flame-cover: {at_least: 3, of: [flame detector], for_each: innermost-area}
  shutdown: {at_least: 1, of: [shutdown valve], for_each: {voting_group: shutdown valve}}
