# An emergency shutdown valve (solenoid, actuator and ball valve), as seven experts rate its failure modes.
# The rates in esdv.csv are from Table I of Kriescher, Thomas, Phillips, Mac Parthaláin and Smith, "A Novel Approach to
# Estimating Proof Test Coverage for Emergency Shutdown Valves using a Fuzzy Inference System", 2025.
# Mode types: FTC fails to close, DOP is slow to close, LCP leaks when closed. The useful life is made up.
name: Emergency shutdown valve

devices:
  esdv:
    type: A
    useful_life: 20 y
    worksheet: {file: esdv.csv}
    tests:
      full-stroke: {preset: full-stroke}        # FTC 100%, DOP 100%
      partial-stroke: {preset: partial-stroke}  # FTC 70%, DOP 80%
      short-stroke: {reveals: {FTC: 50%, DOP: 50%}}
      # The paper names three more regimes, but gives no figures for them. Fill in your own, from your test procedure.
      # full-stroke-online: {reveals: {FTC: , DOP: }}
      # full-stroke-and-leak: {reveals: {FTC: , DOP: , LCP: }}
      # full-stroke-online-and-leak: {reveals: {FTC: , DOP: , LCP: }}
