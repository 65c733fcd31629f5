using Parapet.Core.Findings;
using Parapet.Core.Permits;
using static Parapet.Core.Quantities.Probability;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>The judged value and the peak, each against a formula worked out without the net.</summary>
public class JudgedValueTests
{
    private static readonly BarrierEvent Fire = new("fire", PerHour(1e-5));
    private static readonly Metric Escalates = Occurs("escalation") with { Limit = 1e-4 };
    private static readonly PermitOptions Simulated = new() { Method = SolveMethod.Simulate, Precision = 0.1 };

    [Fact]
    public void A_race_that_the_work_began_runs_to_its_end()
    {
        var fire = Fire with { Recovery = new(PerHour(12)) };
        var site = SiteOf(BarrierOf([fire, new("escalation", PerHour(0.5), When("fire"))], [], Escalates));
        var exact = site.Assess().Metric();
        Close.To(12e-5 * 0.5 / 12.5, exact.ValueJudged.Value, 1e-4);
        Close.To(1e-5 * 0.5 / 12.5 / (1e-4 / 12), exact.PeakRatio.Value, 1e-4);
        var simulated = site.Assess(options: Simulated).Metric();
        Close.To(exact.ValueJudged.Value, simulated.ValueJudged.Value, 0.1);
        Close.To(exact.PeakRatio.Value, simulated.PeakRatio.Value, 0.3);
    }

    [Fact]
    public void A_slow_escalation_is_followed_for_as_long_as_it_takes() =>
        Close.To(
            FromHazard(12e-5),
            SiteOf(BarrierOf([Fire, new("escalation", PerHour(1e-5), When("fire"))], [], Escalates))
                .Assess()
                .Metric()
                .ValueJudged.Value
        );

    [Fact]
    public void A_delay_that_is_longer_than_the_work_is_no_way_out()
    {
        var notes = new Notes();
        var site = SiteOf(BarrierOf([Fire, new("escalation", After(13), When("fire"))], [], Escalates));
        var result = site.Assess(options: new() { Method = SolveMethod.Exact }, notes: notes);
        Assert.Equal((0, Verdict.Warning), (result.Metric().Value, result.Verdict));
        Close.To(12e-5, result.Metric().ValueJudged.Value, 0.06);
        Assert.Contains(notes.Warnings, warning => warning.Code == "simulated");
    }

    [Theory]
    [InlineData("not fire")]
    [InlineData("pump is healthy")]
    [InlineData("fire or pump is healthy")]
    public void An_event_that_nothing_set_off_stops_with_the_work(string condition)
    {
        var site = SiteOf(
            BarrierOf(
                [Fire with { Timing = PerHour(1e-12) }, new("escalation", PerHour(1e-6), When(condition))],
                [],
                Escalates
            ),
            new Equipment("pump")
        );
        Close.To(FromHazard(12e-6), site.Assess().Metric().ValueJudged.Value, 1e-5);
    }

    [Fact]
    public void Equipment_ages_no_further_after_the_work()
    {
        var site = SiteOf(
            BarrierOf([Fire, new("escalation", PerHour(0.01), When("fire and pump is failed"))], [], Escalates),
            Item("pump", 1e-4, 88)
        );
        Close.To(FromHazard(12e-5) * FromHazard(0.01), site.Assess().Metric().ValueJudged.Value, 1e-7);
    }

    [Theory]
    [InlineData(10, 14)]
    [InlineData(13, 16)]
    public void Isolations_go_on_as_planned_after_the_work(double from, double to)
    {
        var site = SiteOf(
                BarrierOf([Fire, new("escalation", PerHour(0.2), When("fire and pump is failed"))], [], Escalates),
                new Equipment("pump")
            )
            .With(Swap("pump", from, to));
        var expected = Integral(
            t => 1e-5 * Math.Exp(-1e-5 * t) * FromHazard(0.2 * (to - Math.Max(from, t))),
            0,
            10,
            12
        );
        Close.To(expected, site.Assess().Metric().ValueJudged.Value, 1e-7);
        Close.To(expected, site.Assess(options: Simulated).Metric().ValueJudged.Value, 0.1);
    }

    [Fact]
    public void A_condition_is_judged_at_its_highest_also_in_the_middle_of_a_stretch()
    {
        var site = SiteOf(
            BarrierOf(
                [new("begun", PerHour(0.2)), new("done", PerHour(0.3), When("begun"))],
                [],
                Holds("begun and not done")
            )
        );
        var top = Math.Log(1.5) / 0.1;
        Close.To(2 * (Math.Exp(-0.2 * top) - Math.Exp(-0.3 * top)), site.Assess().Metric().ValueJudged.Value, 1e-3);
    }

