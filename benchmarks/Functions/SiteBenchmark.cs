using Parapet.Benchmarks.Harness;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Benchmarks.Functions;

/// <summary>Times <c>parapet sil --json</c> on generated sites. No two functions are alike, and each gets all of its advice.</summary>
internal sealed class SiteBenchmark : IBenchmark
{
    private const int Models = 100;
    private static readonly string[] Votings = ["1oo1", "1oo2", "2oo3"];

    public string Name => "functions";

    public string Description => "SIL verification of sites of 750 to 6,000 three-subsystem functions. --keep FILE saves the site of 3,000.";

    public void Run(Bench bench)
    {
        (int Count, bool Uncertain)[] sites = [(750, false), (1500, false), (3000, false), (6000, false), (300, true)];
        if (bench.Option("keep") is { } path)
        {
            File.WriteAllText(path, Site(3000, uncertain: false));
        }

        Bench.Table(["Functions", "Error factors", "Time (s)", "CPU (s)", "CPU per function (ms)", "Memory (MB)"], sites.Select(site =>
        {
            var run = bench.Time("sil", bench.Write("site.yaml", Site(site.Count, site.Uncertain)), "--json");
            return (IReadOnlyList<string>)
            [
                $"{site.Count}", site.Uncertain ? "on every valve" : "none",
                .. new[] { run.Seconds, run.CpuSeconds, 1000 * run.CpuSeconds / site.Count, run.Megabytes }.Select(figure => Words.Number(figure)),
            ];
        }));
    }

    private static string Site(int count, bool uncertain)
    {
        var random = new SeededRandom(1);
        string Pick(params string[] choices) => choices[random.Below(choices.Length)];
        string Fit(int least, int most) => $"{least + random.Below(most - least)} FIT";
        var lines = new List<string> { "devices:" };
        for (var i = 0; i < Models; i++)
        {
            lines.Add($"  sensor{i}: {{type: B, useful_life: 20 y, rates: {{du: {Fit(50, 500)}, dd: {Fit(500, 3000)}, su: {Fit(100, 900)}}}, tests: {{loop: 90%}}}}");
            lines.Add($"  solver{i}: {{type: B, useful_life: 20 y, rates: {{du: {Fit(5, 20)}, dd: {Fit(800, 2000)}, sd: {Fit(800, 2000)}}}}}");
            lines.Add($"  valve{i}: {{type: A, useful_life: 20 y, rates: {{du: {Fit(400, 2000)}, su: {Fit(1500, 3000)}}}, "
                + $"tests: {{partial-stroke: 60%, full-stroke: 85%}}{(uncertain ? ", error_factor: 3" : "")}}}");
        }

        lines.Add("functions:");
        for (var i = 0; i < count; i++)
        {
            var full = Pick("", ", {coverage: 100%, every: 5 y}");
            lines.Add($"  trip-{i}:\n    target: {{sil: {Pick("1", "2", "2", "3")}}}\n    subsystems:");
            lines.Add($"      sensors: {{device: sensor{random.Below(Models)}, voting: {Pick(Votings)}, beta: 5%, stagger: {Pick("false", "false", "true")}, "
                + $"tests: [{{test: loop, every: {Pick("1 y", "2 y")}}}{full}]}}");
            lines.Add($"      solver: {{device: solver{random.Below(Models)}, voting: {Pick(Votings)}, beta: 2%, tests: [{{coverage: 100%, every: 5 y}}]}}");
            lines.Add($"      valves: {{device: valve{random.Below(Models)}, voting: {Pick("1oo1", "1oo2")}, beta: 10%, mttr: 24 h, "
                + $"tests: [{{test: partial-stroke, every: {Pick("1 month", "3 months", "6 months")}}}, {{test: full-stroke, every: 1 y}}{full}]}}");
        }

        return string.Join('\n', lines);
    }
}
