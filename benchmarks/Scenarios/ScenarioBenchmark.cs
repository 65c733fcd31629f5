using Parapet.Benchmarks.Harness;

namespace Parapet.Benchmarks.Scenarios;

internal sealed class ScenarioBenchmark : IBenchmark
{
    private const int Scenarios = 5000;
    private const int Functions = 500;

    public string Name => "scenarios";

    public string Description =>
        "A site's LOPA of 5,000 scenarios and 500 functions. --keep FILE only writes the study.";

    public void Run(Bench bench)
    {
        var yaml = new RefineryStudy(Scenarios, Functions).ToYaml();
        if (bench.Option("keep") is { } kept)
        {
            File.WriteAllText(kept, yaml);
            return;
        }

        var study = bench.Write("refinery.yaml", yaml);
        var tenth = bench.Write("tenth.yaml", new RefineryStudy(Scenarios / 10, Functions / 10).ToYaml());
        var documents = Path.Combine(bench.Folder, "documents");
        var runs = new OrderedDictionary<string, Timing>
        {
            ["`check`"] = bench.Time("check", study),
            ["`assess --json`"] = bench.Time("assess", study, "--json"),
            ["`assess --json`, a tenth of the study"] = bench.Time("assess", tenth, "--json"),
            ["`assess --report` as HTML"] = bench.Time(
                "assess",
                study,
                "--report",
                Path.Combine(bench.Folder, "r.html")
            ),
            ["`documents`, all 18 files"] = bench.Time("documents", study, "--out", documents),
        };
        var reading = runs["`check`"].Seconds;
        var rows = new List<string[]>();
        foreach (var (work, timing) in runs)
        {
            rows.Add([work, $"{timing.Seconds:0.0}", $"{timing.Seconds / reading:0.0}", $"{timing.Megabytes:0}"]);
        }

        Bench.Table(["Work", "Seconds", "Times reading", "MB"], rows);
    }
}
