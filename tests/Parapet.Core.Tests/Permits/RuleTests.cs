using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Quantities;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>Conflicts, minimums, overdue tests and measures.</summary>
public class RuleTests
{
    private static readonly Site Decks = new()
    {
        Areas = new(
            [new("module", ["lower", "middle", "upper"]), new("lower", ["sump"]), new("shop", [])],
            [new(["lower", "middle"], "middle"), new(["middle", "upper"], "upper")]
        ),
    };

    private static readonly Site Pumps = new()
    {
        Areas = GasLeak.Areas,
        Equipment = [new("A"), new Equipment("B").FailingWhen("failed", "diesel is failed"), new("diesel")],
        Minimums = [new("water", 1, ["A", "B"])],
    };

    [Theory]
    [InlineData("Area", "lower", "sump", true)]
    [InlineData("Area", "lower", "middle", false)]
    [InlineData("Neighbours", "sump", "middle", true)]
    [InlineData("Neighbours", "lower", "upper", false)]
    [InlineData("Neighbours", "module", "upper", true)]
    [InlineData("Below", "upper", "sump", true)]
    [InlineData("Below", "upper", "upper", true)]
    [InlineData("Below", "lower", "upper", false)]
    [InlineData("Below", "upper", "shop", false)]
    [InlineData("Site", "upper", "shop", true)]
    public void A_conflict_reaches_as_far_as_its_rule_says(string reach, string lifting, string painting, bool clashes)
    {
        var site = Clash(
            Enum.Parse<ConflictReach>(reach),
            lifting,
            painting,
            PermitStatus.Active,
            PermitStatus.Released
        );
        Assert.Equal(clashes ? ["PAINT"] : [], site.Assess("LIFT").Conflicts.Select(conflict => conflict.Permit));
        Assert.Equal(clashes, site.Assess("PAINT").Verdict == Verdict.Warning);
    }

    [Theory]
    [InlineData("Applied", "NotAssessed")]
    [InlineData("Suspended", "Warning")]
    public void A_clash_with_an_application_is_shown_and_changes_no_verdict(string status, string verdict)
    {
        var site = Clash(ConflictReach.Site, "upper", "shop", PermitStatus.Applied, Enum.Parse<PermitStatus>(status));
        var result = site.Assess("LIFT");
        Assert.Equal(verdict, result.Verdict.ToString());
        Assert.Contains("PAINT", result.Reason);
        Assert.Equal(
            (Verdict.NotAssessed, true),
            (site.Assess("PAINT").Verdict, site.Assess("PAINT").Conflicts.Single().Pending)
        );
    }

    [Fact]
    public void A_conflict_shows_in_the_effects_and_is_cleared_by_the_nearest_windows()
    {
        var result = Clash(ConflictReach.Site, "upper", "shop", PermitStatus.Applied, PermitStatus.Active)
            .Assess("LIFT", withRemedies: true);
        Assert.Equal(
            (Verdict.Warning, Verdict.NotAssessed, true),
            (
                result.Affects["PAINT"].Verdict,
                result.Affects["PAINT"].VerdictWithout,
                result.Affects["PAINT"].PushedOver
            )
        );
        Assert.Equal([At(-2), At(12)], result.Remedies.Select(remedy => remedy.From.Value));
        Assert.All(result.Remedies, remedy => Assert.EndsWith("still not assessed.", remedy.Message));
    }

    [Fact]
    public void Day_work_and_night_work_do_not_conflict()
    {
        var site = Clash(ConflictReach.Site, "upper", "shop", PermitStatus.Active, PermitStatus.Active);
        site = site.With(site.Permits[0] with { To = At(60), DailyHours = DailyHours.Parse("07:00-19:00") });
        Assert.Empty(
            site.With(site.Permits[1] with { From = At(12), To = At(72), DailyHours = DailyHours.Parse("19:00-07:00") })
                .Assess("LIFT")
                .Conflicts
        );
    }

    [Theory]
    [InlineData("B")]
    [InlineData("diesel")]
    public void Two_permits_that_breach_a_minimum_together_are_both_warned(string second)
    {
        var site = Pumps.With(Swap("A", 0, 6, "P1")).With(Swap(second, 4, 10, "P2") with { Area = "Y" });
        Assert.All(site.Permits, permit =>
        {
            var result = site.Assess(permit.Id, withRemedies: true);
            var breach = Assert.Single(result.Breaches);
            Assert.Equal((Verdict.Warning, At(4), At(6)), (result.Verdict, breach.From, breach.To.Value));
            Assert.Contains(permit.Id == "P1" ? "P2" : "P1", result.Reason);
            Assert.Contains(result.Remedies, remedy =>
                remedy is { Kind: RemedyKind.ShortenIsolation, Permit: "P1" } && remedy.To == At(4)
            );
            Assert.All(result.Remedies, remedy => Assert.Empty(remedy.ApplyTo(site).Assess(permit.Id).Breaches));
        });
    }

