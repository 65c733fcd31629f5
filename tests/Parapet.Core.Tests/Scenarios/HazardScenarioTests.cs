using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Core.Tests.Scenarios;

public class HazardScenarioTests
{
    private static readonly string Study = $$$"""
        functions:
          f1: {{{Lopa.Function("LS1")}}}
        plant:
          units: {D1: {type: separator, pressure: 20 barg} }
          lines:
            F1: {to: D1.feed, items: [XV1]}
            G1: {from: D1.tops}
            B1: {from: D1.bottoms, items: [LV1]}
          items: {XV1: {type: trip-valve}, LV1: {type: control-valve} }
          loops:
            LC1: {type: control, holds: D1 level, order: 1, sensor: LT1, controller: LIC1, valve: LV1}
            LSHH1: {type: trip, against: D1 level high, order: 2, sensor: LS1, closes: XV1, function: f1}
          failures:
            LC1 failed-high: {frequency: 0.1 /y}
            LC1 stuck: {probability: 2%}
          hazards: {carry-over: {event: D1 level high} }
        layers:
          dike: {type: passive, pfd: 0.1}
          again: {type: trip, loop: LSHH1}
          control: {type: control, loop: LC1}
        scenarios:
          s: {hazard: carry-over, tolerable: 1e-5 /y, modifiers: {ignition: 30%}, layers: [dike, again]}
        """;

    [Fact]
    public void It_takes_the_frequency_and_the_doubts_of_the_tree_and_no_layer_twice()
    {
        var lopa = Lopa.Of(Study, "scenarios.s.tolerable=1 /y");
        Close.To(0.1 * Lopa.MeanQ * 0.1 * 0.3, lopa.PerYear, 1e-6);
        Assert.Equal(["again"], lopa.NotCredited("carry-over"));
        Assert.Equal(HazardVerdict.NotShown, lopa.Scenario.Verdict);
    }

    [Fact]
    public void Its_limit_sets_the_target_of_a_trip_in_the_tree()
    {
        var lopa = Lopa.Of(Study);
        Close.To(300, lopa.Needs("s", "LSHH1").RequiredRrf, 1e-6);
        Assert.False(lopa.All.Functions.Results["f1"].MeetsTarget);
    }

    [Fact]
    public void A_permit_on_a_trip_in_the_tree_is_judged_on_it()
    {
        var permit = "permits.WP1={from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, isolates: [LSHH1]}";
        var exposure = Lopa.Of(Study, permit).All.Permits.Results.Single().Hazards["s"];
        Close.To(0.1 * 0.1 * 0.3 * 12 / Lopa.Year, exposure.Probability, 1e-4);
        Assert.True(exposure.Exceeded);
    }

    [Theory]
    [InlineData("[]", 0.02)]
    [InlineData("[LIC1]", 1)]
    public void A_loop_gives_a_layer_its_items_and_its_figure(string tags, double pfd)
    {
        var lopa = Lopa.Of(
            Study,
            $"scenarios.s={{causes: {{c: {{frequency: 1 /y, tags: {tags}, layers: [control]}}}}}}"
        );
        Close.To(Math.Max(pfd, 0.1), lopa.PerYear);
    }

    [Fact]
    public void A_loop_that_is_tested_is_weak_together_with_a_function()
    {
        var lopa = Lopa.Of(
            Study,
            "plant.loops.LSHH1={type: trip, against: D1 level high, order: 2, sensor: LS9, closes: XV1}",
            "plant.failures.LSHH1 fail-danger={rate: 1000 FIT, tested_every: 1 y}",
            "layers.f1={type: trip}",
            "scenarios.s={causes: {c: {frequency: 1 /y, layers: [again, f1]}}}"
        );
        Close.To(Lopa.MeanQSquared, lopa.PerYear, 1e-6);
    }

    [Theory]
    [InlineData("scenarios.s.layers=[dyke]", "there is no layer 'dyke'; did you mean 'dike'?")]
    [InlineData("scenarios.s.modifiers.ignition=30", "'30' is more than 1")]
    [InlineData("scenarios.s.tolerable=1e-5", "has no unit")]
    [InlineData("scenarios.s.severity=major", "there is no severity 'major'")]
    [InlineData("scenarios.s.hazard=carryover", "did you mean 'carry-over'?")]
    [InlineData("scenarios.s.causes.c={frequency: 1 /y}", "give 'causes' or 'hazard'")]
    [InlineData("layers.dike.pfd=0", "no layer is perfect")]
    [InlineData("layers.dike.function=f2", "there is no function 'f2'")]
    [InlineData("layers.control.type=trip", "write 'type: control'")]
    [InlineData("risk_matrix={likelihoods: {}}", "name each column")]
    public void Bad_input_is_refused_with_its_cause(string change, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Lopa.Of(Study, change)).Message);
}
