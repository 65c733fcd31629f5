study: src/Parapet.Cli/Validation/Studies/sized-fire.yaml
in: [plant.units.*.wetted_area|drainage|fire_factor, plant.fluids.*.liquid.latent_heat|molar_mass|k|boils,
     plant.fluids.*.liquid.boils.temperature|pressure]
try: {fire_factor: [0.3]}
