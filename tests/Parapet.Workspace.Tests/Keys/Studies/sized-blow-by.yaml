study: src/Parapet.Cli/Validation/Studies/sized-blow-by.yaml
in: [plant.items.*.cv|xt]
try: {xt: [0.3]}
