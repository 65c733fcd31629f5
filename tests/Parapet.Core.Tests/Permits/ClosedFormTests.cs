using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using static Parapet.Core.Quantities.Probability;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>Each template against a formula worked out without the net.</summary>
public class ClosedFormTests
{
    private static readonly BarrierEvent Leak = new("leak", PerHour(0.01));
    private static readonly Detection Perfect = Detects("D", "leak", ("healthy", 1, 0), ("late", 0, 1));

    [Theory]
    [InlineData("A")]
    [InlineData("B")]
    [InlineData("C")]
    public void The_gas_leakage_case_agrees_with_quadrature(string isolated)
    {
        double Omits(string name, double rate, double age, double share, double t) =>
            name == isolated && t is > 4 and < 10 ? 1 : share * FromHazard(rate * (age + t));
        double Late(string name, double rate, double age, double t) =>
            name == isolated && t is > 4 and < 10 ? 1 : 1 - (0.9 * Math.Exp(-rate * (age + t)));
        double Over(Func<double, double> misses) =>
            Integral(t => 2.5e-5 * Math.Exp(-2.5e-5 * t) * misses(t), 0, 4, 10, 12);
        var site = GasLeak.With(Swap(isolated));
        Close.To(
            Over(t =>
                0.7
                * Omits("A", 9.14e-5, 8000, 0.99, t)
                * Omits("B", 1.14e-6, 3600, 0.6, t)
                * Omits("C", 2.85e-5, 6000, 0.4, t)
            ),
            site.Exact("missed-X1")
        );
        Close.To(Over(t => Late("A", 9.14e-5, 8000, t) * Late("B", 1.14e-6, 3600, t)), site.Exact("late-X1"));
        Close.To(Over(t => Late("C", 2.85e-5, 6000, t)), site.Exact("late-X2"));
    }

    [Fact]
    public void Sixty_detectors_with_shared_power_factor_and_can_be_simulated()
    {
        var detectors = Enumerable
            .Range(0, 60)
            .Select(i => Item($"D{i}", 2e-5, 1000 + (100 * i), ("omission", 1)))
            .Select((item, i) => i % 2 == 0 ? item.FailingWhen("omission", "UPS is lost") : item)
            .ToList();
        var site = SiteOf(
            BarrierOf(
                [Leak],
                [Detects(string.Join(' ', detectors.Select(item => item.Name)), "leak", ("healthy", 0.95, 0.05))],
                Missed("leak")
            ),
            [Item("UPS", 5e-6, 2000, ("lost", 1)), .. detectors]
        );
        double Half(int parity, double t) =>
            Enumerable
                .Range(0, 60)
                .Where(i => i % 2 == parity)
                .Aggregate(1.0, (p, i) => p * FromHazard(2e-5 * (1000 + (100 * i) + t)));
        var expected = Integral(
            t => 0.01 * Math.Exp(-0.01 * t) * Half(1, t) * Either(FromHazard(5e-6 * (2000 + t)), Half(0, t)),
            0,
            12
        );
        Assert.True(expected < 1e-35);
        Close.To(expected, site.Exact());
        Close.To(expected, site.Simulate("m", new(Precision: 0.2) { FewestRuns = 2048 }).Value, 0.25);
    }

    [Fact]
    public void A_vote_over_many_items_is_solved_without_listing_their_states()
    {
        var items = Enumerable.Range(0, 80).Select(i => Item($"D{i}", 1e-4, 988)).ToArray();
        var pairs = string.Join(
            " and ",
            Enumerable.Range(0, 40).Select(i => $"(D{2 * i} is failed or D{(2 * i) + 1} is failed)")
        );
        Close.To(Math.Pow(FromHazard(0.2), 40), SiteOf(BarrierOf([], [], Holds(pairs)), items).Exact());
    }

    [Theory]
    [InlineData(2.5, 4000)]
    [InlineData(0.5, 0)]
    [InlineData(1.3, 0)]
    [InlineData(8, 8000)]
    public void Weibull_equipment_ages_exactly(double shape, double age)
    {
        var site = SiteOf(
            BarrierOf([Leak], [Detects("D", "leak", ("healthy", 1, 0))], Missed("leak")),
            Item("D", 0, age) with
            {
                Failure = Weibull(shape, 9000),
            }
        );
        var expected = Integral(
            u =>
                4
                * Math.Pow(u, 3)
                * 0.01
                * Math.Exp(-0.01 * Math.Pow(u, 4))
                * FromHazard(Math.Pow((age + Math.Pow(u, 4)) / 9000, shape)),
            0,
            Math.Pow(12, 0.25)
        );
        Close.To(expected, site.Exact(), 1e-7);
    }

