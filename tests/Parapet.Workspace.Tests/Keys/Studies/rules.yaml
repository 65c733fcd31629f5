areas: {site: [north, south, cellar]}
neighbours:
  - {areas: [north, cellar], above: north}
equipment:
  GD1: {kind: detector, area: north, group: V1}
  GD2: {kind: detector, area: north, group: V1}
  GD3: {kind: detector, area: south, group: V1}
  GD4: {kind: detector, area: north, group: V2}
  H1: {kind: horn, area: north, group: V1}
groups:
  near: {kind: detector, area: [north], group: [V1]}
  around: {kind: detector, reach: inside}
barriers:
  gas:
    applies_to: {work: [hot work]}
    events:
      leak: {rate: 1e-3 /h}
    detection:
      - {by: [around], event: leak, in: {healthy: {on_time: 50%}}}
    metrics:
      missed: {not_detected: leak, limit: 50%}
      leak: {occurs: leak, limit: 5e-3, peak_factor: 1}
conflicts:
  sparks: {between: [hot work, painting], reach: below}
minimums:
  detectors: {at_least: 2, of: [near]}
  northern: {at_least: 3, of: [detector], areas: [north]}
permits:
  WP1: {work: hot work, zone: north, from: 2027-03-01T07:00, to: 2027-03-01T13:00, status: released}
  WP2: {work: painting, deck: cellar, from: 2027-03-01T08:00, to: 2027-03-01T10:00, status: released}
  WP3:
    work: painting
    module: north
    from: 2027-03-01T08:00
    to: 2027-03-01T10:00
    status: released
    isolates: [{equipment: GD2, to: 2027-03-01T09:00}]
---
in:
  - neighbours|groups|conflicts|minimums
  - neighbours.*
  - groups|conflicts|minimums.*.*
  - barriers.**.peak_factor
  - permits.*.module|deck|zone
  - permits.*.isolates.to
try:
  area: [[south]]
  group: [[V2]]
  kind: [[horn]]
