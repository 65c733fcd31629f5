using Parapet.Benchmarks.Harness;
using Parapet.Core.Execution;
using Parapet.Formats.Studies;
using Parapet.Workspace;
using Parapet.Workspace.Edits;

namespace Parapet.Benchmarks.Studies;

internal sealed class EditBenchmark : IBenchmark
{
    private const string Flagship = "examples/ammonia";
    private const int WarmUpRuns = 30;

    public string Name => "edit";

    public string Description => "Assessing examples/ammonia again after one edit, warm, against assessing all of it.";

    public void Run(Bench bench)
    {
        var study = OpenStudy.FromDisk(Flagship);
        var edits = 0;
        for (var run = 0; run < WarmUpRuns; run++)
        {
            AssessAfresh();
        }

        var whole = Timing.OfWork(AssessAfresh);
        List<string[]> rows = [Row("Everything, with no cache", whole)];
        Measure("One test interval", "functions.c1-low-level.subsystems.valve.tests.1.every", n => $"{17000 + n} h");
        Measure("One initiator's frequency", "plant.failures.V3 open.frequency", n => $"{500 + n}e-3 /y");
        Measure("One detector's failure rate", "equipment.GD1.failure_rate", n => $"{9000 + n}e-8 /h");
        Measure("The study's name", "name", n => $"Version {n}");
        Bench.Table(["Edit, read and assess", "Milliseconds", "Share of everything"], rows);

        // Each edit writes a value that the cache has not seen.
        void Measure(string title, string path, Func<int, string> value) =>
            rows.Add(
                Row(
                    title,
                    Timing.OfWork(() =>
                    {
                        study = study.Apply(new SetValue(study.PathOf(path), value(edits++)));
                        study.Assess(AnalysisContext.Default);
                    })
                )
            );

        string[] Row(string title, double seconds) => [title, $"{1000 * seconds:0}", $"{seconds / whole:0.00}"];
    }

    private static void AssessAfresh() =>
        OpenStudy.ForOneRun(StudyFiles.OnDisk(Flagship)).Assess(AnalysisContext.Default);
}
