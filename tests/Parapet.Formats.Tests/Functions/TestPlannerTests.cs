using CsCheck;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Planning;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Functions;

public class TestPlannerTests
{
    private const string Valve = "devices: {v: {type: A, useful_life: 20 y, rates: {du: 1000 FIT, su: 2000 FIT}}}\n";

    [Fact]
    public void The_plan_is_the_cheapest_that_brute_force_finds()
    {
        // Intervals that do not divide one another make the PFD rise and fall, and a bypass makes short ones worse.
        double[] years = [0.5, 1.5, 2, 5];
        var feasible = 0;
        Gen.Select(Gen.Int[1, 50].Array[4], Gen.Int[40, 400].Array[2], Gen.Bool.Select(has => has ? "12 h" : "0"))
            .Check(
                drawn =>
                {
                    var (costs, rrf, bypass) = drawn;
                    string Study(double[] every) =>
                        $$$"""
                            planning: {intervals: [0.5 y, 1.5 y, 2 y, 5 y]}
                            {{{Valve}}}
                            functions:
                              a:
                                target: {rrf: {{{rrf[0]}}} }
                                subsystems:
                                  own: {device: v, voting: 1oo2, beta: 10%, tests: [{coverage: 1, every: {{{every[
                                0
                            ]}}} y, cost: {{{costs[0]}}} }]}
                                  shared: &shared
                                    device: v
                                    tags: [XV-1]
                                    tests:
                                      - {coverage: 60%, every: {{{every[1]}}} y, cost: {{{costs[
                                1
                            ]}}}, bypass: {{{bypass}}} }
                                      - {coverage: 1, every: {{{every[2]}}} y, cost: {{{costs[2]}}} }
                              b:
                                target: {rrf: {{{rrf[1] / 2}}} }
                                subsystems:
                                  own: {device: v, tests: [{coverage: 1, every: {{{every[3]}}} y, cost: {{{costs[
                                3
                            ]}}} }]}
                                  shared: *shared
                            """;
                    double Cost(double[] every) =>
                        (2 * costs[0] / every[0]) + Enumerable.Range(1, 3).Sum(i => costs[i] / every[i]);
                    bool Meets(double[] every) =>
                        Read(Study(every))
                            .All(f =>
                                f.Target.Allows(
                                    CompiledFunction.Of(f, AnalysisContext.Default).Performance.PfdAvg,
                                    f.Demand
                                )
                            );
                    var all = Enumerable
                        .Range(0, 256)
                        .Select(n => new[] { 0, 2, 4, 6 }.Select(bit => years[(n >> bit) & 3]).ToArray());
                    var cheapest = all.OrderBy(Cost).FirstOrDefault(Meets);

                    var plan = Plan(Study([2, 2, 2, 2]));

                    Assert.True(plan.IsCheapest);
                    Assert.Equal(cheapest is not null, plan.Functions.Values.All(f => f.Planned <= f.Limit));
                    if (cheapest is not null)
                    {
                        Close.To(Cost(cheapest), plan.CostPerYear);
                        Assert.True(Meets([.. plan.Tests.Select(test => test.Planned.Every.Years)]));
                        Interlocked.Increment(ref feasible);
                    }
                },
                cases: 4
            );
        Assert.InRange(feasible, 2, 4);
    }

    [Theory]
    [InlineData("", "cost: 100", 2, 50, 0)]
    [InlineData("", "cost: 100, longest: 18 months", 1, 100, 0)]
    [InlineData("", "down_time: 8 h", 2, 0, 4)]
    [InlineData("turnaround_every: 18 months, down_time_cost: 10", "cost: 90, down_time: 8 h", 1.5, 60, 0)]
    [InlineData("turnaround_every: 18 months, down_time_cost: 1", "cost: 90, down_time: 8 h", 2, 49, 4)]
    [InlineData(
        "turnarounds: [2025-01-01, 2025-07-01, 2026-07-01]",
        "cost: 546, needs_turnaround: true",
        546 / 365.0,
        365,
        0
    )]
    public void One_valve_takes_the_cheapest_interval_under_its_limit(
        string planning,
        string effort,
        double years,
        double cost,
        double down
    )
    {
        // λT/2 reaches 1e-2 at 2.28 y.
        var plan = Plan($"planning: {{{planning}}}\n{One("target: {sil: 2}", "coverage: 1, " + effort)}");

        Assert.Equal(years, Assert.Single(plan.Tests).Planned.Every.Years, 1e-9);
        Assert.Equal(cost, plan.CostPerYear, 1e-9);
        Assert.Equal(down, plan.DownHoursPerYear, 1e-9);
    }

    [Theory]
    [InlineData("target: {sil: 2}, mission_time: 4 y", "coverage: 70%", false)]
    [InlineData("target: {sil: 3}", "coverage: 1", false)]
    [InlineData("mttr: 8 h", "coverage: 1", null)]
    public void What_no_interval_can_show_is_not_met_and_gets_no_rarer_tests(string keys, string test, bool? meets)
    {
        var plan = Plan(One(keys, test + ", cost: 1"));

        Assert.Equal(meets, plan.Functions["f"].MeetsTarget);
        Assert.InRange(plan.Tests[0].Planned.Every.Years, 0, 1);
        Assert.Equal(meets == false, plan.Headlines.Any(headline => headline.Missed));
    }

    [Theory]
    [InlineData("coverage: 1", "nothing to plan")]
    [InlineData("coverage: 1, cost: 1, down_time: 1 h", "down_time_cost")]
    [InlineData("coverage: 1, cost: 1, needs_turnaround: true", "the study has none")]
    [InlineData("coverage: 1, cost: 1, longest: 1 d", "no interval")]
    public void What_is_missing_is_named_with_its_line(string test, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Plan(One("target: {sil: 2}", test))).Problems);

        Assert.Contains(cause, problem.Message);
        Assert.Equal(2, problem.Place.Line);
    }

    [Fact]
    public void Cancelling_stops_the_search()
    {
        using var source = new CancellationTokenSource();
        var context = new AnalysisContext { Cancellation = source.Token, Progress = _ => source.Cancel() };

        Assert.ThrowsAny<OperationCanceledException>(() =>
            TestPlanner.Run(Read(One("target: {sil: 2}", "coverage: 1, cost: 1")), new Notes(), context)
        );
    }

    private static string One(string keys, string test) =>
        Valve + $"functions: {{f: {{{keys}, subsystems: {{s: {{device: v, tests: [{{every: 1 y, {test}}}]}}}}}}}}";

    private static IReadOnlyList<SafetyFunction> Read(string text) =>
        StudyReader.Read(StudyFiles.FromText(text), new Notes()).Functions;

    private static TestPlanResult Plan(string text) =>
        TestPlanner.Run(Read(text), new Notes(), AnalysisContext.Default);
}
