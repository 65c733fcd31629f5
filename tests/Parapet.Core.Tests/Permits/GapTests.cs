using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>What the figures leave out must show in the verdict or in a warning.</summary>
public class GapTests
{
    [Theory]
    [InlineData("hot wrok", "NotAssessed")]
    [InlineData("hot work class A", "NotAssessed")]
    [InlineData("hot wrok,hot work", "WithinLimits")]
    [InlineData("painting", "WithinLimits")]
    public void A_slip_that_leaves_a_barrier_out_is_not_covered_by_another_barrier(string work, string verdict)
    {
        var falls = BarrierOf([new("fall", PerHour(1e-8))], [], Occurs("fall") with { Limit = 1e-5 });
        var site = GasLeak with { Barriers = [.. GasLeak.Barriers, falls with { Name = "falls", AppliesTo = new() }] };
        Assert.Equal(verdict, site.With(HotWork with { Work = work.Split(',') }).Assess().Verdict.ToString());
    }

    [Fact]
    public void A_permit_that_is_assessed_in_part_is_no_better_among_those_that_another_affects()
    {
        var lifting = BarrierOf([new("drop", PerHour(1e-8))], [], Occurs("drop") with { Limit = 1e-5 });
        var site = GasLeak with
        {
            Barriers =
            [
                .. GasLeak.Barriers,
                lifting with
                {
                    Name = "L",
                    AppliesTo = new() { Work = ["lifting"] },
                },
            ],
        };
        site = site.With(HotWork with { Work = ["hot work", "lifitng"], Status = PermitStatus.Released });
        var effect = new PermitAssessor(site, AnalysisContext.Default)
            .Assess(Swap("A") with { Status = PermitStatus.Applied }, new Notes())
            .Affects["WP1"];
        Assert.Equal((Verdict.NotAssessed, Verdict.NotAssessed), (site.Assess().Verdict, effect.VerdictWithout));
    }

    [Theory]
    [InlineData("hot work,welding", true)]
    [InlineData("Hot Work", false)]
    public void A_kind_of_work_that_no_barrier_names_is_an_assumption(string work, bool isNamed)
    {
        var notes = new Notes();
        GasLeak.With(HotWork with { Work = work.Split(',') }).Assess(notes: notes);
        Assert.Equal(isNamed, notes.Assumptions.Any(assumption => assumption.Contains("another word for hot work")));
    }

    [Theory]
    [InlineData("Released", -2, 14)]
    [InlineData("Expired", -30, -20)]
    public void An_isolation_that_an_event_may_have_started_before_the_work_is_in_force(
        string status,
        double from,
        double to
    )
    {
        var earlier = Swap("B", from, to) with { Status = Enum.Parse<PermitStatus>(status) };
        var site = GasLeak.With(earlier with { Isolates = [new("B") { FromEvent = "leak-X2" }] });
        var result = site.Assess(withRemedies: true);
        Close.To(GasLeak.With(Swap("B", 0, 12)).Exact("missed-X1"), result.Metric("missed-X1").Value);
        Assert.Contains(result.Remedies, remedy => remedy.Kind == RemedyKind.ShortenIsolation);
    }

    [Theory]
    [InlineData("spare", true)]
    [InlineData("B", false)]
    public void An_isolation_that_no_barrier_can_see_is_named(string isolated, bool warns)
    {
        var notes = new Notes();
        GasLeak.With(new Equipment("spare")).With(HotWork with { Isolates = [new(isolated)] }).Assess(notes: notes);
        Assert.Equal(warns, notes.Warnings.Any(warning => warning.Code == "isolation-in-no-barrier"));
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(12, false)]
    public void An_isolation_that_is_only_applied_for_is_named(double from, bool warns)
    {
        var notes = new Notes();
        var run = PermitMeeting.Assess(
            GasLeak.With(Swap("B", from, from + 6) with { Status = PermitStatus.Applied }),
            notes,
            AnalysisContext.Default,
            ["WP1"]
        );
        Assert.Equal(Verdict.WithinLimits, run.Results[0].Verdict);
        Assert.Equal(
            warns,
            notes.Warnings.Any(warning => warning.Code == "pending-isolation" && warning.Message.Contains("B by WP2"))
        );
    }

    [Theory]
    [InlineData(1e-3, 1e-6, "NotAssessed")]
    [InlineData(1e-8, 1e-6, "WithinLimits")]
    [InlineData(1e-8, null, "NotAssessed")]
    public void A_hazard_without_a_limit_is_never_within_one(double overflow, double? limitOfOther, string verdict)
    {
        var hazards = new Fixed(
            new() { ["overflow"] = new(overflow, 1e-8, null), ["other"] = new(1e-8, 1e-8, limitOfOther) }
        );
        var assessor = new PermitAssessor(
            GasLeak with
            {
                PlantTags = ["LT1"],
            },
            AnalysisContext.Default,
            hazards: hazards
        );
        Assert.Equal(verdict, assessor.Assess(Swap("LT1"), new Notes()).Verdict.ToString());
    }

    private sealed class Fixed(Dictionary<string, HazardExposure> exposures) : IHazardAssessor
    {
        public IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes) => exposures;
    }
}