    [Fact]
    public void An_event_with_any_distribution_is_exact_while_its_clock_never_stops()
    {
        Lifetime[] timings =
        [
            Weibull(3, 40),
            Weibull(0.6, 400),
            new Lifetime.Lognormal(Duration.FromHours(30), 0.8),
            new Lifetime.Erlang(4, Rate.FromPerHour(0.1)),
            new Lifetime.Uniform(Duration.FromHours(5), Duration.FromHours(50)),
            After(5),
            After(11),
            After(12),
            After(13),
        ];
        Assert.All(timings, timing =>
        {
            var site = SiteOf(
                    BarrierOf([new("leak", timing)], [Detects("D", "leak", ("healthy", 0.8, 0))], Missed("leak")),
                    new Equipment("D")
                )
                .With(Swap("D"));
            Close.To(
                (0.2 * timing.ProbabilityBy(12)) + (0.8 * (timing.ProbabilityBy(10) - timing.ProbabilityBy(4))),
                site.Exact(),
                1e-7
            );
        });
    }

    [Fact]
    public void A_test_rules_out_what_it_covers_but_makes_nothing_younger()
    {
        var item = Item("D", 0, 8000) with
        {
            Failure = Weibull(2, 20000),
            LastTested = At(-1000),
            TestCoverage = Fraction.From(0.9),
        };
        Close.To(
            FromHazard(Math.Pow(8012 / 20000.0, 2) - (0.9 * Math.Pow(7000 / 20000.0, 2))),
            SiteOf(BarrierOf([], [], Holds("D is failed")), item).Exact()
        );
    }

    [Fact]
    public void Deviating_equipment_can_fail_further_and_then_does_the_worse()
    {
        var item = Item("D", 1e-3, 5000, ("late", 0.4), ("omission", 0.6));
        double MissedWith(Equipment changed) => SiteOf(BarrierOf([Leak], [Perfect], Missed("leak")), changed).Exact();
        double Expected(double since) =>
            Integral(t => 0.01 * Math.Exp(-0.01 * t) * 0.6 * FromHazard(1e-3 * (since + t)), 0, 12);
        Close.To(Expected(0), MissedWith(item with { State = "late" }));
        Close.To(Expected(100), MissedWith(item with { State = "late", StateSince = At(-100) }));
        Close.To(FromHazard(0.12), MissedWith(item with { State = "omission" }));
        Close.To(FromHazard(0.12), MissedWith(item with { State = "failed" }));
        Close.To(
            1 - (0.6 * FromHazard(0.012)),
            SiteOf(BarrierOf([Leak], [Perfect], Holds("D is late")), item with { State = "late" }).Exact()
        );
    }

    [Fact]
    public void An_external_fault_overrides_the_hidden_one_for_as_long_as_it_holds()
    {
        var item = Item("D", 1, 100, ("omission", 1)).FailingWhen("late", "heater is isolated");
        var site = SiteOf(BarrierOf([Leak], [Perfect], Missed("leak")), item, new Equipment("heater"))
            .With(Swap("heater"));
        Close.To(FromHazard(0.12) - (Math.Exp(-0.04) - Math.Exp(-0.1)), site.Exact());
    }

    [Fact]
    public void Isolating_a_supply_takes_out_what_it_feeds()
    {
        var site = SiteOf(
            BarrierOf([Leak], [Detects("D", "leak", ("healthy", 1, 0))], Missed("leak")),
            new Equipment("D").FailingWhen("omission", "solver is failed"),
            new Equipment("solver").FailingWhen("dead", "UPS is lost"),
            Item("UPS", 0, 0, ("lost", 1))
        );
        Close.To(Math.Exp(-0.04) - Math.Exp(-0.1), site.With(Swap("UPS") with { Area = "Y" }).Exact());
    }

    [Fact]
    public void An_error_can_take_time_to_propagate_but_an_old_one_has_arrived()
    {
        var site = SiteOf(
            BarrierOf([], [], Holds("D is dark")),
            new Equipment("D").FailingWhen("dark", "UPS is failed", PerHour(0.5)),
            Item("UPS", 0.01, 10)
        );
        var during = Integral(t => 0.01 * Math.Exp(-0.01 * (10 + t)) * FromHazard(0.5 * (12 - t)), 0, 12);
        Close.To(FromHazard(0.1) + during, site.Exact());
    }

    [Fact]
    public void Overlapping_isolations_end_with_the_last()
    {
        var site = SiteOf(
            BarrierOf([Leak], [Detects("D", "leak", ("healthy", 1, 0))], Missed("leak")),
            new Equipment("D")
        );
        Close.To(
            Math.Exp(-0.02) - Math.Exp(-0.09),
            site.With(Swap("D", 2, 6)).With(Swap("D", 4, 9, "WP3")).With(Swap("D", 5, 7, "WP4")).Exact()
        );
    }

    [Fact]
    public void Events_can_start_and_end_an_isolation()
    {
        var site = SiteOf(
                BarrierOf(
                    [new("begun", PerHour(0.2)), new("done", PerHour(0.3), When("begun"))],
                    [],
                    Holds("D is isolated")
                ),
                new Equipment("D")
            )
            .With(HotWork with { Isolates = [new("D") { FromEvent = "begun", ToEvent = "done" }] });
        Close.To(0.2 / 0.1 * (Math.Exp(-2.4) - Math.Exp(-3.6)), site.Exact());
    }

