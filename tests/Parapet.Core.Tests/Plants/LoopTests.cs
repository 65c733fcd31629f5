using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Tests.Plants;

public class LoopTests
{
    private const string Overfill = "D level high";

    [Fact]
    public void A_loop_drops_out_against_its_own_failure_and_a_blockage() =>
        Case.Drum.HasExactly(
            Overfill,
            "LC failed-high, HH fail-danger",
            "LC set-high, HH fail-danger",
            "B blocked, HH fail-danger",
            "B part-blocked, LC stuck, HH fail-danger",
            "F liquid flow high, LC stuck, HH fail-danger"
        );

    [Fact]
    public void The_cooler_is_tripped_only_by_what_lowers_its_water()
    {
        string[] stops =
        [
            "P1 stopped",
            "power lost",
            "air lost",
            "W1 flow none",
            "W1 blocked",
            "W2 blocked",
            "W3 blocked",
            "TC1 failed-high",
            "TC1 set-high",
        ];
        string[] dips =
        [
            "P1 degraded",
            "P1 leak",
            "W1 part-blocked",
            "W2 part-blocked",
            "W3 part-blocked",
            "W1 leak",
            "W2 leak",
        ];
        string[] unseen =
        [
            "A1 flow high",
            "A1 temperature high",
            "W1 temperature high",
            "A2 leak",
            "E1 fouled",
            "E1 leak",
            "E1 tube-leak",
        ];

        Case.Example("cooler")
            .HasExactly(
                "A2 temperature high",
                [
                    "A1 fire",
                    "A2 fire",
                    "E1 fire",
                    .. stops.Select(cause => $"{cause}, FSL1 fail-danger"),
                    .. dips.Select(cause => $"{cause}, TC1 stuck, FSL1 fail-danger"),
                    .. unseen.SelectMany(cause => new[] { $"{cause}, TC1 stuck", $"{cause}, air lost" }),
                ]
            );
    }

    [Fact]
    public void A_cascade_fails_with_either_of_its_loops()
    {
        string[] stops =
        [
            "LC1 failed-high",
            "LC1 set-high",
            "FC1 failed-low",
            "L2 blocked",
            "L3 blocked",
            "PRODUCT blocked",
            "P1 stopped",
            "NRV1 fail-closed",
            "FEED flow high, NRV1 fail-open",
            // The slave holds its own flow whatever its master does.
            "PRODUCT flow low, FC1 stuck",
            "PRODUCT part-blocked, FC1 stuck",
        ];
        string[] pushes = ["FEED flow high", "L2 part-blocked", "L3 part-blocked", "P1 degraded"];
        var demands = stops.Concat(pushes.SelectMany(cause => new[] { $"{cause}, LC1 stuck", $"{cause}, FC1 stuck" }));

        Case.Example("recycle")
            .HasExactly("D1 level high", demands.Select(demand => $"{demand}, LAH1 fail-danger, LSHH1 fail-danger"));
    }

    [Fact]
    public void An_alarm_needs_its_operator_and_shares_the_transmitter_of_the_control_loop()
    {
        var sets = Case.Example("recycle").Sets(detail: Detail.Units);

        Assert.Contains("LAH1 no-response, LS1 stuck, P1 stopped", sets);
        Assert.Contains("LS1 stuck, LT1 failed-low", sets);
    }

    [Theory]
    [InlineData("closed", "air lost, HH fail-danger")]
    [InlineData("in-place", "air lost")]
    [InlineData("open", "air lost")]
    public void A_lost_utility_acts_through_each_fail_position(string tripValveGoes, string set) =>
        Case
            .Drum.With(
                "utilities=[air]",
                "items.LV.needs=air",
                "items.LV.fails=closed",
                "items.XV.needs=air",
                $"items.XV.fails={tripValveGoes}"
            )
            .Has(Overfill, set);

    [Fact]
    public void A_utility_is_lost_with_those_that_it_needs() =>
        Case
            .Drum.With(
                "utilities={air: {needs: power}, power: {}}",
                "items.LV.needs=air",
                "items.LV.fails=closed",
                "loops.HH.needs=power"
            )
            .Has(Overfill, "power lost", "air lost, HH fail-danger");

    [Fact]
    public void A_specific_failure_takes_one_loop_out() =>
        Case
            .Drum.With("loops.HH.defeated_by=[F liquid flow high]")
            .Has(Overfill, "F liquid flow high, LC stuck", "B blocked, HH fail-danger");

    [Fact]
    public void Chains_may_be_worse_together() =>
        Case
            .Drum.With("orders.D level high=[{together: [F liquid flow high, B part-blocked], causal: 1}]")
            .Has(
                Overfill,
                "F liquid flow high, B part-blocked, HH fail-danger",
                "B part-blocked, LC stuck, HH fail-danger"
            );

    [Fact]
    public void A_limited_chain_reaches_only_the_lower_orders()
    {
        var plant = Case.Drum.With("orders.D level high=[{via: F liquid flow high, causal: 0, limiting: 1}]");

        plant.Has("D level high (1)", "F liquid flow high, LC stuck");
        Assert.DoesNotContain(plant.Sets(Overfill), set => set.Contains("F liquid", StringComparison.Ordinal));
    }

