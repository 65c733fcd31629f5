title: Simulation of sized plants
basis: derived
about: |
  Each plant is small enough to have a closed form. Times are in hours, pressures in Pa absolute, temperatures in K and flows in kg/s.
under: simulation
explanations:
  steps: |
    The simulation rounds off the corners of its flow laws and takes finite steps, so it is held to a quarter of one percent or less.
tables:
  - title: A drum that fills
    about: |
      The outlet of a half-full drum of 20 m³ shuts, and 0.01 m³/s goes on entering.
    run: [simulate, validation/sized-overfill.yaml, "--fail", LC1 failed-high, "--fail", LSHH1 fail-danger, "--for", 1 h]
    checks:
      - {what: Time to the trip's set point, in: 0.30 × 20/0.01 s, is: 0.1667, at: loops/LSHH1/demanded_at}
      - {what: Time to the limit, in: 0.45 × 20/0.01 s, is: 0.2500, at: hazards/carry-over/time}
  - title: A gas drum with a blocked outlet
    about: |
      The flow and the relief valve are those of the example of critical flow in API 520 Part I, which sizes it for 670 kPa.
    run: [simulate, validation/sized-gas-drum.yaml, "--fail", G1 blocked, "--for", 1 h]
    checks:
      - {what: Relieving pressure, in: 1.1 × 517 kPa + 1 atm, is: 6.70E+05, at: final/D1/pressure}
  - title: A tank that drains by gravity
    about: |
      The feed stops. The tank has A = 10 m² and h₀ = 1 m, and at first loses Q = 0.005 m³/s.
    run: [simulate, validation/sized-gravity.yaml, "--fail", F1 liquid flow none, "--for", 2 h]
    checks:
      - {what: Time to a depth of 0.04 m, in: 2Ah₀/Q × (1 − √0.04), is: 0.8889, at: hazards/empty/time, within: 0.002, why: steps,
         cautious: lower}
  - title: A pump against a shut valve
    run: [simulate, validation/sized-pump.yaml, "--fail", D1 blocked, "--for", 1 min]
    checks:
      - {what: Pressure in the casing, in: 1 atm + ρg × 125 m, is: 1.327E+06, at: hazards/casing/peak}
  - title: A compressor that stops between two closed drums
    run: [simulate, validation/sized-compressor.yaml, "--fail", K1 stopped, "--fail", F1 blocked, "--fail", G2 blocked, "--for", 1 h]
    checks:
      - {what: Settle-out pressure, in: ΣPV/ΣV, is: 1.250E+06, at: final/D1/pressure}
  - title: An exchanger with a hotter feed
    about: |
      Its effectiveness is ε = 0.4, and the hot side enters at 170 °C against water at 20 °C.
    run: [simulate, validation/sized-exchanger.yaml, "--fail", H1 temperature high, "--for", 1 h]
    checks:
      - {what: Hot outlet, in: 443.15 − 150ε, is: 383.15, at: final/H2/temperature}
  - title: A reactor that loses its feed and its cooling
    about: |
      A fifth of its content is unreacted, and all of it would heat itself by 200 K.
    run: [simulate, validation/sized-runaway.yaml, "--fail", F1 liquid flow none, "--fail", W1 liquid flow none, "--fail", B1 blocked, "--for", 5 h]
    checks:
      - {what: Adiabatic end temperature, in: 353.15 + 200/5, is: 393.15, at: final/R1/temperature, within: 0.1, why: steps,
         cautious: higher}
