using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

public class AdviceTests
{
    private static readonly Site WithoutB = GasLeak.With(Swap("B"));

    [Theory]
    [InlineData(null, 2.85e-5, false)]
    [InlineData("A", 2.85e-5, false)]
    [InlineData("B", 2.85e-5, true)]
    [InlineData("C", 2.85e-5, true)]
    [InlineData(null, 2.85e-4, true)]
    [InlineData("B", 2.85e-6, false)]
    public void The_verdicts_are_the_papers(string? isolated, double rateOfC, bool warns)
    {
        var site = (isolated is null ? GasLeak : GasLeak.With(Swap(isolated))).With(
            GasLeak.Equipment[2] with
            {
                Failure = PerHour(rateOfC),
            }
        );
        Assert.Equal(warns ? Verdict.Warning : Verdict.WithinLimits, site.Assess().Verdict);
    }

    [Fact]
    public void A_warning_says_what_is_exceeded_by_how_much_and_why()
    {
        var result = WithoutB.Assess();
        Assert.Matches(
            "leak-X1 occurs and is not detected is 3.4 times its limit.*because B is isolated by WP2 from 2027-03-01 "
                + "11:00 to 17:00",
            result.Reason
        );
        Assert.Equal(
            [(CauseKind.Isolation, "B"), (CauseKind.Permit, "WP2"), (CauseKind.Ageing, "A")],
            result.Causes.Take(3).Select(c => (c.Kind, c.Subject))
        );
        Close.To(1 - (1.670864e-08 / 3.403146e-06), result.Causes[0].Share, 1e-6);
    }

    [Fact]
    public void A_deviation_is_a_cause_and_its_repair_a_remedy()
    {
        var result = GasLeak.With(GasLeak.Equipment[2] with { State = "omission" }).Assess(withRemedies: true);
        Assert.Equal((CauseKind.Deviation, "C"), (result.Causes[0].Kind, result.Causes[0].Subject));
        Assert.Equal([(RemedyKind.Renew, "C")], result.Remedies.Select(remedy => (remedy.Kind, remedy.Equipment)));
    }

    [Theory]
    [InlineData("WP1", "Released")]
    [InlineData("WP1", "Expired")]
    [InlineData("WP2", "Applied")]
    public void Every_remedy_clears_the_warning_and_none_could_ask_less(string id, string status)
    {
        // At the usual factor no shorter isolation would do, since its rate is the same however short it is.
        var site = (GasLeak with { PeakFactor = 10 })
            .With(Swap("B") with { Status = Enum.Parse<PermitStatus>(status) })
            .With(HotWork with { Status = id == "WP1" ? PermitStatus.Applied : PermitStatus.Released });
        var remedies = site.Assess(id, withRemedies: true).Remedies;
        Assert.Equal(
            [RemedyKind.Reschedule, RemedyKind.ShortenIsolation, RemedyKind.Test],
            remedies.Select(remedy => remedy.Kind).Distinct()
        );
        Assert.All(remedies, remedy => Assert.NotEqual(Verdict.Warning, remedy.ApplyTo(site).Assess(id).Verdict));
        var start = site.Permits.First(permit => permit.Id == id).From;
        var lesser = remedies
            .Where(remedy => remedy.Kind != RemedyKind.Test)
            .Select(remedy =>
                remedy with
                {
                    From = remedy.From?.AddMinutes(remedy.From > start ? -15 : 15),
                    To = remedy.To?.AddMinutes(15),
                }
            );
        Assert.All(lesser, remedy => Assert.Equal(Verdict.Warning, remedy.ApplyTo(site).Assess(id).Verdict));
    }

    [Fact]
    public void No_remedy_lies_in_the_past()
    {
        var remedies = new PermitAssessor(WithoutB, AnalysisContext.Default).Remedies(HotWork, notBefore: At(-1));
        Assert.Contains(remedies, remedy => remedy.Kind == RemedyKind.Reschedule);
        Assert.DoesNotContain(remedies, remedy => remedy.From < At(-1));
    }

    [Theory]
    [InlineData("B", "X", true)]
    [InlineData("B", "Y", true)]
    [InlineData("A", "X", false)]
    public void A_permit_that_would_push_another_over_a_limit_is_itself_a_warning(
        string isolated,
        string area,
        bool pushes
    )
    {
        var result = GasLeak
            .With(HotWork with { Status = PermitStatus.Active })
            .With(Swap(isolated) with { Status = PermitStatus.Applied, Area = area })
            .Assess("WP2");
        Assert.Equal(pushes ? Verdict.Warning : Verdict.NotAssessed, result.Verdict);
        Assert.Equal(
            (pushes ? Verdict.Warning : Verdict.WithinLimits, Verdict.WithinLimits),
            (result.Affects["WP1"].Verdict, result.Affects["WP1"].VerdictWithout)
        );
        Assert.Equal(pushes ? ["B", "WP1"] : [], result.Causes.Select(cause => cause.Subject));
    }

    [Fact]
    public void A_permit_cannot_hide_behind_another_crews_isolation_of_the_same_item()
    {
        var result = WithoutB
            .With(HotWork with { Status = PermitStatus.Released })
            .With(Swap("B", 5, 6, "WP3"))
            .Assess("WP3");
        Assert.Equal((Verdict.Warning, true), (result.Verdict, result.Affects["WP1"].PushedOver));
    }

