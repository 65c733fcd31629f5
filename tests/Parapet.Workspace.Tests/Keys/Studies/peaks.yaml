# With the detector out for one hour of twelve, the permit is within its limit, but its peak is about 6.
equipment: {GD: {}, PORTABLE: {}}
barriers:
  gas:
    applies_to: {work: [hot work]}
    events: {leak: {rate: 1e-3 /h}}
    detection: [{by: [GD], event: leak, in: {healthy: {on_time: 99%}}}]
    metrics: {missed: {not_detected: leak, limit: 2e-3}}
  watch:
    applies_to: {measures: [gas watch]}
    detection: [{by: [PORTABLE], event: leak, in: {healthy: {on_time: 50%}}}]
  lifting:
    applies_to: {risks: [dropped load]}
    events: {drop: {rate: 1e-4 /h}}
    metrics: {drop: {occurs: drop, limit: 1e-4}}
permits:
  WP1:
    work: hot work
    from: 2027-03-01T07:00
    to: 2027-03-01T19:00
    isolates: [{equipment: GD, from: 2027-03-01T09:00, to: 2027-03-01T10:00}]
  WP2: {work: hot work, from: 2027-03-05T07:00, to: 2027-03-07T19:00}
---
in: [peak_factor, barriers.**.peak_factor, permits.*.risks|measures|daily_hours]
try:
  peak_factor: [20]
  risks: [[dropped load]]
  measures: [[gas watch]]
  daily_hours: [07:00-19:00]
