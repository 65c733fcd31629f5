areas: {site: [north, south, cellar]}
equipment_kinds:
  detector: {failure_rate: 1e-5 /h, last_renewed: 2026-01-01T00:00, beta: 10%, modes: {late: 40%, blind: 60%}}
  lamp: {distribution: {lognormal: {median: 5 y, sigma: 1}}, last_renewed: 2026-01-01T00:00}
  horn: {distribution: {uniform: {min: 1 y, max: 5 y}}, last_renewed: 2026-01-01T00:00}
  fan:
    distribution: {erlang: {stages: 2, rate: 1e-5 /h}}
    last_renewed: 2026-01-01T00:00
    fails_when: {failed: {when: leak, distribution: {erlang: {stages: 2, rate: 1 /h}}}}
equipment:
  GD1: {kind: detector, area: north, group: V1, state: late, state_since: 2027-01-01T00:00}
  GD2: {kind: detector, area: north, group: V1}
  GD3: {kind: detector, area: south, group: V2}
  GD4: {kind: detector, area: site, group: V1}
  H1: {kind: horn, area: north, group: V1}
  L1: {kind: lamp, area: north}
  F1: {kind: fan, area: north}
barriers:
  gas:
    for_each: {voting_group: detector}
    events:
      leak: {rate: 1e-3 /h, recovery: {distribution: {erlang: {stages: 2, rate: 1 /h}}}}
    detection:
      - {by: [detector], voting: 2ooN, event: leak, in: {healthy: {on_time: 80%}, late: {late: 50%}}}
    metrics:
      missed: {not_detected: leak, limit: 50%}
  other:
    applies_to: {work: [hot work]}
    events:
      leak: {distribution: {erlang: {stages: 2, rate: 1e-2 /h}}}
    detection:
      - {by: [L1, H1, F1], event: leak, in: {healthy: {on_time: 80%}}}
    metrics:
      missed: {not_detected: leak, limit: 50%}
  timed:
    applies_to: {work: [hot work]}
    events:
      shift: {delay: 1 h, recovery: {delay: 90 h}}
    metrics:
      on: {holds: shift}
permits:
  WP1: {work: hot work, area: north, from: 2027-03-01T07:00, to: 2027-03-01T09:00}
---
in:
  - equipment_kinds
  - equipment_kinds.*.beta
  - equipment_kinds.**.distribution|lognormal|uniform|erlang|median|sigma|min|max|stages|rate
  - equipment.*.kind|group|state_since
  - barriers.**.voting_group|delay|distribution|voting
try: {}
