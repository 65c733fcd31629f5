# An open tank of 10 m2 holds 1 m of water, which leaves by its own weight. All figures are made up.
name: Tank that drains by gravity
plant:
  fluids:
    water: {liquid: {density: 1000 kg/m3, heat_capacity: 4.18 kJ/kg/K}}
  units:
    T1: {type: atmospheric-tank, temperature: 20 degC, volume: 20 m3, height: 2 m, level: 50%}
  lines:
    F1: {to: T1.feed, liquid_flow: 5 kg/s}
    B1: {from: T1.bottoms, liquid_flow: 5 kg/s}
  boundary: [F1 liquid flow none]
  failures:
    T1 leak: {frequency: 1e-3 /y, hole: 50 mm}
  hazards:
    empty: {event: T1 level low}
