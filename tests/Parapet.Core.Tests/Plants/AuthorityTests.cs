using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Tests.Plants;

/// <summary>What a loop can and cannot reach from where its valve and its sensor sit.</summary>
public class AuthorityTests
{
    private const string Overfill = "D level high";

    private static readonly Case TwoFeeds = Case.Drum.With(
        "lines.F2={to: D.feed, items: [X2]}",
        "items.X2.type=trip-valve",
        "boundary=[F liquid flow high, F2 liquid flow high]",
        "failures={LC failed-high: {frequency: 0.1 /y}, F2 liquid flow high: {frequency: 0.5 /y}, "
            + "LC stuck: {probability: 2%}, "
            + "HH fail-danger: {probability: 1%}}"
    );

    private static readonly Case Pump = new(
        """
        plant:
          units: {P: {type: pump}, T: {type: splitter}}
          lines:
            S: {to: P.inlet, items: [V]}
            D: {from: P.outlet, to: T.inlet}
            O: {from: T.outlet}
            R: {from: T.outlet, items: [RV]}
          items: {V: {type: valve}, RV: {type: relief-valve}}
          loops:
            RV: {type: relief, against: P pressure high, valve: RV}
        """
    );

    [Fact]
    public void A_trip_gives_no_protection_against_a_feed_that_it_leaves_open()
    {
        var plant = TwoFeeds.With();

        plant.Has(Overfill, "F2 liquid flow high, LC stuck", "F liquid flow high, LC stuck, HH fail-danger");
        Close.To((0.5 * 0.02) + (0.1 * 0.01), Case.PerYear(plant.Result().Frequency));
        Assert.Contains("trip-leaves-line-open", plant.WarningCodes);
    }

    [Fact]
    public void Whether_closing_one_of_two_feeds_is_enough_is_left_to_the_review()
    {
        Close.To(0.5 + 0.1, Case.PerYear(TwoFeeds.Result().FrequencyWorst));
        Close.To(
            0.5 + (0.1 * 0.01),
            Case.PerYear(
                TwoFeeds.With("orders.D level high=[{via: LC failed-high, causal: 1}]").Result().FrequencyWorst
            )
        );
    }

    [Fact]
    public void A_trip_that_closes_both_feeds_needs_both_valves()
    {
        var plant = TwoFeeds.With("loops.HH.closes=[XV, X2]");

        Close.To(0.11 * 0.01, Case.PerYear(plant.Result().Frequency));
        Assert.DoesNotContain("trip-leaves-line-open", plant.WarningCodes);
        Assert.Superset(
            new HashSet<string> { "B blocked, XV stuck", "B blocked, X2 stuck" },
            plant.Sets(null, Detail.Units).ToHashSet()
        );
    }

    [Fact]
    public void A_feed_that_joins_after_the_trip_valve_is_left_open_too() =>
        TwoFeeds
            .With(
                "units.M={type: mixer}",
                "lines.F.to=M.inlet",
                "lines.F2.to=M.inlet",
                "lines.F3={from: M.outlet, to: D.feed}"
            )
            .Has(Overfill, "F2 liquid flow high, LC stuck", "F liquid flow high, LC stuck, HH fail-danger");

    [Fact]
    public void A_feed_of_gas_does_not_fill_a_vessel()
    {
        var plant = TwoFeeds.With("lines.F2.phase=gas", "boundary=[]", "failures=null");
        plant.Result();

        Assert.DoesNotContain("trip-leaves-line-open", plant.WarningCodes);
    }

    [Fact]
    public void A_bypass_that_was_left_open_counts_beside_the_figure_of_its_trip()
    {
        var plant = Case.Drum.With(
            "lines.F2={bypasses: [XV], items: [V]}",
            "items.V={type: valve, normally: closed}",
            "orders.D level high=[{via: V open, invalid: true}]",
            "failures={LC failed-high: {frequency: 0.1 /y}, HH fail-danger: {probability: 1%}}",
            "failures.V open={probability: 5%}"
        );

        Close.To(0.1 * (1 - (0.99 * 0.95)), Case.PerYear(plant.Result().Frequency));
    }

    [Fact]
    public void A_low_flow_trip_does_not_see_a_leak_after_its_meter()
    {
        var plant = Case.Example("cooler").With("loops.FSL1.measures=W1 flow low");

        plant.Has("A2 temperature high", "W2 leak, TC1 stuck", "P1 leak, TC1 stuck", "P1 stopped, FSL1 fail-danger");
    }

    [Fact]
    public void A_relief_valve_needs_only_the_way_from_what_it_protects()
    {
        var sets = Pump.With("hazards.top.event=P pressure high").Sets(detail: Detail.Units);

        Assert.Superset(
            new HashSet<string> { "D blocked", "O blocked, RV fail-danger", "O blocked, R blocked" },
            sets.ToHashSet()
        );
        Assert.DoesNotContain(sets, set => set.Contains("S blocked", StringComparison.Ordinal));
    }

    [Fact]
    public void The_stop_of_a_pump_does_not_defeat_its_relief_valve()
    {
        var plant = Pump.With(
            "lines.O.items=[PV]",
            "items.PV.type=control-valve",
            "loops.PC={type: control, holds: O pressure, valve: PV, action: lowers}",
            "hazards.top.event=P pressure high"
        );

        Assert.Empty(plant.Result().SinglePoints.Intersect(["P stopped", "S blocked", "V closed"]));
    }

    [Fact]
    public void A_pump_that_runs_too_fast_may_also_fail_to_stop() =>
        Assert.Contains(
            "LT stuck, P overspeed, P runs-on",
            Case.Drum.With(
                    "units.P={type: pump}",
                    "lines.S={to: P.inlet}",
                    "lines.F.from=P.outlet",
                    "boundary=[]",
                    "loops.HH.closes=null",
                    "loops.HH.stops=P"
                )
                .Sets(Overfill, Detail.Units)
        );

    [Fact]
    public void An_equation_may_join_two_modes_of_one_unit() =>
        Case
            .Drum.With(
                "/unit_types.drum={extends: separator, failures: [foams, coked], equations: [level high = foams * "
                    + "coked]}"
            )
            .With("units.D.type=drum")
            .Has(Overfill, "D foams, D coked, LC stuck, HH fail-danger");
}
