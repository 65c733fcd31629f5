using Parapet.Benchmarks.Harness;

namespace Parapet.Benchmarks.FaultTrees;

/// <summary>
/// Models with event trees, beside an earlier build of Parapet. It fails if the two disagree on a probability.
/// </summary>
internal sealed class SequenceBenchmark : IBenchmark
{
    private static readonly string[][] Choices =
    [
        [],
        ["--probability-only"],
    ];

    public string Name => "sequences";

    public string Description =>
        "Event trees. --models A.xml,B.xml; --release PATH of an earlier parapet to compare with.";

    public void Run(Bench bench)
    {
        var models = bench.Option("models")?.Split(',')
            ?? throw new InvalidOperationException("Give --models FILE.xml.");
        var lines = new List<string[]>();
        foreach (var path in models)
        {
            foreach (var options in Choices)
            {
                var ours = TreeRuns.Parapet(bench.Parapet, path, options);
                var earlier = bench.Option("release") is { } release ? TreeRuns.Parapet(release, path, options) : null;
                Compare(ours, earlier ?? ours, path);
                lines.Add([
                    Path.GetFileName(path),
                    options.Length > 0 ? "Probabilities" : "With the cut sets of the top events",
                    $"{earlier?.Seconds:0.00}",
                    $"{ours.Seconds:0.00}",
                    $"{earlier?.Seconds / ours.Seconds:0.0}",
                    $"{earlier?.CpuSeconds / ours.CpuSeconds:0.0}",
                    options.Length > 0 ? $"{TreeRuns.SolverSeconds(path):0.000}" : "",
                    $"{ours.Megabytes:0}",
                ]);
            }
        }

        Bench.Table(
            [
                "Model",
                "Work",
                "Release (s)",
                "Now (s)",
                "Times as fast",
                "The same by CPU time",
                "Solver alone (s)",
                "MB",
            ],
            lines
        );
    }

    private static void Compare(Timing ours, Timing earlier, string path)
    {
        foreach (var (first, second) in Probabilities(ours).Zip(Probabilities(earlier)))
        {
            if (Math.Abs(first - second) > 1e-9 * second)
            {
                throw new InvalidOperationException($"The two builds disagree on {path}.");
            }
        }
    }

    private static List<double> Probabilities(Timing run)
    {
        var result = System.Text.Json.Nodes.JsonNode.Parse(run.Output);
        var trees = result?["trees"]?.AsObject() ?? [];
        var initiators = result?["sequences"]?.AsObject() ?? [];
        var sequences = initiators.SelectMany(initiator => initiator.Value?.AsObject() ?? []);
        return [.. trees.Concat(sequences).Select(each => (double?)each.Value?["probability"] ?? 0)];
    }
}
