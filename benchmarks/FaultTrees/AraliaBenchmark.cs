using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Benchmarks.FaultTrees;

/// <summary>Parapet beside SCRAM, one process for each tree. It fails if the two disagree on a probability.</summary>
internal sealed partial class AraliaBenchmark : IBenchmark
{
    private const double MostListed = 1e6;

    public string Name => "aralia";

    public string Description =>
        "Fault trees beside SCRAM. --aralia FOLDER of Open-PSA files; --trees A,B or --skip A,B for a subset; "
        + "--shuffle SEED.";

    public void Run(Bench bench)
    {
        var folder = bench.Option("aralia") ?? throw new InvalidOperationException("Give --aralia FOLDER.");
        var (only, skipped) = (bench.Option("trees")?.Split(','), bench.Option("skip")?.Split(',') ?? []);
        var (rows, bounded) = (new List<Row>(), new List<string>());
        foreach (var file in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileNameWithoutExtension(file);
            if (skipped.Contains(name) || only?.Contains(name) == false)
            {
                continue;
            }

            var path = bench.Option("shuffle") is { } seed ? bench.Write("shuffled.xml", Shuffled(file, seed)) : file;
            var ours = Ours(bench, path, "--probability-only");
            if (Top(ours)["probability_bounds"] is JsonArray bounds)
            {
                bounded.Add(
                    $"{name}: between {(double?)bounds[0]:0.00000e0} and {(double?)bounds[1]:0.00000e0}, in "
                        + $"{ours.Seconds:0} s "
                        + $"and {ours.Megabytes:0} MB. SCRAM is not run on it."
                );
            }
            else
            {
                rows.Add(Measure(bench, name, path, ours));
            }
        }

        Print(rows);
        bounded.ForEach(Console.WriteLine);
    }

    private static Row Measure(Bench bench, string name, string path, Timing ours)
    {
        // An order limit of 1 keeps SCRAM from listing cut sets; its probability stays exact.
        var theirs = Scram(path, "-l", "1", "--probability", "true");
        var expected = double.Parse(
            ScramProbability().Match(theirs.Output).Groups[1].Value,
            CultureInfo.InvariantCulture
        );
        if (Math.Abs(((double?)Top(ours)["probability"] ?? 0) - expected) > 1e-5 * expected)
        {
            throw new InvalidOperationException($"The two programs disagree on {name}.");
        }

        var counted = Ours(bench, path);
        return (double?)Top(counted)["cut_set_count"] < MostListed
            ? new Row(name, theirs, ours, counted, Scram(path, "-l", "1000"), Ours(bench, path, "--cut-sets", "all"))
            : new Row(name, theirs, ours, counted, null, null);
    }

    private static void Print(List<Row> rows)
    {
        Bench.Table(
            [
                "Tree",
                "SCRAM (s)",
                "Parapet (s)",
                "With counts (s)",
                "SCRAM, all (s)",
                "Parapet, all (s)",
                "SCRAM (MB)",
                "Parapet (MB)",
            ],
            rows.Select(row =>
                (string[])
                    [
                        row.Name,
                        .. new[] { row.Scram, row.Ours, row.Counted, row.ScramAll, row.OursAll }.Select(run =>
                            $"{run?.Seconds:0.00}"
                        ),
                        $"{row.Scram.Megabytes:0}",
                        $"{row.Ours.Megabytes:0}",
                    ]
            )
        );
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
        if (rows.MaxBy(row => row.Handicap) is { } worst)
        {
            Console.WriteLine(
                $"The slowest against SCRAM + 0.1 s is {worst.Name}, at {worst.Handicap:0.00} times that.\n"
            );
        }
    }

    private static string[] Total(string work, List<Row> rows, Func<Row, Timing?> scram, Func<Row, Timing?> ours)
    {
        var (theirs, mine) = (rows.Sum(row => scram(row)?.Seconds), rows.Sum(row => ours(row)?.Seconds));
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

    private static string Shuffled(string file, string seed)
    {
        var (document, random) = (
            XDocument.Load(file),
            new SeededRandom(long.Parse(seed, CultureInfo.InvariantCulture))
        );
        var lists = document
            .Descendants()
            .Where(each => each.Name.LocalName is "and" or "or" or "atleast" or "model-data");
        foreach (var list in lists.ToList())
        {
            var children = list.Elements().OrderBy(_ => random.Uniform()).ToList();
            list.RemoveNodes();
            list.Add(children);
        }

        return document.ToString();
    }

    private static Timing Ours(Bench bench, string path, params string[] options) =>
        Must(bench.Parapet, ["fta", path, "--json", .. options]);

    private static Timing Scram(string path, params string[] options) => Must("scram", [path, "--bdd", .. options]);

    private static Timing Must(string program, string[] arguments) =>
        Timing.OfProcess(program, arguments) is { ExitCode: 0 } run
            ? run
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");

    private static JsonNode Top(Timing run) =>
        JsonNode.Parse(run.Output)?["trees"]?.AsObject().First().Value
        ?? throw new InvalidOperationException("The result has no tree.");

    [GeneratedRegex("<sum-of-products[^>]* probability=\"([^\"]+)\"")]
    private static partial Regex ScramProbability();

    private sealed record Row(string Name, Timing Scram, Timing Ours, Timing Counted, Timing? ScramAll, Timing? OursAll)
    {
        public double Handicap => Ours.Seconds / (Scram.Seconds + 0.1);
    }
}
