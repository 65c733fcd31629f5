study: src/Parapet.Cli/Validation/Studies/sized-exchanger.yaml
in: [plant.units.*.duty]
try: {}
