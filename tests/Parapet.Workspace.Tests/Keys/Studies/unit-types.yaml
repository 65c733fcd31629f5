unit_types:
  restrictor:
    modes: {worn: {effect: opens}}
    throttles: true
  pot:
    ports: {in: {direction: in, many: true}, out: {direction: out, phase: liquid}, drain: {direction: out, optional: true}}
    passages: [{from: in, to: out}]
    failures: [clogged]
    equations: [in flow low = clogged]
plant:
  units: {P: {type: pot}}
  lines:
    A: {to: P.in}
    B: {to: P.in}
    OUT: {from: P.out, items: [RO]}
  items: {RO: {type: restrictor}}
  hazards:
    high: {event: OUT flow high}
    gas: {event: OUT liquid flow low}
---
in: [unit_types.*.throttles, unit_types.*.ports.*.phase|optional|many]
try: {}
