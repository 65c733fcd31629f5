# Water at 50 barg is cooled from 120 to 80 degC by water at 4 barg, which warms from 20 to 40 degC. All figures are made up.
name: Exchanger with a tube that can burst
plant:
  fluids:
    water: {liquid: {density: 1000 kg/m3, heat_capacity: 4 kJ/kg/K}}
  units:
    E1: {type: heat-exchanger, duty: 800 kW, side_pressure: {hot: 50 barg, cold: 4 barg}}
  lines:
    H1: {to: E1.hot-in, liquid_flow: 5 kg/s, temperature: 120 degC, pressure: 50.01 barg}
    H2: {from: E1.hot-out, liquid_flow: 5 kg/s, pressure: 45 barg}
    C1: {to: E1.cold-in, liquid_flow: 10 kg/s, temperature: 20 degC}
    C2: {from: E1.cold-out, liquid_flow: 10 kg/s}
  boundary: [H1 temperature high]
  failures:
    H1 temperature high: {frequency: 0.1 /y, reaches: 170 degC}
    E1 tube-leak: {frequency: 1e-3 /y, hole: 10 mm}
  hazards:
    hot-outlet: {event: H2 temperature high, limit: 200 degC}
