using CsCheck;
using Parapet.Core.Execution;

namespace Parapet.Workspace.Tests;

public class CacheTests
{
    private static readonly string[] Kinds = ["device", "function", "hazard", "permit"];

    private static readonly Func<OpenStudy, OpenStudy>[] Edits =
    [
        study => study.Set("functions.c1-low-level.subsystems.valve.tests.1.every", "3 y"),
        study => study.Set("functions.c1-low-level.subsystems.sensors.beta", "10%"),
        study => study.Set("functions.c2-low-level.subsystems.valve.tests.0.every", "6 months"),
        study => study.Set("functions.c1-low-level.subsystems.logic.tests.0.coverage", "80%"),
        study => study.Set("functions.c2-high-level.target.sil", "3"),
        study => study.Set("devices.level-switch.rates.du", "6000 FIT"),
        study => study.Set("devices.esdv.tests.leak-test.reveals.LCP", "50%"),
        study => study.Set("devices.3144P.alarm", "high"),
        study => study.Set("plant.failures.V3 open.frequency", "2 /y"),
        study => study.Set("plant.failures.RV1 fail-danger.tested_every", "5 y"),
        study => study.Set("plant.orders.C1 level low.0.causal", "2"),
        study => study.Set("plant.hazards.overpressure.tolerable", "1e-2 /y"),
        study => study.Set("plant.loops.LLTL2.last_tested", "2026-06-01T00:00"),
        study => study.Add("plant.boundary", "L1 liquid flow high"),
        study => study.Set("equipment.GD1.last_renewed", "2027-02-01T00:00"),
        study => study.Set("equipment.GD3.state", "omission"),
        study => study.Set("barriers.gas-detection.events.leak-north.rate", "1e-6 /h"),
        study => study.Set("permits.WP2.status", "released"),
        study => study.Set("permits.WP3.from", "2027-03-02T00:00"),
        study => study.Add("permits.WP3.isolates", "LT2A"),
        study => study.Set("time_zone", "UTC"),
        study => study.Set("devices.solver.description", "Moves every line after it"),
        study => study.Study.Site.Permits.Any(permit => permit.Id == "WP1") ? study.Remove("permits.WP1") : study,
        study => study.Text().Contains("TV4") ? study.Rename("plant.items.TV4", "XV9") : study,
    ];

    [Fact]
    public void Any_sequence_of_edits_gives_the_results_of_a_fresh_read_and_undoing_it_restores_the_bytes()
    {
        var original = Studies.Example("ammonia");
        var first = OpenStudy.Of(original.InMemory());
        Gen.Shuffle(Enumerable.Range(0, Edits.Length).ToArray(), 4)
            .Check(
                picks =>
                {
                    var study = first;
                    foreach (var pick in picks)
                    {
                        study = Edits[pick](study);
                        study.Assess(AnalysisContext.Default);
                    }

                    Assert.Equal(study.Fresh().Json().ToJsonString(), study.Json().ToJsonString());
                    while (study.CanUndo)
                    {
                        study = study.Undo();
                    }

                    Assert.Equal(original.YamlFiles[0].Bytes, study.YamlFiles[0].Bytes);
                },
                cases: 10
            );
    }

    [Theory]
    [InlineData("functions.c1-low-level.subsystems.valve.tests.1.every", "3 y", "function hazard permit")]
    [InlineData("plant.failures.V3 open.frequency", "0.9 /y", "hazard permit")]
    [InlineData("permits.WP3.description", "Calibrate it", "permit")]
    [InlineData("name", "Another name", "")]
    public void An_edit_solves_again_only_what_it_touches(string path, string value, string kinds)
    {
        var study = Studies.Example("ammonia");
        study.Assess(AnalysisContext.Default);
        var before = Kinds.ToDictionary(kind => kind, study.Cache.TimesSolved);
        Assert.All(before.Values, times => Assert.True(times > 0));

        study.Set(path, value).Assess(AnalysisContext.Default);
        var again = Kinds.ToDictionary(kind => kind, kind => study.Cache.TimesSolved(kind) - before[kind]);
        Assert.Equal(kinds, string.Join(' ', Kinds.Where(kind => again[kind] > 0)));
        Assert.InRange(again["function"], 0, 1);
    }

    [Fact]
    public void Every_example_can_be_cached()
    {
        var folders = Directory
            .GetDirectories(Repository.PathOf("examples"))
            .Where(folder => Directory.GetFiles(folder, "*.yaml").Length > 0);
        Assert.All(folders, folder =>
        {
            var study = OpenStudy.FromDisk(folder);
            study.Assess(AnalysisContext.Default);
            Assert.Empty(study.Cache.Obstacles);
            Assert.DoesNotContain(study.Diagnostics.Warnings, warning =>
                warning.Code == Formats.Studies.UnusedKeys.Code
            );
        });
    }

    [Fact]
    public void A_cancelled_run_leaves_nothing_in_the_cache_that_could_stop_or_change_the_next()
    {
        var expected = Studies.Example("ammonia").Json().ToJsonString();
        foreach (var lastReport in new[] { 1, 3, 6, 10 })
        {
            var study = Studies.Example("ammonia");
            using var stop = new CancellationTokenSource();
            var reports = 0;
            var context = new AnalysisContext
            {
                Cancellation = stop.Token,
                Progress = _ => CancelAt(Interlocked.Increment(ref reports)),
            };
            Assert.ThrowsAny<OperationCanceledException>(() => study.Assess(context));
            Assert.Equal(expected, study.Json().ToJsonString());
            study
                .Set("plant.failures.V3 open.frequency", "2 /y")
                .Set("permits.WP3.to", "2027-03-02T08:00")
                .Assess(AnalysisContext.Default);

            void CancelAt(int report)
            {
                if (report == lastReport)
                {
                    stop.Cancel();
                }
            }
        }
    }
}
