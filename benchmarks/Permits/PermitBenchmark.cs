using Parapet.Benchmarks.Harness;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Formats.Studies;

namespace Parapet.Benchmarks.Permits;

internal sealed class PermitBenchmark : IBenchmark
{
    private const double Z99 = 2.5758;

    public string Name => "permits";

    public string Description =>
        "The gas leakage case, a vote over 60 detectors, the choice of method, a platform and large meetings. "
        + "--released PATH adds an earlier release.";

    public void Run(Bench bench)
    {
        var paper = StudyReader.Read(StudyFiles.OnDisk("examples/gas-leak/gas-leak.yaml"), new Notes()).Site;
        var module = Read(Modules.Study(1, 2));
        Bench.Table(
            ["In process, with nothing cached", "Verdict and causes (ms)", "With remedies (ms)", "Method"],
            [
                InProcess("The paper's case, 4 metrics", paper),
                InProcess("60 detectors, half on one supply, 4 metrics", module),
                InProcess("A 2ooN vote over 60 ageing detectors", Read(Modules.Vote())),
            ]
        );
        Bench.Table(
            ["The paper's 1.7e-8 metric, ±10% at 99%", "Value", "Runs", "Plain simulation needs", "Ratio"],
            Enumerable.Range(1, 3).Select(seed => Simulated(paper, seed))
        );
        Bench.Table(
            [
                "A leak that recurs, whole process",
                "Auto (CPU s)",
                "Simulated (CPU s)",
                "Exact (CPU s)",
                "Auto / better",
            ],
            Enumerable.Range(2, 5).Select(detectors => Choice(bench, detectors))
        );
        Bench.Table(
            [
                "Meeting with remedies, whole process",
                "Warnings",
                "Seconds",
                "CPU seconds",
                "MB",
                "Earlier release / this, CPU",
            ],
            [
                Meeting(bench, "The platform's 40 permits", "examples/platform", null),
                .. Enumerable.Range(0, 3).Select(doublings => Meeting(bench, 10 << doublings)),
            ]
        );
    }

    private static Site Read(string study) => StudyReader.Read(StudyFiles.FromText(study), new Notes()).Site;

    // With more detectors the exact solver takes many times as long as simulation, and is not waited for.
    private static string[] Choice(Bench bench, int detectors)
    {
        const int mostSolvedExactly = 4;
        var study = bench.Write($"recurring-{detectors}.yaml", Modules.RecurringLeak(detectors));
        double Seconds(string method) => bench.Time("permit", study, "WELD", "--method", method, "--json").CpuSeconds;
        var auto = Seconds("auto");
        var simulated = Seconds("simulate");
        double? exact = detectors <= mostSolvedExactly ? Seconds("exact") : null;
        return
        [
            $"{detectors} detectors",
            Words.Number(auto),
            Words.Number(simulated),
            exact is { } known ? Words.Number(known) : "not run",
            Words.Number(auto / Math.Min(simulated, exact ?? simulated), 2),
        ];
    }

    private static string[] InProcess(string name, Site site)
    {
        PermitResult Assess(bool withRemedies) =>
            new PermitAssessor(site, AnalysisContext.Default).Assess(site.Permits[0], new Notes(), withRemedies);
        string Milliseconds(bool withRemedies) =>
            Words.Number(1000 * Timing.OfWork(() => Assess(withRemedies), repeats: 21));
        var methods = Assess(false)
            .Metrics.Values.SelectMany(metrics => metrics.Values)
            .Select(metric => metric.Method)
            .Distinct();
        return [name, Milliseconds(false), Milliseconds(true), string.Join(", ", methods)];
    }

    private static string[] Simulated(Site paper, int seed)
    {
        var alone = paper with { Permits = [paper.Permits[0]] };
        var options = new PermitOptions
        {
            Method = SolveMethod.Simulate,
            Seed = seed,
            Precision = 0.1,
        };
        var metric = new PermitAssessor(alone, AnalysisContext.Default, options)
            .Assess(alone.Permits[0], new Notes())
            .Metrics["GasDetectionX"]["missed-X1"];
        var plain = Math.Pow(Z99 / options.Precision, 2) / metric.Value;
        return
        [
            $"seed {seed}",
            Words.Scientific(metric.Value),
            Words.Number(metric.Runs),
            Words.Scientific(plain),
            Words.Scientific(plain / metric.Runs),
        ];
    }

    private static string[] Meeting(Bench bench, int modules)
    {
        var study = bench.Write($"meeting-{modules}.yaml", Modules.Study(modules, 10));
        return Meeting(bench, $"{10 * modules} permits over {modules} modules", study, bench.Option("released"));
    }

    private static string[] Meeting(Bench bench, string name, string study, string? released)
    {
        var timing = bench.Time("permit", study, "--json");
        var earlier = released is null
            ? ""
            : Words.Number(Timing.OfProcess(released, ["permit", study, "--json"]).CpuSeconds / timing.CpuSeconds, 2);
        var site = StudyReader.Read(StudyFiles.OnDisk(study), new Notes()).Site;
        var results = PermitMeeting.Assess(site, new Notes(), AnalysisContext.Default).Results;
        return
        [
            name,
            $"{results.Count(result => result.Verdict == Verdict.Warning)}",
            Words.Number(timing.Seconds),
            Words.Number(timing.CpuSeconds),
            Words.Number(timing.Megabytes),
            earlier,
        ];
    }
}
