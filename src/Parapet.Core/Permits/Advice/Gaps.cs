using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>Something about a permit that its figures may leave out.</summary>
/// <param name="Code">The code of the warning.</param>
/// <param name="Message">A sentence for the reason of the verdict.</param>
/// <param name="IsDecisive">Whether it keeps the permit from being within limits.</param>
internal sealed record Gap(string Code, string Message, bool IsDecisive = false);

/// <summary>Finds what a permit asks for that no barrier or limit answers.</summary>
internal static class Gaps
{
    private const int MostNamed = 5;

    public static IReadOnlyList<Gap> Of(WorkScenario scenario, IReadOnlyList<RiskFigure> measures, SiteIndex index) =>
        [.. OfWords(scenario, index), .. OfIsolations(scenario.Permit, measures, index)];

    private static IEnumerable<Gap> OfIsolations(Permit permit, IReadOnlyList<RiskFigure> measures, SiteIndex index)
    {
        var unused = permit
            .Isolates.Select(isolation => isolation.Equipment)
            .Distinct()
            .Where(name => !index.IsReliedOn(name))
            .ToList();
        if (unused.Count > 0)
        {
            var names = Words.FirstFew(unused, MostNamed);
            yield return new(
                "isolation-in-no-barrier",
                $"No barrier depends on {names}, so no figure counts its isolation."
            );
        }

        var hazards = measures.OfType<RiskFigure.OfHazard>().ToList();
        if (hazards.Count == 0 && index.IsolatesPlant(permit))
        {
            yield return new(
                "hazards-not-assessed",
                "It isolates part of the plant, but no hazard of the plant was assessed for that.",
                true
            );
        }

        foreach (var hazard in hazards.Where(hazard => hazard is { Limit: null, Exposure.IsRaised: true }))
        {
            yield return new(
                "no-limit",
                $"Isolations make the hazard {hazard.Name} likelier, and it has no tolerable frequency.",
                true
            );
        }
    }

    // A slip decides only if the word that was meant would bring in another barrier.
    private static IEnumerable<Gap> OfWords(WorkScenario scenario, SiteIndex index)
    {
        var permit = scenario.Permit;
        var gaps = new List<Gap>();
        var meant = permit with
        {
            Work = WithMeant(permit.Work, index.Known.Work, "unknown-work", "kind of work"),
            Risks = WithMeant(permit.Risks, index.Known.Risks, "unknown-risk", "risk"),
            Measures = WithMeant(permit.Measures, index.Known.Measures, "unknown-measure", "measure"),
        };
        return gaps.Select(gap => gap with { IsDecisive = index.BarriersFor(meant).Count > scenario.Barriers.Count });

        List<string> WithMeant(IReadOnlyList<string> given, IReadOnlyList<string> known, string code, string noun)
        {
            var slips = BarrierWords.Slips(given, known).ToList();
            gaps.AddRange(
                slips
                    .DistinctBy(slip => slip.Given)
                    .Select(slip => new Gap(
                        code,
                        $"No barrier names the {noun} {Words.Quote(slip.Given)}; did you mean "
                            + $"{Words.Quote(slip.Meant)}?"
                    ))
            );
            return [.. given, .. slips.Select(slip => slip.Meant)];
        }
    }
}
