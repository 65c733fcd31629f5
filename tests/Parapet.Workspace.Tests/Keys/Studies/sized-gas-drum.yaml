study: src/Parapet.Cli/Validation/Studies/sized-gas-drum.yaml
in: [plant.fluids.*.gas.z, plant.loops.*.orifice_area, plant.lines.*.gas_flow]
try: {z: [0.5]}
