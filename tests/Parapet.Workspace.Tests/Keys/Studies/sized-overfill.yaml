study: src/Parapet.Cli/Validation/Studies/sized-overfill.yaml
in: [plant.fluids, plant.fluids.*.liquid|gas, plant.fluids.*.liquid.density|heat_capacity, plant.fluids.*.gas.molar_mass|k,
     plant.units.*.level|temperature, plant.items.*.opening|stroke_time, plant.failures.*.reaches, plant.hazards.*.limit,
     plant.loops.*.set_point|response_time]
try: {limit: [90%], reaches: [30 kg/s, 1 kg/s]}
