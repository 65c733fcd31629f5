using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

public class HazardTests
{
    private static readonly Site Plant = GasLeak with { PlantTags = ["LT1", "LT2"], Permits = [] };
    private static readonly Permit First = Swap("LT1", 0, 8, "WP7");
    private static readonly Permit Second = Swap("LT2", 4, 10, "WP8") with
    {
        Status = PermitStatus.Applied,
        Area = "Y",
    };

    [Fact]
    public void Isolating_one_channel_counts_as_assessed() =>
        Assert.Equal(Verdict.WithinLimits, Assessor(Plant).Assess(Second, new Notes()).Verdict);

    [Fact]
    public void Two_isolations_together_enter_the_verdict_the_effects_and_the_remedies()
    {
        var site = Plant.With(First).With(Second);
        var result = Assessor(site).Assess(Second, new Notes(), withRemedies: true);
        Assert.Equal((Verdict.Warning, true), (result.Verdict, result.Affects["WP7"].PushedOver));
        Assert.Contains("the hazard overflow occurs during the work", result.Reason);
        Assert.Equal(["WP7"], result.Concurrent);
        Assert.Contains(result.Remedies, remedy => remedy.Kind == RemedyKind.Reschedule && remedy.From == At(8));
        Assert.Contains(result.Remedies, remedy =>
            remedy is { Kind: RemedyKind.ShortenIsolation, Permit: "WP7" } && remedy.To == At(4)
        );
    }

    [Fact]
    public void A_deviation_in_the_plant_is_a_cause_and_can_be_repaired()
    {
        var site = Plant.With(Second) with { PlantDeviations = [new("LT1")] };
        var result = Assessor(site).Assess(Second, new Notes(), withRemedies: true);
        Assert.Contains(result.Causes, cause => cause is { Kind: CauseKind.Deviation, Subject: "LT1" });
        Assert.Equal(
            Verdict.WithinLimits,
            Assessor(Assert.Single(result.Remedies).ApplyTo(site)).Assess(Second, new Notes()).Verdict
        );
    }

    [Fact]
    public void A_limit_that_cannot_be_shown_to_hold_is_a_warning() =>
        Assert.Contains(
            "since a cause has no rate",
            new PermitAssessor(Plant, AnalysisContext.Default, hazards: new OneOutOfTwo("a cause has no rate"))
                .Assess(Second, new Notes())
                .Reason
        );

    [Fact]
    public void Without_the_plants_hazards_an_isolation_of_it_is_never_within_limits() =>
        Assert.Equal(Verdict.NotAssessed, Plant.With(HotWork with { Isolates = [new("LT1")] }).Assess().Verdict);

    private static PermitAssessor Assessor(Site site) =>
        new(site, AnalysisContext.Default, hazards: new OneOutOfTwo(null));

    /// <summary>A trip with two channels, and a demand that gets through only while both are out.</summary>
    private sealed class OneOutOfTwo(string doubt) : IHazardAssessor
    {
        public IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes)
        {
            var quarters = Enumerable
                .Range(0, (int)(4 * outage.Permit.Hours))
                .Select(i => outage.Permit.From.AddMinutes(15 * i))
                .Count(time =>
                    outage.Site.PlantTags.All(tag =>
                        outage.Failed.Contains(tag)
                        || outage.Isolations.Any(s => s.Equipment == tag && s.Overlaps(time, time.AddMinutes(15)))
                    )
                );
            return new Dictionary<string, HazardExposure>
            {
                ["overflow"] = new(1e-8 + (1e-5 * quarters), 1e-8, 1e-6, doubt),
            };
        }
    }
}
