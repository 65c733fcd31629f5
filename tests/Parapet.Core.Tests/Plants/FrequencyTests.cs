using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Plants;

public class FrequencyTests
{
    // The mean of 1 − e^(−λt) over a year at 2000 FIT.
    private static readonly double Pfd = 1 - ((1 - Math.Exp(-0.01752)) / 0.01752);

    private static readonly Case Simple = Case.Drum.With(
        "failures={LC failed-high: {frequency: 0.1 /y}, F liquid flow high: {frequency: 0.5 /y}, "
            + "LC stuck: {probability: 2%}, "
            + "HH fail-danger: {probability: 1%}}"
    );

    // The trip closes the control loop's own valve, which sits in the feed.
    private static readonly Case Sharing = Case.Drum.With(
        "loops.LC.valve=XV",
        "items.XV.type=control-valve",
        "lines.B.items=[]",
        "items.LV=null",
        "failures={XV fail-open: {frequency: 0.01 /y}, XV stuck: {probability: 3%}, "
            + "LT failed-low: {frequency: 0.1 /y}, LT stuck: "
            + "{probability: 2%}, "
            + "LS stuck: {probability: 5%}, F liquid flow high: {frequency: 0.5 /y}}"
    );

    [Fact]
    public void A_loop_takes_its_unavailability_and_its_spurious_trips_from_its_function()
    {
        var plant = Case.Example("knockout-drum");
        var spurious = plant.Result("F1 flow none").CutSets.Single(set => set.Events is ["LSHH1 fail-safe"]);

        Close.To((0.1 + (0.5 * 0.02)) * Pfd, Case.PerYear(plant.Result().Frequency), 1e-6);
        Close.To(4e-6, spurious.Frequency.Value, 0.02);
    }

    [Fact]
    public void Two_trips_that_are_tested_together_are_averaged_as_a_product_over_time()
    {
        var plant = Simple.With(
            "loops.H2={type: trip, against: D level high, closes: X2}",
            "items.X2.type=trip-valve",
            "lines.F.items=[XV, X2]",
            "failures.HH fail-danger={rate: 1 FIT, tested_every: 1 y}",
            "failures.H2 fail-danger={rate: 1 FIT, tested_every: 2 y}"
        );

        // The mean over two years of frac(t) × t is 7/12, where the product of the means is 1/2.
        Close.To(0.11 * Math.Pow(8760e-9, 2) * 7 / 12, Case.PerYear(plant.Result().Frequency), 1e-4);
    }

    [Fact]
    public void A_test_interval_that_fits_no_common_cycle_keeps_its_whole_mean()
    {
        var plant = Simple.With(
            "failures.HH fail-danger={rate: 1 FIT, tested_every: 7001 h}",
            "failures.LC stuck={rate: 1 FIT, tested_every: 8760 h}",
            "failures.F liquid flow high.frequency=0"
        );

        Close.To(0.1 * 7001e-9 / 2, Case.PerYear(plant.Result().Frequency), 1e-5);
    }

    [Fact]
    public void Loops_that_name_one_function_are_copies_in_the_frequency_and_one_in_the_worst()
    {
        var plant = Case.Example("knockout-drum")
            .With(
                "loops.H2={type: trip, against: D1 level high, order: 2, closes: X2, function: high-level-trip}",
                "items.X2.type=trip-valve",
                "lines.F1.items=[XV1, X2]",
                "hazards.liquid-to-compressor.tolerable=1e-4 /y"
            );
        var result = plant.Result();

        // The mean of (1 − e^(−λt))² is 1 − 2m(λ) + m(2λ), where m is the mean of e^(−λt).
        Close.To(0.11 * ((2 * Pfd) - 1 + ((1 - Math.Exp(-0.03504)) / 0.03504)), Case.PerYear(result.Frequency), 1e-5);
        Close.To(0.11 * Pfd, Case.PerYear(result.FrequencyWorst), 1e-6);
        Assert.Contains("function-in-several-loops", plant.WarningCodes);
    }

    [Fact]
    public void The_function_of_an_alarm_does_not_stand_in_for_its_operator()
    {
        var plant = Case.Example("knockout-drum").With("loops.LSHH1.type=alarm");
        var answered = plant.With("failures.operator no-response={probability: 10%}");

        Assert.Contains("LSHH1 no-response", plant.Result().Unquantified);
        Close.To(0.11 * (1 - (0.9 * (1 - Pfd))), Case.PerYear(answered.Result().Frequency), 1e-6);
    }

