using Parapet.Core.Execution;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Studies;

namespace Parapet.Core.Tests.Scenarios;

public class RequirementTests
{
    private static readonly string Study = $$$"""
        functions:
          f1: {{{Lopa.Function("LT1")}}}
        severities: {major: {tolerable: 1e-3 /y}}
        layers:
          f1: {type: trip}
          planned: {type: trip}
          other: {type: trip}
        scenarios:
          a: {severity: major, causes: {c: {frequency: 0.2 /y, layers: [f1]} } }
          b: {severity: major, causes: {c: {frequency: 0.1 /y, layers: [f1]} } }
        """;

    [Fact]
    public void A_function_with_no_target_takes_its_strictest_requirement()
    {
        var function = Lopa.Of(Study).All.Functions.Results["f1"];
        Close.To(1e-3 / 0.2, function.Target.Pfd.Value);
        Assert.True(function.MeetsTarget);
        Assert.False(Lopa.Of(Study, "scenarios.b.causes.c.frequency=0.5 /y").All.Functions.Results["f1"].MeetsTarget);
    }

    [Theory]
    [InlineData("{sil: 2}", true)]
    [InlineData("{rrf: 200}", false)]
    public void A_stated_target_below_the_requirement_is_a_warning(string target, bool warns) =>
        Assert.Equal(warns, Lopa.Of(Study, $"functions.f1.target={target}").Codes.Contains("target-below-requirement"));

    [Fact]
    public void In_high_demand_the_target_is_a_frequency()
    {
        var lopa = Lopa.Of(
            Study,
            "functions.f1.demand=high",
            "scenarios.a.modifiers={ignition: 50%}",
            "scenarios.b.tolerable=1 /y"
        );
        Close.To(1e-3 / 0.5, lopa.All.Functions.Results["f1"].Target.Pfh.Value.PerYear);
    }

    [Fact]
    public void The_scenarios_of_one_severity_are_summed()
    {
        var lopa = Lopa.Of(Study);
        var sum = Assert.Single(lopa.All.Requirements.Summed);
        Close.To(300, sum.Requirement.RequiredRrf);
        Assert.Contains("shared-trip", lopa.Codes);
        Assert.All(lopa.All.Scenarios.Results.Values, each => Assert.Equal(HazardVerdict.Tolerable, each.Verdict));
    }

    [Fact]
    public void A_requirement_exists_before_its_function()
    {
        var need = Lopa.Of(Study, "scenarios.a.causes.c.layers=[planned]").Needs("a", "planned");
        Close.To(200, need.RequiredRrf);
        Assert.Equal(2, need.RequiredSil);
        Assert.Equal(TripVerdict.NotShown, need.Verdict);
    }

    [Fact]
    public void Planned_trips_of_different_causes_share_the_tolerable_frequency()
    {
        var lopa = Lopa.Of(
            Study,
            "scenarios.a.causes={c: {frequency: 0.2 /y, layers: [planned]}, d: {frequency: 0.3 /y, layers: [other]}}"
        );
        Close.To(500, lopa.Needs("a", "planned").RequiredRrf);
        Close.To(500, lopa.Needs("a", "other").RequiredRrf);
    }

    [Fact]
    public void A_cause_that_passes_the_trip_by_takes_from_what_is_tolerable()
    {
        var lopa = Lopa.Of(Study, "scenarios.a.causes.d={frequency: 6e-4 /y}");
        Close.To(0.2 / 4e-4, lopa.Needs("a", "f1").RequiredRrf);

        var hopeless = Lopa.Of(Study, "scenarios.a.causes.d={frequency: 2e-3 /y}");
        Assert.Equal(TripVerdict.CannotSuffice, hopeless.Needs("a", "f1").Verdict);
        Assert.Contains("target-not-enough", hopeless.Codes);
    }

    [Fact]
    public void A_short_mission_time_does_not_make_a_scenario_tolerable()
    {
        var lopa = Lopa.Of(
            Study,
            "devices.item.useful_life=20 y",
            "functions.f1.mission_time=1 y",
            "functions.f1.subsystems.LT1.tests.0.coverage=50%"
        );
        Assert.True(lopa.Scenario.Frequency < lopa.Scenario.Tolerable.Value.PerHour);
        Assert.Equal(HazardVerdict.NotShown, lopa.Scenario.Verdict);
    }

    [Fact]
    public void A_function_that_is_too_slow_for_its_scenario_earns_nothing()
    {
        var lopa = Lopa.Of(Study, "functions.f1.response_time=1 min", "scenarios.a.process_safety_time=40 s");
        Close.To(0.2, lopa.PerYear);
    }

    [Fact]
    public void The_ranking_sums_a_layer_over_its_scenarios()
    {
        var first = Lopa.Of(Study).All.Ranking.Failures[0];
        Assert.Equal("f1", first.Function);
        Close.To(0.3 * Lopa.MeanQ, first.FrequencyRemoved * Lopa.Year, 1e-6);
        Close.To(0.5, first.ByTestingTwiceAsOften.Value / first.FrequencyRemoved, 0.01);
    }

    [Fact]
    public void After_an_edit_only_the_changed_scenario_is_solved_again()
    {
        var context = new AnalysisContext { Cache = new ResultCache() };
        Lopa.Of(context, Study);
        var edited = Lopa.Of(context, Study.Replace("0.1 /y", "0.4 /y"));
        Assert.Equal(3, context.Cache.TimesSolved("scenario"));
        Close.To(400, edited.Needs("b", "f1").RequiredRrf);
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        void CancelInScenarios(string doing)
        {
            if (doing.StartsWith("scenario", StringComparison.Ordinal))
            {
                source.Cancel();
            }
        }

        var context = new AnalysisContext { Cancellation = source.Token, Progress = CancelInScenarios };
        Assert.ThrowsAny<OperationCanceledException>(() => Lopa.Of(context, Study));
    }
}
