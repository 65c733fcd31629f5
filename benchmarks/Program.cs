using Parapet.Benchmarks.Harness;

var all = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(Activator.CreateInstance)
    .OfType<IBenchmark>()
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var names = args.TakeWhile(argument => !argument.StartsWith("--", StringComparison.Ordinal)).ToList();
if (names.Count == 0 || names.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine("Usage: benchmarks/run NAME... [--OPTION VALUE]...");
    all.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name,-12}{benchmark.Description}"));
    return 2;
}

using var bench = new Bench(args[names.Count..].Chunk(2).ToDictionary(pair => pair[0][2..], pair => pair[^1]));
foreach (var benchmark in all.Where(benchmark => names.Contains(benchmark.Name)))
{
    Console.WriteLine($"## {benchmark.Name}\n");
    benchmark.Run(bench);
}

return 0;
