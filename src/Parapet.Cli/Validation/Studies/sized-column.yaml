# A column of a liquid like propane, heated by oil, with a condenser, a drum and a reflux pump. All figures are made up.
name: Column as one boiling hold-up
plant:
  fluids:
    lpg:
      liquid:
        density: 500 kg/m3
        heat_capacity: 2.8 kJ/kg/K
        latent_heat: 300 kJ/kg
        molar_mass: 44 kg/kmol
        k: 1.13
        boils: [{temperature: 300 K, pressure: 10 bara}, {temperature: 330 K, pressure: 20 bara}]
    oil: {liquid: {density: 850 kg/m3, heat_capacity: 2 kJ/kg/K}}
    water: {liquid: {density: 1000 kg/m3, heat_capacity: 4.18 kJ/kg/K}}
  utilities: [power]
  units:
    C1: {type: column, fluid: lpg, pressure: 10 bara, temperature: 300 K, volume: 60 m3, level: 30%, design_pressure: 15 barg}
    E1: {type: heat-exchanger, duty: 934 kW}
    D1: {type: vessel, pressure: 9 bara, temperature: 295.9 K, volume: 10 m3, level: 50%}
    P1: {type: pump, head: 60 m, shut_off_head: 80 m, needs: [power]}
  lines:
    F1: {to: C1.feed, liquid_flow: 1 kg/s}
    B1: {from: C1.bottoms, liquid_flow: 1 kg/s, pressure: 9.8 bara}
    T1: {from: C1.tops, to: E1.hot-in, gas_flow: 3 kg/s}
    T2: {from: E1.hot-out, to: D1.feed, liquid_flow: 3 kg/s}
    R1: {from: D1.bottoms, to: P1.inlet, liquid_flow: 3 kg/s}
    R2: {from: P1.outlet, to: C1.reflux, items: [NRV1], liquid_flow: 3 kg/s}
    H1: {to: C1.heat-in, fluid: oil, phase: liquid, liquid_flow: 20 kg/s, temperature: 400 K}
    H2: {from: C1.heat-out, liquid_flow: 20 kg/s}
    W1: {to: E1.cold-in, fluid: water, liquid_flow: 40 kg/s, temperature: 280 K}
    W2: {from: E1.cold-out, liquid_flow: 40 kg/s}
  items:
    NRV1: {type: check-valve}
  loops:
    RV1: {type: relief, against: C1 pressure high, order: 1, set_point: 15 barg, orifice_area: 830 mm2}
  boundary: [W1 liquid flow none]
  hazards:
    overpressure: {event: C1 pressure high}