    [Fact]
    public void Data_for_an_item_that_its_loop_stands_in_for_are_a_warning()
    {
        var plant = Simple.With("failures.XV stuck={probability: 20%}");
        plant.Result();

        Assert.Contains(plant.Notes.Warnings, warning => warning is { Code: "unused-data", Subject: "HH fail-danger" });
    }

    [Theory]
    [InlineData(Detail.Loops)]
    [InlineData(Detail.Units)]
    internal void A_shared_valve_counts_at_either_detail(Detail detail)
    {
        var result = Sharing.Result(detail: detail);
        var (tripDead, bothDead) = (1 - (0.97 * 0.95), 0.03 + (0.97 * 0.02 * 0.05));

        Close.To(0.01 + (0.1 * tripDead) + (0.5 * bothDead), Case.PerYear(result.Frequency));
        Assert.Contains("XV fail-open", result.SinglePoints);
    }

    [Fact]
    public void A_shared_valve_is_listed_by_itself_so_that_each_frequency_follows_from_its_events()
    {
        var result = Sharing.Result();
        var sets = result.CutSets.ToDictionary(set => string.Join(", ", set.Events), set => set.Frequency);

        Close.To(0.01, Case.PerYear(sets["XV fail-open"]));
        Close.To(0.1 * 0.03, Case.PerYear(sets["LC failed-high, XV stuck"]));
        Close.To(0.1 * 0.05, Case.PerYear(sets["LC failed-high, HH fail-danger"]));
        Close.To(0.5 * 0.02 * 0.05, Case.PerYear(sets["F liquid flow high, LC stuck, HH fail-danger"]));
        Close.To(0.05, result.CutSetEvents["HH fail-danger"].Probability.Value);
    }

    [Fact]
    public void Data_for_whole_loops_do_not_hide_a_shared_valve()
    {
        var plant = Sharing.With("failures={LC failed-high: {frequency: 0.1 /y}, HH fail-danger: {probability: 1%}}");

        Assert.Contains("XV fail-open", plant.Result().Unquantified);
        Close.To(
            0.01 + (0.09 * 0.01),
            Case.PerYear(plant.With("failures.XV fail-open={frequency: 0.01 /y}").Result().Frequency)
        );
    }

    [Fact]
    public void An_initiator_that_may_lie_hidden_does_not_discount_the_others()
    {
        var plant = Sharing.With(
            "failures={XV fail-open: {frequency: 0.01 /y, probability: 30%}, LT failed-low: {frequency: 0.1 /y}}"
        );

        Close.To(0.01 + (0.1 * 0.3), Case.PerYear(plant.Result().Frequency));
    }

    [Fact]
    public void An_event_with_the_wrong_kind_of_figure_is_unquantified()
    {
        var result = Simple
            .With("failures.LC stuck={frequency: 1 /y}", "failures.B blocked={probability: 1%}")
            .Result();

        Assert.Superset(new HashSet<string> { "LC stuck", "B blocked" }, result.Unquantified.ToHashSet());
        Close.To(0.1 * 0.01, Case.PerYear(result.Frequency));
    }

    [Fact]
    public void Two_initiators_coincide_only_if_they_last()
    {
        var plant = Case.Drum.With(
            "orders.D level high=[{together: [F liquid flow high, B part-blocked]}]",
            "failures={F liquid flow high: {frequency: 2 /y}, B part-blocked: {frequency: 1 /y}}"
        );
        var lasting = plant.With(
            "failures.F liquid flow high.duration=0.001 y",
            "failures.B part-blocked.duration=0.01 y"
        );

        Assert.Contains("B part-blocked", plant.Result().Unquantified);
        Close.To((2 * 0.01 / 1.01) + (0.002 / 1.002), Case.PerYear(lasting.Result().Frequency));
    }

    [Fact]
    public void The_worst_frequency_credits_no_loop_against_an_unreviewed_chain()
    {
        var result = Simple.With("hazards.overfill.tolerable=0.01 /y").Result();

        Close.To(0.11 * 0.01, Case.PerYear(result.Frequency));
        Close.To(0.5 + (0.1 * 0.01), Case.PerYear(result.FrequencyWorst));
        Assert.Equal((2, HazardVerdict.NotShown), (result.UnreviewedChains, result.Verdict));
    }

