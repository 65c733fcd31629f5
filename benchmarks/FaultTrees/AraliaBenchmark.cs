using System.Globalization;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;

namespace Parapet.Benchmarks.FaultTrees;

/// <summary>Parapet beside SCRAM, one process for each tree. It fails if the two disagree on a probability.</summary>
internal sealed class AraliaBenchmark : IBenchmark
{
    private const double MostListed = 1e6;
    private const double HardForScram = 0.5;

    // SCRAM does not finish this one.
    private const string BeyondScram = "nus9601";

    public string Name => "aralia";

    public string Description =>
        "Fault trees beside SCRAM. --aralia FOLDER of Open-PSA files; --trees A,B or --skip A,B for a subset; "
        + "--shuffle SEED.";

    public void Run(Bench bench)
    {
        var folder = bench.Option("aralia") ?? throw new InvalidOperationException("Give --aralia FOLDER.");
        var only = bench.Option("trees")?.Split(',');
        var skipped = bench.Option("skip")?.Split(',') ?? [];
        var rows = new List<TreeRow>();
        foreach (var file in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileNameWithoutExtension(file);
            if (skipped.Contains(name) || only?.Contains(name) == false)
            {
                continue;
            }

            var path = bench.Option("shuffle") is { } seed
                ? bench.Write("shuffled.xml", TreeRuns.Shuffled(file, long.Parse(seed, CultureInfo.InvariantCulture)))
                : file;
            if (name == BeyondScram)
            {
                PrintAlone(bench, name, path);
            }
            else
            {
                rows.Add(Measure(bench, name, path));
            }
        }

        PrintTotals(rows);
        PrintHardTrees(rows.FindAll(row => row.Scram.Seconds > HardForScram));
        PrintEachTree(rows);
    }

    private static TreeRow Measure(Bench bench, string name, string path)
    {
        // An order limit of 1 keeps SCRAM from listing cut sets; its probability stays exact.
        var theirs = TreeRuns.Scram(path, "-l", "1", "--probability", "true");
        var ours = TreeRuns.Parapet(bench.Parapet, path, "--probability-only");
        var expected = TreeRuns.ProbabilityOfScram(theirs);
        if (Math.Abs((TreeRuns.Number(ours, "probability") ?? 0) - expected) > 1e-5 * expected)
        {
            throw new InvalidOperationException($"The two programs disagree on {name}.");
        }

        var counted = TreeRuns.Parapet(bench.Parapet, path);
        var isListed = TreeRuns.Number(counted, "cut_set_count") < MostListed;
        return new TreeRow(name, theirs, ours, TreeRuns.SolverSeconds(path), counted)
        {
            ScramAll = isListed ? TreeRuns.Scram(path, "-l", "1000") : null,
            OursAll = isListed ? TreeRuns.Parapet(bench.Parapet, path, "--cut-sets", "all") : null,
        };
    }

    private static void PrintAlone(Bench bench, string name, string path)
    {
        string[][] choices =
        [
            ["--probability-only"],
            ["--probability-only", "--importance"],
            [],
        ];
        var lines = new List<string[]>();
        foreach (var options in choices)
        {
            var run = TreeRuns.Parapet(bench.Parapet, path, options);
            lines.Add([
                options.Length > 0 ? $"`{string.Join(' ', options)}`" : "With its most probable cut sets",
                TreeRuns.Number(run, "probability")?.ToString("0.0000000000e0", CultureInfo.InvariantCulture)
                    ?? "bounds only",
                $"{run.Seconds:0.0}",
                $"{run.CpuSeconds:0.0}",
                $"{run.Megabytes:0}",
            ]);
        }

        Bench.Table([name, "Probability", "Seconds", "CPU seconds", "MB"], lines);
    }

    private static void PrintTotals(List<TreeRow> rows) =>
        Bench.Table(
            ["Work", "SCRAM (s)", "Parapet (s)", "Times as fast", "The same by CPU time"],
            [
                Total("Exact probability", rows, row => row.Scram, row => row.Ours),
                Total("With cut-set counts, against SCRAM's probability", rows, row => row.Scram, row => row.Counted),
                Total(
                    "All cut sets",
                    rows.FindAll(row => row.OursAll is not null),
                    row => row.ScramAll,
                    row => row.OursAll
                ),
            ]
        );

    private static void PrintHardTrees(List<TreeRow> rows) =>
        Bench.Table(
            [
                $"Trees on which SCRAM needs over {HardForScram} s",
                "SCRAM (s)",
                "Parapet (s)",
                "Times as fast",
                "Solver alone (s)",
            ],
            rows.Select(row =>
                new[]
                {
                    row.Name,
                    $"{row.Scram.Seconds:0.00}",
                    $"{row.Ours.Seconds:0.00}",
                    $"{row.Scram.Seconds / row.Ours.Seconds:0.0}",
                    $"{row.SolverSeconds:0.000}",
                }
            )
        );

    private static void PrintEachTree(List<TreeRow> rows) =>
        Bench.Table(
            [
                "Tree",
                "SCRAM (s)",
                "Parapet (s)",
                "Solver alone (s)",
                "With counts (s)",
                "SCRAM, all (s)",
                "Parapet, all (s)",
                "SCRAM (MB)",
                "Parapet (MB)",
            ],
            rows.Select(row =>
                new[]
                {
                    row.Name,
                    $"{row.Scram.Seconds:0.00}",
                    $"{row.Ours.Seconds:0.00}",
                    $"{row.SolverSeconds:0.0000}",
                    $"{row.Counted.Seconds:0.00}",
                    $"{row.ScramAll?.Seconds:0.00}",
                    $"{row.OursAll?.Seconds:0.00}",
                    $"{row.Scram.Megabytes:0}",
                    $"{row.Ours.Megabytes:0}",
                }
            )
        );

    private static string[] Total(
        string work,
        List<TreeRow> rows,
        Func<TreeRow, Timing?> scram,
        Func<TreeRow, Timing?> ours
    )
    {
        var theirs = rows.Sum(row => scram(row)?.Seconds);
        var mine = rows.Sum(row => ours(row)?.Seconds);
        var byCpu = rows.Sum(row => scram(row)?.CpuSeconds) / rows.Sum(row => ours(row)?.CpuSeconds);
        return
        [
            $"{work}, {Words.Count(rows.Count, "tree")}",
            $"{theirs:0.0}",
            $"{mine:0.0}",
            $"{theirs / mine:0.0}",
            $"{byCpu:0.0}",
        ];
    }

    private sealed record TreeRow(string Name, Timing Scram, Timing Ours, double SolverSeconds, Timing Counted)
    {
        public Timing? ScramAll { get; init; }

        public Timing? OursAll { get; init; }
    }
}