    [Fact]
    public void A_simulated_condition_is_judged_at_its_highest()
    {
        var site = SiteOf(
                BarrierOf([], [], Holds("A is failed and B is failed")),
                Item("A", 1e-4, 94),
                Item("B", 1e-4, 94)
            )
            .With(Swap("B", 2, 6));
        Close.To(FromHazard(0.01), site.Assess().Metric().ValueJudged.Value);
        Close.To(FromHazard(0.01), site.Assess(options: Simulated).Metric().ValueJudged.Value, 0.1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.25)]
    public void A_short_blind_spell_has_the_peak_of_a_long_one(double hours)
    {
        var site = Blind(hours);
        Close.To(4.8, site.Assess().Metric().PeakRatio.Value, 1e-3);
        Assert.Equal(Verdict.Warning, site.Assess(options: Simulated).Verdict);
        var allowed = (site with { PeakFactor = 5 }).Assess();
        Assert.Equal(Verdict.WithinLimits, allowed.Verdict);
        Assert.Contains("4.8 times the limit's hourly share", allowed.Reason);
    }

    [Fact]
    public void A_rate_that_grows_has_its_peak_in_the_last_hour()
    {
        var site = SiteOf(
            BarrierOf([new("fire", PerHour(1e-3)) { BlockedBy = ["E"] }], [], Occurs("fire") with { Limit = 1e-4 }),
            new Equipment("E") { Uses = 1 }
        );
        static double TwoBy(double t) => 1 - (Math.Exp(-1e-3 * t) * (1 + (1e-3 * t)));
        Close.To((TwoBy(12) - TwoBy(11)) / (1e-4 / 12), site.Assess().Metric().PeakRatio.Value, 1e-6);
    }

    [Fact]
    public void Five_day_shifts_are_each_judged_against_one_shifts_limit()
    {
        var days = HotWork with { To = At(108), DailyHours = DailyHours.Parse("07:00-19:00") };
        var site = Blind(0).With(days);
        Close.To(0.01 * FromHazard(12e-5), site.Assess().Metric().Value);
        Assert.Equal(Verdict.WithinLimits, site.With(Swap("D", 13, 23)).Assess().Verdict);

        var result = site.With(Swap("D", 48, 60)).Assess(withRemedies: true);
        Assert.Equal((Verdict.Warning, new Period(At(48), At(60))), (result.Verdict, result.Metric().Shift));
        Assert.Equal(
            [At(72), At(-72)],
            result.Remedies.Where(remedy => remedy.Kind == RemedyKind.Reschedule).Select(remedy => remedy.From.Value)
        );
    }

    [Fact]
    public void Work_round_the_clock_cannot_average_a_bad_shift_away()
    {
        var site = Blind(0).With(HotWork with { To = At(120) }).With(Swap("D", 24, 30)) with { PeakFactor = 10 };
        var metric = site.Assess().Metric();
        Assert.True(metric.Value < metric.Limit && metric.Exceeded);
        Close.To(10 * 6.06e-5, metric.ValueJudged.Value, 1e-4);
    }

    [Fact]
    public void Daily_hours_follow_the_sites_clocks_through_a_change()
    {
        var clock = Core.Quantities.SiteClock.ForZone("Europe/Oslo");
        var nights = DailyHours
            .Parse("19:00-02:30")
            .Within(new Period(clock.Parse("2027-03-26T12:00"), clock.Parse("2027-03-29T12:00")), clock);
        Assert.Equal([7.5, 7.5, 7.5], nights.Select(night => night.Hours));
        Assert.Equal(clock.Parse("2027-03-28T19:00"), nights[2].From);
    }

    [Fact]
    public void A_mild_deviation_does_not_rule_out_a_worse_hidden_fault()
    {
        var item = Item("D", 1e-4, 5000, ("late", 0.4), ("omission", 0.6));
        var barrier = BarrierOf(
            [new("leak", PerHour(1e-5))],
            [Detects("D", "leak", ("healthy", 1, 0), ("late", 0, 1))],
            Missed("leak")
        );
        var deviating = SiteOf(barrier, item with { State = "late", StateSince = At(-1) }).Assess().Metric();
        Assert.True(deviating.Value < deviating.ValueJudged / 100);
        Close.To(SiteOf(barrier, item).Exact(), deviating.ValueJudged.Value, 1e-7);

        var heated = SiteOf(barrier, item.FailingWhen("late", "heater is isolated"), new Equipment("heater"));
        Close.To(heated.Exact(), heated.With(Swap("heater", 0, 12)).Assess().Metric().ValueJudged.Value, 1e-7);
    }

    [Fact]
    public void Only_its_own_isolation_takes_a_hazard_away()
    {
        var site = SiteOf(
            BarrierOf(
                [new("leak", PerHour(1e-4), When("not line is isolated"))],
                [],
                Occurs("leak") with
                {
                    Limit = 1e-4,
                }
            ),
            new Equipment("line")
        );
        Assert.Equal(Verdict.Warning, site.With(Swap("line", 0, 12)).Assess().Verdict);
        Assert.Equal(Verdict.WithinLimits, site.With(HotWork with { Isolates = [new("line")] }).Assess().Verdict);
    }

    private static Site Blind(double hours)
    {
        var site = SiteOf(
            BarrierOf(
                [new("leak", PerHour(1e-5))],
                [Detects("D", "leak", ("healthy", 0.99, 0))],
                Missed("leak") with
                {
                    Limit = 2.5e-5,
                }
            ),
            new Equipment("D")
        );
        return hours == 0 ? site : site.With(Swap("D", 5, 5 + hours));
    }
}
