using Parapet.Benchmarks.Harness;

namespace Parapet.Benchmarks.Studies;

internal sealed class StudyBenchmark : IBenchmark
{
    private const string Flagship = "examples/ammonia";

    public string Name => "study";

    public string Description => "The whole of examples/ammonia, against the tool's start-up.";

    public void Run(Bench bench)
    {
        var startUp = bench.Time("--version");
        (string Work, Timing Timing)[] runs =
        [
            ("`--version`", startUp),
            ("`check`", bench.Time("check", Flagship)),
            ("`assess`", bench.Time("assess", Flagship)),
            (
                "`assess --report` as HTML",
                bench.Time("assess", Flagship, "--report", Path.Combine(bench.Folder, "report.html"))
            ),
            (
                "`assess --report` as XLSX",
                bench.Time("assess", Flagship, "--report", Path.Combine(bench.Folder, "report.xlsx"))
            ),
        ];
        Bench.Table(
            ["Work", "Seconds", "Times start-up", "MB"],
            runs.Select(run =>
                new[]
                {
                    run.Work,
                    $"{run.Timing.Seconds:0.00}",
                    $"{run.Timing.Seconds / startUp.Seconds:0.0}",
                    $"{run.Timing.Megabytes:0}",
                }
            )
        );
    }
}