    [Theory]
    [InlineData(0, 0.05)]
    [InlineData(2, 0.05)]
    [InlineData(25, 1e-3)]
    public void A_consumable_barrier_blocks_until_it_is_used_up(int uses, double rate)
    {
        var site = SiteOf(
            BarrierOf([new("fire", PerHour(rate)) { BlockedBy = ["E"] }], [], Occurs("fire")),
            new Equipment("E") { Uses = uses }
        );
        Close.To(
            Enumerable.Range(uses + 1, 40).Sum(k => MathNet.Numerics.Distributions.Poisson.PMF(12 * rate, k)),
            site.Exact()
        );
    }

    [Fact]
    public void An_immediate_event_waits_for_its_blocker_to_fail()
    {
        var site = SiteOf(
            BarrierOf([Leak, new("fire", When: When("leak")) { BlockedBy = ["wall"] }], [], Occurs("fire")),
            Item("wall", 0.02, 8)
        );
        Close.To(FromHazard(0.12) * FromHazard(0.4), site.Exact());
    }

    [Fact]
    public void Concurrent_work_spends_the_same_extinguishers()
    {
        var own = BarrierOf([new("fire", PerHour(0.01)) { BlockedBy = ["E"] }], [], Occurs("fire"));
        var other = own with
        {
            Name = "grinding",
            AppliesTo = new() { Work = ["grinding"] },
            Events = [new("fire", PerHour(0.3)) { BlockedBy = ["E"] }],
        };
        var site = SiteOf(own, new Equipment("E") { Uses = 1 }) with { Barriers = [own, other] };
        var blockedOwn = Integral(t => 0.01 * Math.Exp(-0.3 * Math.Clamp(t - 4, 0, 6)), 0, 4, 10, 12);
        Close.To(
            1 - (Math.Exp(-0.12) * (1 + blockedOwn)),
            site.With(Swap("E") with { Work = ["grinding"], Isolates = [] }).Exact()
        );
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(600)]
    public void A_recovered_event_still_counts_and_may_recur(double recovery)
    {
        var leak = Leak with { Recovery = new(PerHour(recovery)) };
        Close.To(FromHazard(0.12), SiteOf(BarrierOf([leak], [], Occurs("leak"))).Exact());
        Close.To(
            0.01 / (0.01 + recovery) * FromHazard(12 * (0.01 + recovery)),
            SiteOf(BarrierOf([leak], [], Holds("leak"))).Exact()
        );
    }

    [Fact]
    public void Each_recurrence_meets_the_same_hidden_fault_with_a_new_try()
    {
        // D is so old and so reliable that it is either failed or healthy throughout.
        var item = Item("D", 1e-12, 1e6);
        var leak = new BarrierEvent("leak", PerHour(0.3)) { Recovery = new(When: When("leak is detected")) };
        var site = SiteOf(BarrierOf([leak], [Detects("D", "leak", ("healthy", 1 - 1e-6, 0))], Missed("leak")), item);
        Close.To((1e-6 * FromHazard(3.6)) + FromHazard(3.6e-6), site.Exact(), 1e-5);
    }

    [Fact]
    public void Detection_is_settled_before_an_event_that_depends_on_it()
    {
        var site = SiteOf(
            BarrierOf(
                [new("fire", When: When("leak and not leak is detected on time")), Leak],
                [Detects("D", "leak", ("healthy", 0.7, 0.2))],
                Occurs("fire")
            ),
            new Equipment("D")
        );
        Close.To(0.3 * FromHazard(0.12), site.Exact());
    }

    [Fact]
    public void A_delay_after_a_random_event_is_simulated_and_says_so()
    {
        var site = SiteOf(
            BarrierOf([new("leak", PerHour(1e-7)), new("fire", After(11.5), When("leak"))], [], Occurs("fire"))
        );
        var notes = new Notes();
        var metric = site.Assess(notes: notes).Metric();
        Assert.Equal(MetricMethod.Simulated, metric.Method);
        Assert.InRange(FromHazard(0.5e-7), metric.Interval[0], metric.Interval[1]);
        Assert.Contains(notes.Warnings, warning => warning.Code == "simulated");
        Assert.Throws<LimitException>(() => site.Exact());
    }

    [Fact]
    public void An_events_clock_pauses_while_its_condition_does_not_hold()
    {
        Site With(double delay) =>
            SiteOf(
                    BarrierOf([new("flat", After(delay), When("charger is isolated"))], [], Occurs("flat")),
                    new Equipment("charger")
                )
                .With(Swap("charger", 1, 3))
                .With(Swap("charger", 6, 8, "WP3"));
        Assert.Equal([1, 0], new[] { 3.5, 4.5 }.Select(delay => With(delay).Assess().Metric().Value));
    }

    [Fact]
    public void A_loop_of_immediate_events_is_an_error_although_its_metric_is_settled_first()
    {
        var site = SiteOf(
            BarrierOf(
                [new("leak", PerHour(1e-9)), new("flicker", When: When("leak")) { Recovery = new() }],
                [],
                Occurs("flicker")
            )
        );
        Assert.Matches(
            "loop of instantaneous activities.*flicker",
            Assert.Throws<InputException>(() => site.Assess()).Message
        );
    }
}
