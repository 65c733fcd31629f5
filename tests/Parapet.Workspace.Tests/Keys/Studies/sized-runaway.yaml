study: src/Parapet.Cli/Validation/Studies/sized-runaway.yaml
in: [plant.units.*.fluid|reaction, plant.units.*.reaction.heat|conversion|activation_energy]
try: {}