    [Fact]
    public void A_protection_tree_may_vote() =>
        Case
            .Drum.With(
                "loops.H2={type: trip, against: D level high, closes: XV}",
                "loops.H3={type: trip, against: D level high, closes: XV}",
                "protection.D level high={2: {at_least: 2, of: [HH, H2, H3]}}"
            )
            .Has(
                Overfill,
                "B blocked, HH fail-danger, H2 fail-danger",
                "B blocked, HH fail-danger, H3 fail-danger",
                "B blocked, H2 fail-danger, H3 fail-danger"
            );

    [Fact]
    public void Voted_sensors_fail_in_pairs()
    {
        var sets = Case.Drum.With("loops.HH.sensor=[S1, S2, S3]", "loops.HH.voting=2oo3").Sets(detail: Detail.Units);

        Assert.Equal(12, sets.Count(set => set.StartsWith("B blocked, S", StringComparison.Ordinal)));
        Assert.Contains("B blocked, S1 stuck, S3 failed-low", sets);
    }

    [Fact]
    public void A_bypass_drawn_with_tees_defeats_the_trip_too() =>
        Case
            .Drum.With(
                "units.S={type: splitter}",
                "units.M={type: mixer}",
                "lines.F={to: S.inlet}",
                "lines.F1={from: S.outlet, to: M.inlet, items: [XV]}",
                "lines.F2={from: S.outlet, to: M.inlet, items: [V]}",
                "lines.F3={from: M.outlet, to: D.feed}",
                "items.V={type: valve, normally: closed}"
            )
            .Has(Overfill, "V open, LC stuck", "B blocked, HH fail-danger");

    [Fact]
    public void A_bypass_defeats_a_trip_from_beyond_another_ordered_event() =>
        Case.Example("ammonia-modified")
            .With(
                "loops.HPTL6={type: trip, against: C2 pressure high, order: 2, closes: LCV1}",
                "orders.C2 pressure high.0.causal=1"
            )
            .Has("C2 pressure high", "V3 open, LLTL2 fail-danger, RV1 fail-danger");

    [Fact]
    public void A_trip_with_an_open_bypass_gets_no_credit()
    {
        var plant = Case.Drum.With("lines.F2={bypasses: [XV], items: [V]}", "items.V.type=valve");

        plant.Has(Overfill, "B blocked");
        Assert.Contains("loop-without-authority", plant.WarningCodes);
    }

    [Fact]
    public void A_trip_may_stop_a_pump()
    {
        var plant = Case.Drum.With(
            "units.P={type: pump}",
            "lines.S={to: P.inlet}",
            "lines.F.from=P.outlet",
            "boundary=[]",
            "loops.HH.closes=null",
            "loops.HH.stops=P"
        );

        Assert.Contains("B blocked, P runs-on", plant.Sets(Overfill, Detail.Units));
        plant.Has("D level low", "HH fail-safe, LC stuck", "P stopped, LC stuck");
    }

    [Fact]
    public void A_ratio_loop_passes_on_the_deviations_of_the_flow_that_it_follows() =>
        Case
            .Drum.With(
                "lines.W={to: D.feed, items: [WV], phase: liquid}",
                "items.WV.type=control-valve",
                "loops.RC={type: control, holds: W flow, ratio_to: F liquid flow, valve: WV}"
            )
            .Has("W flow high", "F liquid flow high", "RC failed-high");

    [Fact]
    public void Feedforward_protects_only_against_what_it_measures() =>
        Case
            .Drum.With("loops.LC.measures=F liquid flow")
            .Has(Overfill, "F liquid flow high, LC stuck, HH fail-danger", "B part-blocked, HH fail-danger");

    [Fact]
    public void An_indirect_trip_acts_from_its_initiating_order_until_it_saturates()
    {
        var plant = Case.Drum.With(
            "loops.HH.measures=F liquid flow high",
            "loops.HH.initiating=1",
            "loops.HH.saturating=2",
            "boundary=[F liquid flow high, F flow high, F pressure high]",
            "orders.D level high=[{via: F liquid flow high (0), limiting: 0}]",
            "orders.F liquid flow high=[{via: F pressure high, causal: 2}, {via: F liquid flow high, causal: 1}]"
        );

        plant.Has(Overfill, "F liquid flow high, LC stuck, HH fail-danger", "F pressure high, LC stuck");
    }

    [Fact]
    public void A_trip_shuts_its_line_on_a_true_demand_or_a_false_one()
    {
        var sets = Case.Drum.Sets("F flow none");

        Assert.Contains("LC failed-high", sets);
        Assert.Contains("HH fail-safe", sets);
    }

    [Fact]
    public void An_event_with_no_cause_is_a_warning_and_has_no_frequency()
    {
        var plant = Case.Drum.With("failures={LC stuck: {probability: 1%}}");
        var result = plant.Result("D temperature low");

        Assert.Equal((0, null, true), (result.CutSetCount, result.Frequency, result.Headline.Missed));
        Assert.Contains("no-cause", plant.WarningCodes);
    }

    [Fact]
    public void A_rule_that_matches_nothing_and_credit_against_a_fire_are_warnings()
    {
        var plant = Case.Example("ammonia-basic").With("orders.C1 level low.0.via=C2 burst");
        plant.Result();

        Assert.Contains("rule-matches-nothing", plant.WarningCodes);
        Assert.Contains("control-credited-against-fire", plant.WarningCodes);
    }
}
