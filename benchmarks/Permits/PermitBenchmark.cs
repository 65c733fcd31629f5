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
        "The gas leakage case, exact and simulated; a module of 60 detectors; meetings of 100 to 400 permits.";

    public void Run(Bench bench)
    {
        var paper = StudyReader.Read(StudyFiles.OnDisk("examples/gas-leak/gas-leak.yaml"), new Notes()).Site;
        var module = StudyReader.Read(StudyFiles.FromText(Modules.Study(1, 2)), new Notes()).Site;
        Bench.Table(
            ["In process, with nothing cached", "Verdict and causes (ms)", "With remedies (ms)", "Method"],
            [
                InProcess("The paper's case, 4 metrics", paper),
                InProcess("60 detectors, half on one supply, 4 metrics", module),
            ]
        );
        Bench.Table(
            ["The paper's 1.7e-8 metric, ±10% at 99%", "Value", "Runs", "Plain simulation needs", "Ratio"],
            Enumerable.Range(1, 3).Select(seed => Simulated(paper, seed))
        );
        Bench.Table(
            ["Meeting, whole process", "Warnings", "Seconds", "CPU seconds", "MB"],
            Enumerable.Range(0, 3).Select(doublings => Meeting(bench, 10 << doublings))
        );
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
        var study = Modules.Study(modules, 10);
        var timing = bench.Time("permit", bench.Write($"meeting-{modules}.yaml", study), "--json");
        var results = PermitMeeting
            .Assess(
                StudyReader.Read(StudyFiles.FromText(study), new Notes()).Site,
                new Notes(),
                AnalysisContext.Default
            )
            .Results;
        return
        [
            $"{results.Count} permits over {modules} modules",
            $"{results.Count(result => result.Verdict == Verdict.Warning)}",
            Words.Number(timing.Seconds),
            Words.Number(timing.CpuSeconds),
            Words.Number(timing.Megabytes),
        ];
    }
}