    [Fact]
    public void A_permit_is_not_blamed_for_a_warning_that_it_has_no_part_in()
    {
        var site = WithoutB.With(new Equipment("spare")).With(HotWork with { Status = PermitStatus.Released });
        var result = site.With(Swap("spare", 5, 6, "WP3")).Assess("WP3");
        Assert.Equal(
            (Verdict.NotAssessed, Verdict.Warning, false),
            (result.Verdict, result.Affects["WP1"].Verdict, result.Affects["WP1"].PushedOver)
        );
    }

    [Fact]
    public void No_shorter_isolation_is_offered_while_its_rate_is_over_the_peak_factor() =>
        Assert.DoesNotContain(WithoutB.Assess(withRemedies: true).Remedies, remedy =>
            remedy.Kind == RemedyKind.ShortenIsolation
        );

    [Theory]
    [InlineData("Draft", 4, false)]
    [InlineData("Applied", 4, false)]
    [InlineData("Rejected", 4, false)]
    [InlineData("Closed", 4, false)]
    [InlineData("Active", 4, true)]
    [InlineData("Released", -30, false)]
    [InlineData("Released", 12, false)]
    [InlineData("Suspended", -30, true)]
    [InlineData("Expired", -30, true)]
    public void An_isolation_counts_by_its_permits_status(string status, double from, bool counts)
    {
        var swap = Swap("B", from, from + 6) with { Status = Enum.Parse<PermitStatus>(status) };
        Assert.Equal(counts ? ["WP2"] : [], GasLeak.With(swap).Assess().Concurrent);
        Assert.Equal(counts, GasLeak.With(swap).Assess().Verdict == Verdict.Warning);
        Assert.Equal(
            Verdict.WithinLimits,
            GasLeak.With(swap with { Isolates = [new("B") { Restored = At(-1) }] }).Assess().Verdict
        );
    }

    [Fact]
    public void An_overdue_isolation_has_no_end() =>
        Assert.Equal(
            Verdict.Warning,
            GasLeak
                .With(
                    Swap("B", -30, -20) with
                    {
                        Status = PermitStatus.Active,
                        Isolates = [new("B") { Overdue = true }],
                    }
                )
                .Assess()
                .Verdict
        );

    [Theory]
    [InlineData("X", "X1", true)]
    [InlineData("X1", "X", true)]
    [InlineData("X1", "X2", false)]
    [InlineData("X", "Y", false)]
    public void A_barrier_applies_in_its_area_inside_it_and_around_it(
        string barrierArea,
        string permitArea,
        bool applies
    )
    {
        var site = GasLeak.With(HotWork with { Area = permitArea }) with
        {
            Barriers = [GasLeak.Barriers[0] with { AppliesTo = new() { Areas = [barrierArea] } }],
        };
        Assert.Equal(applies ? Verdict.WithinLimits : Verdict.NotAssessed, site.Assess().Verdict);
    }

    [Theory]
    [InlineData("hot wrok", true)]
    [InlineData("hotwork", true)]
    [InlineData("hot-work", true)]
    [InlineData("hot work class A", true)]
    [InlineData("cold work", false)]
    [InlineData("painting", false)]
    public void A_slip_in_the_kind_of_work_does_not_pass_unnoticed(string work, bool isSlip)
    {
        var notes = new Notes();
        var result = GasLeak.With(HotWork with { Work = [work] }).Assess(notes: notes);
        Assert.Equal(Verdict.NotAssessed, result.Verdict);
        Assert.Equal(
            (isSlip, isSlip),
            (notes.Warnings.Any(w => w.Code == "unknown-work"), result.Reason.Contains("did you mean 'hot work'"))
        );
    }

    [Theory]
    [InlineData(3, 0.25e-6)]
    [InlineData(36, 3e-6)]
    public void Work_gets_its_share_of_a_limit(double hours, double limit) =>
        Close.To(limit, GasLeak.With(HotWork with { To = At(hours) }).Assess().Metric("missed-X1").Limit.Value);

    [Fact]
    public void An_interval_that_straddles_the_limit_is_a_warning()
    {
        var site = SiteOf(BarrierOf([new("leak", PerHour(1e-6))], [], Occurs("leak") with { Limit = 1.2001e-5 }));
        Assert.Equal(Verdict.WithinLimits, site.Assess().Verdict);
        Assert.Equal(Verdict.Warning, site.Assess(options: new() { Method = SolveMethod.Simulate }).Verdict);
    }

    [Fact]
    public void A_renewal_after_the_start_is_refused_before_the_work_and_noted_during_it()
    {
        var (site, notes) = (GasLeak.With(GasLeak.Equipment[0] with { LastRenewed = At(2) }), new Notes());
        Assert.Contains(
            "after the work of permit 'WP1' starts",
            Assert.Single(SiteChecks.Check(site, HotWork)).Message
        );
        site.With(HotWork with { Status = PermitStatus.Active }).Assess(notes: notes);
        Assert.Contains(notes.Warnings, warning => warning.Code == "renewed-during-work");
    }

    [Fact]
    public void What_ifs_and_sensitivities_are_the_papers_figures()
    {
        var assessor = new PermitAssessor(WithoutB, AnalysisContext.Default);
        var missed = assessor.WhatIfs(HotWork).ToDictionary(plan => plan.Label, plan => plan.Metrics[2].Value);
        Close.To(1.670864e-08, missed["No isolation"], 1e-6);
        Close.To(2.461847e-08, missed["A isolated in place of B"], 1e-6);
        Close.To(1.411527e-07, missed["C isolated in place of B"], 1e-6);
        Close.To(
            3.671247e-07,
            assessor.Sensitivities(HotWork).Single(study => study.Equipment == "C").Points[1].Metrics[2].Value,
            1e-6
        );
    }
}
