using CsCheck;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Core.Tests.Scenarios;

public class CreditTests
{
    private static readonly string Study = $$$"""
        functions:
          f1: {{{Lopa.Function("LT-1", "XV1")}}}
          f2: {{{Lopa.Function("LT2")}}}
        layers:
          dike: {type: passive, pfd: 0.01}
          alarm: {type: alarm, pfd: 0.1}
          f1: {type: trip}
          second: {type: trip, function: f2}
        scenarios:
          s:
            tolerable: 1e-5 /y
            causes:
              c: {frequency: 1 /y, layers: [dike, alarm]}
        """;

    private static double MeanOfTwoInSeries => Lopa.Mean(q => 1 - ((1 - q) * (1 - q)));

    [Fact]
    public void Causes_add_and_their_factors_multiply()
    {
        var lopa = Lopa.Of(
            Study,
            "scenarios.s.modifiers={ignition: 50%, occupancy: 20%}",
            "scenarios.s.layers=[dike]",
            "scenarios.s.causes.d={frequency: 2 /y, enabling: {batch: 25%}, modifiers: {occupancy: 100%}}"
        );
        Close.To((1 * 0.01 * 0.1 * 0.5 * 0.2) + (2 * 0.25 * 0.01 * 0.5), lopa.PerYear);
        Assert.Equal(HazardVerdict.Exceeded, lopa.Scenario.Verdict);
    }

    [Fact]
    public void Functions_that_are_tested_together_are_weak_together()
    {
        var lopa = With("[f1, second]");
        Close.To(Lopa.Mean(q => (1 - ((1 - q) * (1 - q))) * q), lopa.PerYear, 1e-6);
        Close.To(MeanOfTwoInSeries * Lopa.MeanQ, lopa.Scenario.PlainProduct.Value * Lopa.Year, 1e-6);
    }

    [Fact]
    public void An_item_of_two_functions_counts_once() =>
        Close.To(Lopa.MeanQ, With("[f1, second]", $"functions.f2={Lopa.Function("XV1")}").PerYear, 1e-6);

    [Fact]
    public void An_alarm_fails_with_the_transmitter_that_it_shares_with_a_trip()
    {
        var lopa = With("[alarm, f1]", "layers.alarm.tags=[lt 1]");
        Close.To(Lopa.Mean(q => q + ((1 - q) * q * 0.1)), lopa.PerYear, 1e-6);
        Close.To(Lopa.MeanQ, lopa.Needs("s", "f1").ResidualFrequency * Lopa.Year, 1e-6);
        Assert.Equal(["LT-1"], lopa.Needs("s", "f1").SharedItems);
    }

    [Fact]
    public void An_alarm_fails_with_the_common_cause_of_the_vote_that_its_transmitter_is_in()
    {
        var pair = $"{{subsystems: {{s: {{device: item, voting: 1oo2, beta: 10%, tags: [A, B], {Lopa.Yearly}}}}}}}";
        var alone = With("[f1]", $"functions.f1={pair}").PerYear;
        Close.To(alone, With("[alarm, f1]", $"functions.f1={pair}", "layers.alarm.tags=[A]").PerYear, 1e-6);
    }

    [Fact]
    public void An_item_that_two_functions_spell_differently_is_not_credited_twice()
    {
        var lopa = With("[f1, second]", $"functions.f2={Lopa.Function("LT1")}");
        Assert.InRange(lopa.PerYear, 0.999 * Lopa.MeanQ, 2.01 * Lopa.MeanQ);
    }

    [Fact]
    public void Of_two_stated_layers_on_one_item_only_the_better_counts()
    {
        var lopa = With("[alarm, dike]", "layers.alarm.tags=[A]", "layers.dike.tags=[A]");
        Close.To(0.01, lopa.PerYear);
        Assert.Equal(["alarm"], lopa.NotCredited("c"));
    }

    [Fact]
    public void One_function_under_two_names_counts_once() =>
        Close.To(MeanOfTwoInSeries, With("[f1, second]", "layers.second.function=f1").PerYear, 1e-6);

