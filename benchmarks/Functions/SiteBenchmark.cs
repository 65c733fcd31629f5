using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Benchmarks.Functions;

/// <summary>
/// Times <c>parapet sil --json</c> on generated sites. No two functions are alike, and each gets all of its advice.
/// </summary>
internal sealed class SiteBenchmark : IBenchmark
{
    private const int Models = 100;
    private static readonly string[] Votings = ["1oo1", "1oo2", "2oo3"];

    public string Name => "functions";

    public string Description =>
        "SIL verification of sites of 750 to 6,000 functions. --keep FILE saves the site of 3,000, and --release FILE "
        + "also times that executable on it.";

    public void Run(Bench bench)
    {
        SiteSize[] sites = [new(750), new(1500), new(3000), new(6000), new(300, Uncertain: true)];
        if (bench.Option("keep") is { } path)
        {
            File.WriteAllText(path, Site(3000, uncertain: false));
        }

        Bench.Table(
            ["Functions", "Error factors", "Time (s)", "CPU (s)", "CPU per function (ms)", "Memory (MB)"],
            sites.Select(site =>
            {
                var run = bench.Time("sil", bench.Write("site.yaml", Site(site.Count, site.Uncertain)), "--json");
                double[] figures = [run.Seconds, run.CpuSeconds, 1000 * run.CpuSeconds / site.Count, run.Megabytes];
                string[] row =
                [
                    $"{site.Count}",
                    site.Uncertain ? "on every valve" : "none",
                    .. figures.Select(figure => Words.Number(figure)),
                ];
                return row;
            })
        );
        if (bench.Option("release") is { } release)
        {
            CompareWith(release, bench);
        }
    }

    // The two take turns, and the least time of each counts, since other work on the machine only adds to it.
    private static void CompareWith(string release, Bench bench)
    {
        string[] arguments = ["sil", bench.Write("site.yaml", Site(3000, uncertain: false)), "--json"];
        var before = new List<Timing>();
        var now = new List<Timing>();
        for (var round = 0; round < 3; round++)
        {
            before.Add(Timing.OfProcess(release, arguments));
            now.Add(Timing.OfProcess(bench.Parapet, arguments));
        }

        string[] Row(string name, Func<Timing, double> figure) =>
            [
                name,
                Words.Number(before.Min(figure)),
                Words.Number(now.Min(figure)),
                Words.Number(before.Min(figure) / now.Min(figure)),
            ];
        Bench.Table(
            ["3,000 functions", "Release", "Now", "Ratio"],
            [Row("Time (s)", run => run.Seconds), Row("CPU (s)", run => run.CpuSeconds)]
        );
    }

    private static string Site(int count, bool uncertain)
    {
        var random = new SeededRandom(1);
        var devices = Enumerable.Range(0, Models).Select(i => Devices(i, uncertain, random));
        var functions = Enumerable.Range(0, count).Select(i => Function(i, random));
        return string.Join('\n', ["devices:", .. devices, "functions:", .. functions]);
    }

    private static string Devices(int index, bool uncertain, SeededRandom random)
    {
        string Fit(int least, int most) => $"{least + random.Below(most - least)} FIT";
        return $$"""
              sensor{{index}}:
                type: B
                useful_life: 20 y
                rates: { du: {{Fit(50, 500)}}, dd: {{Fit(500, 3000)}}, su: {{Fit(100, 900)}} }
                tests: { loop: 90% }
              solver{{index}}:
                type: B
                useful_life: 20 y
                rates: { du: {{Fit(5, 20)}}, dd: {{Fit(800, 2000)}}, sd: {{Fit(800, 2000)}} }
              valve{{index}}:
                type: A
                useful_life: 20 y
                error_factor: {{(uncertain ? 3 : 1)}}
                rates: { du: {{Fit(400, 2000)}}, su: {{Fit(1500, 3000)}} }
                tests: { partial-stroke: 60%, full-stroke: 85% }
            """;
    }

    private static string Function(int index, SeededRandom random)
    {
        string Pick(params string[] choices) => choices[random.Below(choices.Length)];
        var full = Pick("", ", { coverage: 100%, every: 5 y }");
        var partial = Pick("1 month", "3 months", "6 months");
        return $$"""
              trip-{{index}}:
                target: { sil: {{Pick("1", "2", "2", "3")}} }
                subsystems:
                  sensors:
                    device: sensor{{random.Below(Models)}}
                    voting: {{Pick(Votings)}}
                    beta: 5%
                    stagger: {{Pick("false", "false", "true")}}
                    tests: [{ test: loop, every: {{Pick("1 y", "2 y")}} }{{full}}]
                  solver:
                    device: solver{{random.Below(Models)}}
                    voting: {{Pick(Votings)}}
                    beta: 2%
                    tests: [{ coverage: 100%, every: 5 y }]
                  valves:
                    device: valve{{random.Below(Models)}}
                    voting: {{Pick("1oo1", "1oo2")}}
                    beta: 10%
                    mttr: 24 h
                    tests: [{ test: partial-stroke, every: {{partial}} }, { test: full-stroke, every: 1 y }{{full}}]
            """;
    }

    private sealed record SiteSize(int Count, bool Uncertain = false);
}