    [Fact]
    public void A_deviation_and_an_isolation_that_is_not_restored_count_against_a_minimum()
    {
        var broken = Pumps.With(new Equipment("A") { State = "failed" }).With(Swap("B", 0, 6, "P1"));
        Assert.Equal(
            (RemedyKind.Renew, "A"),
            broken.Assess("P1", withRemedies: true).Remedies.Select(remedy => (remedy.Kind, remedy.Equipment)).Single()
        );

        var site = Pumps.With(Swap("A", -30, -20, "OLD")).With(Swap("B", 0, 6, "P1"));
        Verdict VerdictAt(DateTimeOffset? now) =>
            PermitMeeting
                .Assess(site, new Notes(), AnalysisContext.Default, ["P1"], new() { Now = now })
                .Results[0]
                .Verdict;
        Assert.Equal([Verdict.NotAssessed, Verdict.Warning], new[] { VerdictAt(null), VerdictAt(At(-1)) });
    }

    [Fact]
    public void Work_that_relies_on_the_items_of_a_breached_minimum_is_warned()
    {
        var site = GasLeak.With(Swap("A")) with { Minimums = [new("gas", 2, ["A", "B"])] };
        Assert.Equal((Verdict.Warning, At(4)), (site.Assess().Verdict, site.Assess().Breaches.Single().From));
        Assert.Empty(site.With(HotWork with { Work = ["painting"] }).Assess().Breaches);
    }

    [Fact]
    public void Both_pumps_out_cannot_be_cured_by_moving_the_work()
    {
        var site = Pumps.With(Swap("A", 0, 72, "P1") with { Isolates = [new("A"), new("B")] });
        Assert.Empty(site.Assess("P1", withRemedies: true).Remedies);
    }

    [Theory]
    [InlineData(3605, true)]
    [InlineData(3612, false)]
    public void A_test_that_falls_due_before_the_work_ends_is_a_cause_and_stands_beside_the_verdict(
        double interval,
        bool isOverdue
    )
    {
        var notes = new Notes();
        var result = GasLeak
            .With(GasLeak.Equipment[1] with { TestInterval = Duration.FromHours(interval) })
            .Assess(notes: notes);
        Assert.Equal(isOverdue ? [new OverdueTest("B", At(5))] : [], result.OverdueTests);
        Assert.Equal(isOverdue, result.Causes is [{ Kind: CauseKind.Deviation, Subject: "B", Share: > 0.01 }]);
        Assert.Equal(
            (isOverdue, isOverdue),
            (result.Reason.Contains("overdue"), notes.Warnings.Any(warning => warning.Code == "test-overdue"))
        );
    }

    [Fact]
    public void A_measure_is_a_remedy_and_says_what_remains()
    {
        var watch = BarrierOf(
            [],
            [Detects("portable", "leak-X1", ("healthy", 0.9, 0)), Detects("portable", "leak-X2", ("healthy", 0.9, 0))]
        );
        var site = GasLeak.With(new Equipment("portable")).With(Swap("B") with { Measures = ["gas watch"] }) with
        {
            Barriers =
            [
                .. GasLeak.Barriers,
                watch with
                {
                    Name = "watch",
                    AppliesTo = new() { Measures = ["gas watch"] },
                },
            ],
        };
        var remedy = site.Assess(withRemedies: true).Remedies.Single(remedy => remedy.Kind == RemedyKind.AddMeasure);
        Close.To(0.3403146, remedy.WorstRatio.Value, 1e-6);
        Assert.Contains("34% of its limit", remedy.Message);
        Assert.Equal(Verdict.WithinLimits, remedy.ApplyTo(site).Assess().Verdict);
    }

    [Fact]
    public void Inhibits_that_matter_only_together_are_causes_and_are_shortened_together()
    {
        var site = SiteOf(
                BarrierOf(
                    [new("fire", PerHour(2e-6))],
                    [Detects("A B C", "fire", ("healthy", 0.999, 0)) with { Votes = 2 }],
                    Missed("fire") with
                    {
                        Limit = 1e-5,
                    }
                ),
                new("A"),
                new("B"),
                new("C")
            )
            .With(HotWork with { Isolates = [new("A"), new("B"), new("C")] });
        var result = site.Assess(withRemedies: true);
        Assert.Equal(["A", "B", "C"], result.Causes.Select(cause => cause.Subject));
        var remedy = Assert.Single(result.Remedies);
        Assert.Equal((At(5), 2), (remedy.To.Value, remedy.FurtherIsolations.Count));
        Assert.Contains("2.4 times the limit's hourly share", remedy.Message);
    }

    private static Site Clash(
        ConflictReach reach,
        string lifting,
        string painting,
        PermitStatus ofLifting,
        PermitStatus ofPainting
    ) =>
        Decks with
        {
            Conflicts = [new("drops", ["lifting"], ["Painting"], reach)],
            Permits =
            [
                new("LIFT", At(0), At(6))
                {
                    Work = ["lifting"],
                    Area = lifting,
                    Status = ofLifting,
                },
                new("PAINT", At(4), At(12))
                {
                    Work = ["painting"],
                    Area = painting,
                    Status = ofPainting,
                },
            ],
        };
}
