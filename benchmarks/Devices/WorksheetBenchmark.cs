using ClosedXML.Excel;
using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Benchmarks.Devices;

internal sealed class WorksheetBenchmark : IBenchmark
{
    private static readonly string[] Header =
    [
        "Designator",
        "Failure mode",
        "Qty",
        "Base rate (FIT)",
        "Failure mode %",
        "Classification",
        "DC",
        "Proof test",
        "Loop test",
    ];

    private static readonly (string Name, double Share, string Effect)[] Modes =
    [
        ("open", 0.4, "Dangerous"),
        ("short", 0.3, "Safe"),
        ("drift", 0.2, "Dangerous"),
        ("noise", 0.1, "No effect"),
    ];

    public string Name => "worksheet";

    public string Description =>
        "parapet fmeda --json on worksheets of 10,000 and 100,000 rows with two tests, as CSV and as XLSX.";

    public void Run(Bench bench)
    {
        var rows = new List<IReadOnlyList<string>>();
        foreach (var write in new Func<Bench, int, string>[] { WriteCsv, WriteXlsx })
        {
            Timing? first = null;
            foreach (var count in new[] { 10_000, 100_000 })
            {
                var path = write(bench, count);
                var timing = bench.Time("fmeda", path, "--json");
                first ??= timing;
                rows.Add([
                    Path.GetExtension(path)[1..].ToUpperInvariant(),
                    Words.Count(count, "row"),
                    Words.Number(timing.Seconds),
                    Words.Number(timing.CpuSeconds),
                    Words.Number(timing.Megabytes),
                    Words.Number(timing.CpuSeconds / first.CpuSeconds, 2),
                ]);
            }
        }

        Bench.Table(["Format", "Size", "Seconds", "CPU seconds", "Peak MB", "CPU over that of 10,000 rows"], rows);
    }

    private static IEnumerable<object[]> Rows(int count)
    {
        var (random, fit) = (new SeededRandom(1), 0.0);
        for (var row = 0; row < count; row++)
        {
            var (name, share, effect) = Modes[row % Modes.Length];
            fit = row % Modes.Length == 0 ? Math.Round(0.1 + (20 * random.Uniform()), 2) : fit;
            double Coverage() => random.Below(11) / 10.0;
            var component = row / Modes.Length;
            yield return
            [
                $"R{component}",
                name,
                1 + (component % 3),
                fit,
                share,
                effect,
                Coverage(),
                Coverage(),
                Coverage(),
            ];
        }
    }

    private static string WriteCsv(Bench bench, int count) =>
        bench.Write(
            $"{count}.csv",
            string.Join('\n', Rows(count).Prepend([.. Header]).Select(row => string.Join(',', row)))
        );

    private static string WriteXlsx(Bench bench, int count)
    {
        var path = Path.Combine(bench.Folder, $"{count}.xlsx");
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("FMEDA").FirstCell().InsertData(Rows(count).Prepend([.. Header]));
        workbook.SaveAs(path);
        return path;
    }
}
