# Gas is compressed from a drum of 30 m3 at 10 bara into one of 10 m3 at 20 bara. All figures are made up.
name: Compressor between two drums
plant:
  fluids:
    gas: {gas: {molar_mass: 20 kg/kmol, k: 1.3}}
  units:
    D1: {type: separator, pressure: 10 bara, temperature: 300 K, volume: 30 m3, level: 0%}
    K1: {type: compressor, head: 10000 m, shut_off_head: 12000 m, surge_flow: 3 kg/s}
    D2: {type: separator, pressure: 20 bara, temperature: 372.6 K, volume: 10 m3, level: 0%}
  lines:
    F1: {to: D1.feed, phase: gas, gas_flow: 5 kg/s, pressure: 11 bara}
    S1: {from: D1.tops, to: K1.inlet, gas_flow: 5 kg/s}
    G1: {from: K1.outlet, to: D2.feed, gas_flow: 5 kg/s}
    G2: {from: D2.tops, gas_flow: 5 kg/s, pressure: 18 bara}
    B1: {from: D1.bottoms, items: [V1]}
    B2: {from: D2.bottoms, items: [V2]}
  items:
    V1: {type: valve, normally: closed}
    V2: {type: valve, normally: closed}
  hazards:
    suction-drum: {event: D1 pressure high, limit: 12 bara}
    discharge-drum: {event: D2 pressure high, limit: 30 bara}