    [Fact]
    public void Each_contribution_is_the_frequency_that_goes_with_the_event()
    {
        var plant = Sharing.With(
            "failures.XV fail-open.probability=1%",
            "failures.LS stuck={rate: 9000 FIT, tested_every: 1 y}"
        );
        var (result, compiled) = (plant.Result(), HazardModel.Of(plant.Plant, AnalysisContext.Default)[0].Compiled);

        Assert.Equal(6, result.Importance.Count);
        foreach (var (name, importance) in result.Importance)
        {
            double? Gone(HazardEvent each) => each.Name == name ? 0 : null;
            Close.To(
                compiled.Frequency() - compiled.Frequency(new WhatIf { Frequency = Gone, Unavailability = Gone }),
                importance.Contribution,
                1e-5
            );
        }
    }

    [Fact]
    public void A_loop_can_be_taken_out_of_service_or_made_perfect()
    {
        var compiled = HazardModel.Of(Sharing.Plant, AnalysisContext.Default)[0].Compiled;

        Close.To(
            0.11 + (0.5 * (1 - (0.97 * 0.98))),
            Case.PerYear(compiled.Frequency(new WhatIf { OutOfService = ["HH"] }))
        );
        Close.To(
            0.11 + (0.5 * (1 - (0.97 * 0.98))),
            Case.PerYear(compiled.Frequency(new WhatIf { OutOfService = ["LS"] }))
        );
        Close.To(0.01 + (0.6 * 0.03), Case.PerYear(compiled.Frequency(new WhatIf { Perfect = ["HH"] })));
    }

    [Fact]
    public void A_trip_with_a_last_test_has_its_unavailability_of_the_day()
    {
        var plant = Simple
            .With(
                "failures.HH fail-danger={rate: 2000 FIT, tested_every: 1 y}",
                "loops.HH.last_tested=2027-01-01T00:00Z"
            )
            .Plant;
        var window = (new DateTimeOffset(2027, 1, 11, 0, 0, 0, TimeSpan.Zero), Duration.FromHours(20));

        Close.To(
            0.11 * 2e-6 * 250,
            Case.PerYear(
                HazardModel.Of(plant, AnalysisContext.Default)[0].Compiled.Frequency(new WhatIf { Window = window })
            ),
            1e-3
        );
    }

    [Fact]
    public void Unreviewed_chains_are_ranked_by_what_they_could_add()
    {
        var chains = ChainReview
            .Of(Simple.With("failures.B part-blocked={frequency: 0.02 /y}").Plant, new Notes(), AnalysisContext.Default)
            .Events["D level high"]
            .Chains;

        Assert.Equal(["F liquid flow high", "B part-blocked"], chains.Take(2).Select(chain => chain.Steps[^1]));
        Close.To(0.5, Case.PerYear(chains[0].CouldAdd));
        Assert.All(chains.Skip(2), chain => Assert.Equal((ChainStatus.Structure, 1), (chain.Status, chain.Causal)));
    }

    [Fact]
    public void A_diagnosis_follows_the_rule_of_Bayes()
    {
        var plant = Simple
            .With(
                "failures.LC set-high={frequency: 0}",
                "failures.B blocked={frequency: 0}",
                "failures.B part-blocked={frequency: 0}"
            )
            .Plant;
        var seen = new Observations([EventName.Parse("D level high")], [], Duration.FromYears(1));
        var causes = Diagnosis
            .Of(plant, seen, new Notes(), AnalysisContext.Default)
            .Causes.ToDictionary(cause => cause.Event, cause => cause.Posterior);

        var (failed, surge) = (1 - Math.Exp(-0.1), 1 - Math.Exp(-0.5));
        var evidence = failed + ((1 - failed) * surge * 0.02);
        Close.To(failed / evidence, causes["LC failed-high"]);
        Close.To(surge * (failed + ((1 - failed) * 0.02)) / evidence, causes["F liquid flow high"]);
    }

    [Fact]
    public void A_normal_variable_rules_out_the_causes_that_would_have_moved_it()
    {
        var seen = new Observations([EventName.Parse("C2 pressure high")], [], Duration.FromHours(8));
        IEnumerable<string> Causes(Observations each) =>
            Diagnosis
                .Of(Case.Example("ammonia-basic").Plant, each, new Notes(), AnalysisContext.Default)
                .Causes.Select(cause => cause.Event);
        var narrowed = seen with { Normal = [EventName.ParseVariable("C1 level")] };

        Assert.Contains("V3 open", Causes(seen));
        Assert.DoesNotContain("V3 open", Causes(narrowed));
        Assert.Contains("PCL3 failed-high", Causes(narrowed));
    }
}
