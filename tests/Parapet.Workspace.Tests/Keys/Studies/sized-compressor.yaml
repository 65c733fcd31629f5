study: src/Parapet.Cli/Validation/Studies/sized-compressor.yaml
in: [plant.units.*.head|shut_off_head|surge_flow|efficiency]
try: {efficiency: [74.9%, 60%]}
