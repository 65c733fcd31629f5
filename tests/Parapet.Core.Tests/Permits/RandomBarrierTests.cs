using MathNet.Numerics.Distributions;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Tests.Permits;

/// <summary>PARAPET_FUZZ=20 checks twenty times as many barriers, and simulates as long as the tool does.</summary>
public class RandomBarrierTests(ITestOutputHelper output)
{
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("PARAPET_FUZZ"), out var factor)
        ? factor
        : 1;

    [Fact]
    public void Exact_values_fall_inside_the_simulators_intervals_as_often_as_their_confidence_says()
    {
        var (scores, runs, least) = (new List<double>(), 0L, 1.0);
        foreach (var seed in Enumerable.Range(1, 6 * Scale))
        {
            var site = RandomSites.Make(seed, decades: 4);
            var exact = site.Assess(options: new() { Method = SolveMethod.Exact });
            Assert.All(exact.Templates, template => Assert.True(template.Value > 0, template.Key));
            var goal = new SimulationGoal(seed, Precision: 0.2);
            foreach (var (name, metric) in exact.Metrics["barrier"].Where(pair => pair.Value.Value is > 0 and < 0.5))
            {
                var estimate = site.Simulate(name, Scale > 1 ? goal : goal with { FewestRuns = 4096 });
                scores.Add(2.5758 * (estimate.Value - metric.Value) / (estimate.High - estimate.Value));
                (runs, least) = (runs + estimate.Runs, Math.Min(least, metric.Value));
                Assert.True(
                    Math.Abs(scores[^1]) < 5,
                    $"Seed {seed}, {name}: {metric.Value} against {estimate.Value} in {estimate.Runs} runs"
                );
            }
        }

        var (outside, spread) = (
            scores.Count(score => Math.Abs(score) > 2.5758),
            Math.Sqrt(scores.Average(score => score * score))
        );
        output.WriteLine(
            $"{outside} of {scores.Count} outside; mean score {scores.Average():F3}, spread {spread:F3}; "
                + $"{runs / scores.Count} runs each; least {least:G2}"
        );
        Assert.True(
            1 - Binomial.CDF(0.01, scores.Count, outside - 1) > 0.001,
            $"{outside} of {scores.Count} are outside"
        );

        // Intervals that are too wide would hold the values as well, so the errors must also have the spread that they
        // claim.
        Assert.InRange(spread, 0.7, 1.3);
        Assert.InRange(scores.Average() * Math.Sqrt(scores.Count), -4, 4);
    }

    [Fact]
    public void The_net_means_what_a_direct_reading_of_the_barrier_does()
    {
        const int runs = 2500;
        foreach (var seed in Enumerable.Range(1, 3 * Scale))
        {
            var site = RandomSites.Make(seed, decades: 0.7);
            var exact = site.Assess(options: new() { Method = SolveMethod.Exact });
            foreach (var (name, hits) in DirectReading.Count(site, runs, seed))
            {
                var value = exact.Metric(name).Value;
                Assert.True(
                    Math.Abs(hits - (runs * value)) <= (4.5 * Math.Sqrt(runs * value * (1 - value))) + 2,
                    $"Seed {seed}, {name}: {value} against {hits} hits"
                );
            }
        }
    }

    [Fact]
    public void Sites_that_differ_in_one_thing_never_share_a_net_wrongly()
    {
        const string study = """
            equipment:
              A: {failure_rate: 1e-5 /h, last_renewed: 2026-01-01, group: g, beta: 5%, modes: {late: 30%, off: 70%}}
              B: {failure_rate: 1e-5 /h, last_renewed: 2026-06-01, group: g, fails_when: {failed: U is failed}}
              U: {failure_rate: 2e-6 /h, last_renewed: 2026-03-01, uses: 1}
            barriers:
              barrier:
                events: {leak: {rate: 1e-2 /h, blocked_by: U}, fire: {rate: 1 /h, when: leak is undetected}}
                detection: [{by: [A, B], event: leak, in: {healthy: {on_time: 90%}, late: {late: 50%}}}]
                metrics: {m: {occurs: fire}}
            permits: {WP1: {from: 2027-03-01T07:00, to: 2027-03-01T19:00}}
            """;
        string[] edits =
        [
            "A>C",
            "U>V",
            "2026-01>2025-01",
            "5%>9%",
            "g, beta>h, beta",
            "30%, off: 70>60%, off: 40",
            "U is failed>A is late",
            "uses: 1>uses: 2",
            "2e-6>3e-6",
            "by: U>by: A",
            "rate: 1 />rate: 2 /",
            "leak is undetected>leak",
            "B], >B], voting: 2ooN, ",
            "90%>80%",
            "50%>40%",
            "occurs: fire>occurs: leak",
            "when: leak>when: not leak",
        ];
        var cache = new NetCache();
        Assert.All(edits.Select(edit => study.Replace(edit.Split('>')[0], edit.Split('>')[1])).Prepend(study), text =>
        {
            var site = Sites.Read(text);
            var shared = new PermitAssessor(site, AnalysisContext.Default, cache: cache).Assess(
                site.Permits[0],
                new Notes()
            );
            Assert.Equal(site.Exact(), shared.Metric().Value);
        });
    }

    [Fact]
    public void A_cache_changes_no_result()
    {
        var (site, cache) = (RandomSites.Make(3, decades: 2), new NetCache());
        static List<double> Values(Site site, NetCache cache) =>
            [
                .. new PermitAssessor(site, AnalysisContext.Default, cache: cache)
                    .Assess(site.Permits[0], new Notes())
                    .Metrics["barrier"]
                    .Values.Select(m => m.Value),
            ];
        var first = Values(site, cache);
        Site[] changed = [site.With(Sites.Swap("B", 1, 2)), site.With(site.Equipment[1] with { State = "omission" })];
        Assert.All(changed, other => Assert.Equal(Values(other, new NetCache()), Values(other, cache)));
        Assert.Equal(first, Values(site, cache));
    }
}
