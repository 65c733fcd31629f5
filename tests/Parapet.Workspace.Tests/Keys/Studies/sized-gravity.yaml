study: src/Parapet.Cli/Validation/Studies/sized-gravity.yaml
in: [plant.units.*.height|elevation, plant.lines.*.liquid_flow|elevation, plant.failures.*.hole]
try: {elevation: [0.5 m, -1 m]}