    [Theory]
    [InlineData("scenarios.s.causes.c.tags=[LT1]")]
    [InlineData("scenarios.s.causes.c.tags=[f1]")]
    [InlineData("layers.f1.response_time=30 s")]
    public void A_layer_that_cannot_work_earns_nothing(string change)
    {
        var lopa = With("[f1, dike]", "scenarios.s.process_safety_time=30 s", change);
        Close.To(0.01, lopa.PerYear);
        Assert.Equal(["f1"], lopa.NotCredited("c"));
    }

    [Theory]
    [InlineData("layers.alarm.pfd=1e-3")]
    [InlineData("layers.alarm={type: control, function: f2}")]
    public void The_control_system_earns_a_factor_of_ten(string change)
    {
        var lopa = With("[alarm]", change);
        Close.To(0.1, lopa.PerYear);
        Assert.Contains("control-system-credit", lopa.Codes);
    }

    [Fact]
    public void A_capped_function_keeps_its_factor_of_ten_beside_another()
    {
        var lopa = With("[alarm, f1]", "layers.alarm={type: alarm, function: f2}");
        Assert.InRange(lopa.PerYear, 0.1 * MeanOfTwoInSeries, 0.102 * MeanOfTwoInSeries);
    }

    [Theory]
    [InlineData("scenarios.s.causes.c={type: control, frequency: 0.05 /y}", true)]
    [InlineData("scenarios.s.causes.c={type: control, frequency: 0.0876 /y}", false)]
    [InlineData("layers.dike={type: control, pfd: 0.1}", true)]
    public void Doubtful_credit_for_the_control_system_is_a_warning(string change, bool warns) =>
        Assert.Equal(warns, Lopa.Of(Study, change).Codes.Contains("control-system-credit"));

    [Fact]
    public void A_frequency_on_the_limit_is_tolerable()
    {
        var lopa = With("[dike]", "scenarios.s.causes.c.frequency=0.1 /y", "scenarios.s.modifiers={a: 0.1, b: 0.1}");
        Assert.Equal(HazardVerdict.Tolerable, lopa.Scenario.Verdict);
    }

    [Theory]
    [InlineData("layers.dike={type: passive}", 0.1)]
    [InlineData("scenarios.s.causes.d={layers: [dike]}", 1e-3)]
    public void Missing_data_leave_the_verdict_open(string change, double perYear)
    {
        var lopa = Lopa.Of(Study, "scenarios.s.tolerable=0.01 /y", change);
        Close.To(perYear, lopa.PerYear);
        Assert.Equal(HazardVerdict.NotShown, lopa.Scenario.Verdict);
        Assert.True(lopa.Scenario.Headline.Missed);
    }

    [Fact]
    public void Any_sharing_of_items_agrees_with_a_count_of_all_states()
    {
        const int items = 5;
        var function = Gen.Int[0, items - 1].HashSet[1, 3];
        Gen.Select(function.Array[1, 3], Gen.Int[0, items - 1])
            .Check(drawn => CheckAgainstAllStates(drawn.Item1, drawn.Item2, items), cases: 25);
    }

    private static void CheckAgainstAllStates(HashSet<int>[] functions, int ofAlarm, int items)
    {
        List<string> changes = [$"layers.alarm.tags=[T{ofAlarm}]"];
        for (var index = 0; index < functions.Length; index++)
        {
            changes.Add($"functions.g{index}={Lopa.Function([.. functions[index].Select(item => $"T{item}")])}");
            changes.Add($"layers.g{index}={{type: trip}}");
        }

        double AllFail(double q)
        {
            var sum = 0.0;
            for (var state = 0; state < 1 << items; state++)
            {
                bool IsFailed(int item) => ((state >> item) & 1) == 1;
                var failed = Enumerable.Range(0, items).Count(IsFailed);
                var alarmFails = IsFailed(ofAlarm) && functions.Any(each => each.Contains(ofAlarm)) ? 1 : 0.1;
                if (functions.All(each => each.Any(IsFailed)))
                {
                    sum += Math.Pow(q, failed) * Math.Pow(1 - q, items - failed) * alarmFails;
                }
            }

            return sum;
        }

        var layers = string.Join(", ", functions.Select((_, index) => $"g{index}"));
        Close.To(Lopa.Mean(AllFail), With($"[alarm, {layers}]", [.. changes]).PerYear, 1e-5);
    }

    private static Lopa With(string layers, params string[] changes) =>
        Lopa.Of(Study, [.. changes, $"scenarios.s.causes.c.layers={layers}"]);
}
