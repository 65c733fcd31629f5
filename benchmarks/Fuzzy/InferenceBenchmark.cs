using System.Globalization;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Fis;

namespace Parapet.Benchmarks.Fuzzy;

internal sealed class InferenceBenchmark : IBenchmark
{
    private const int Rows = 10_000;
    private const int Checked = 500;

    public string Name => "fuzzy";

    public string Description => "The built-in fuzzy system on 10,000 rows, against fuzzylite at several resolutions.";

    public void Run(Bench bench)
    {
        var (system, random) = (RevealingSystems.BuiltIn.System, new SeededRandom(1));
        var inputs = Enumerable
            .Range(0, Rows)
            .Select(_ =>
                new[] { Math.Round(1 + (219 * random.Uniform()), 3), Math.Round(0.5 + (0.5 * random.Uniform()), 3) }
            )
            .ToList();
        string Table(string name, char separator, int count) =>
            bench.Write(name, string.Join('\n', inputs.Take(count).Select(row => string.Join(separator, row))));
        var (all, few) = (Table("all.fld", ' ', Rows), Table("few.fld", ' ', Checked));

        var (inference, ours) = (new Inference(system), new double[Rows]);
        var seconds = Timing.OfWork(
            () =>
            {
                for (var i = 0; i < Rows; i++)
                {
                    inference.Evaluate(inputs[i], ours.AsSpan(i, 1));
                }
            },
            repeats: 101
        );
        var whole = bench.Time("fuzzy", "--inputs", Table("all.csv", ',', Rows), "--json").CpuSeconds;

        // fuzzylite keeps the resolution of its centroid only in its own format.
        var engine = Timing
            .OfProcess(
                "fuzzylite",
                ["-i", bench.Write("ours.fis", FisWriter.Write(system)), "-of", "fll", "-decimals", "6"]
            )
            .Output;
        string AtResolution(int resolution) =>
            bench.Write("engine.fll", engine.Replace("Centroid 100", $"Centroid {resolution}"));
        double[] Outputs(int resolution) =>
            [
                .. Timing
                    .OfProcess("fuzzylite", Arguments(AtResolution(resolution), few))
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            ];
        var reference = Outputs(100_000);
        string Error(IEnumerable<double> outputs) =>
            Words.Number(outputs.Zip(reference, (a, b) => Math.Abs(a - b)).Max(), 2);

        List<IReadOnlyList<string>> rows =
        [
            ["Parapet, exact", Error(ours), Words.Number(1e6 * seconds / Rows), "1", Words.Number(whole)],
        ];
        foreach (var resolution in new[] { 100, 300, 1000 })
        {
            var (error, file) = (Error(Outputs(resolution)), AtResolution(resolution));
            var each = SecondsOfInference(file, all);
            var process = Timing.OfProcess("fuzzylite", Arguments(file, all)).CpuSeconds;
            rows.Add([
                $"fuzzylite, {resolution} points",
                error,
                Words.Number(1e6 * each / Rows),
                Words.Number(each / seconds),
                Words.Number(process),
            ]);
        }

        Bench.Table(
            [
                "Centroid",
                "Worst gap to fuzzylite at 100,000 points (FIT)",
                "µs a row",
                "Time over Parapet's",
                "Whole command, CPU seconds",
            ],
            rows
        );
    }

    private static string[] Arguments(string engine, string table) =>
        ["-i", engine, "-of", "fld", "-d", table, "-dheader", "false", "-dinputs", "false", "-decimals", "6"];

    // Its own benchmark times the inference alone; the table ends with each run's nanoseconds.
    private static double SecondsOfInference(string engine, string table)
    {
        const int runs = 3;
        var results = Path.ChangeExtension(table, "tsv");
        var headed = Path.ChangeExtension(table, "headed.fld");
        File.WriteAllText(headed, "Rate Probability\n" + File.ReadAllText(table));
        Timing.OfProcess("fuzzylite", ["benchmark", engine, headed, $"{runs}", results]);
        return File.ReadLines(results)
                .Last()
                .Split('\t')[^runs..]
                .Min(text => double.Parse(text, CultureInfo.InvariantCulture)) / 1e9;
    }
}
