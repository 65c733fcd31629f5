using Parapet.Core.Findings;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Permits.Rules;

namespace Parapet.Core.Permits.Advice;

/// <summary>Something about a permit that its figures may leave out.</summary>
/// <param name="Code">The code of the warning.</param>
/// <param name="Message">A sentence for the reason of the verdict.</param>
/// <param name="IsDecisive">Whether it keeps the permit from being within limits.</param>
internal sealed record Gap(string Code, string Message, bool IsDecisive = true);

/// <summary>Finds what a permit asks for that no barrier, limit or minimum answers.</summary>
internal static class GapFinder
{
    /// <summary>The gaps that show without any figure.</summary>
    public static List<Gap> InStudy(SiteIndex index, Permit permit)
    {
        var gaps = OfWords(index, permit);
        foreach (var work in permit.Work)
        {
            if (LeavesOutArea(index, permit, work))
            {
                gaps.Add(
                    new Gap(
                        "area-not-covered",
                        $"The barriers for {work} name areas, and none of them covers {permit.Area}."
                    )
                );
            }
        }

        List<string> unused =
        [
            .. permit
                .Isolates.Select(isolation => isolation.Equipment)
                .Distinct()
                .Where(name => !index.IsReliedOn(name)),
        ];
        if (unused.Count > 0)
        {
            gaps.Add(
                new Gap(
                    "isolation-in-no-barrier",
                    $"No barrier or minimum depends on {Words.FirstFew(unused)}, so no figure counts its isolation."
                )
            );
        }

        return gaps;
    }

    /// <summary>Those, and the isolations that none of its figures judges.</summary>
    public static List<Gap> WithFigures(
        Situation situation,
        IReadOnlyList<RiskFigure> figures,
        ScenarioEvaluator evaluator,
        SiteIndex index
    )
    {
        List<Gap> gaps = [.. situation.Gaps];
        var hazards = figures.OfType<HazardFigure>().ToList();
        var uncounted = situation.InNoMinimum.Where(name => !IsJudged(name, situation, figures, evaluator)).ToList();
        var inPlant = uncounted.FindAll(index.PlantTags.Contains);
        var inBarriers = uncounted.FindAll(name => !index.PlantTags.Contains(name));
        if (inPlant.Count > 0)
        {
            gaps.Add(
                hazards.Count == 0
                    ? new Gap(
                        "hazards-not-assessed",
                        "It isolates part of the plant, but no hazard of the plant was assessed for that."
                    )
                    : new Gap(
                        "isolation-in-no-hazard",
                        $"No hazard of the study counts its isolation of {Words.FirstFew(inPlant)}. If that guards "
                            + "against anything, add the hazard."
                    )
            );
        }

        if (inBarriers.Count > 0 && figures.Any(figure => figure.Limit is not null))
        {
            gaps.Add(
                new Gap(
                    "isolation-not-counted",
                    $"None of its own figures counts its isolation of {Words.FirstFew(inBarriers)}, and no minimum "
                        + "does."
                )
            );
        }

        foreach (var hazard in hazards.FindAll(hazard => hazard is { Limit: null, Exposure.IsRaised: true }))
        {
            gaps.Add(
                new Gap(
                    "no-limit",
                    $"Isolations make the hazard {hazard.Name} likelier, and it has no tolerable frequency."
                )
            );
        }

        return gaps;
    }

    // Only its own figures count here, or another crew's work could improve its verdict.
    private static bool IsJudged(
        string name,
        Situation situation,
        IReadOnlyList<RiskFigure> figures,
        ScenarioEvaluator evaluator
    )
    {
        var permit = situation.Permit;
        var spans = permit.Spans().FindAll(span => span.Equipment == name && !(span.To <= permit.From));
        return spans.TrueForAll(span => span.From < permit.To)
            && figures.Any(figure =>
                (figure.Limit is not null || figure is HazardFigure)
                && evaluator.Counts(figure, situation.Scenario, name)
            );
    }

    // A measure is no reason to think that an area is covered.
    private static bool LeavesOutArea(SiteIndex index, Permit permit, string work)
    {
        var namesAreas = false;
        foreach (var barrier in index.Site.Barriers)
        {
            var to = barrier.AppliesTo;
            var isForWork =
                to.Measures.Count == 0
                && to.Work.Contains(work, StringComparer.OrdinalIgnoreCase)
                && (to.Risks.Count == 0 || BarrierWords.Share(to.Risks, permit.Risks));
            if (isForWork && to.Areas.Count > 0)
            {
                if (index.Covers(barrier, permit.Area))
                {
                    return false;
                }

                namesAreas = true;
            }
        }

        return namesAreas;
    }

    // A slip decides only if the word that was meant would bring in another barrier or conflict.
    private static List<Gap> OfWords(SiteIndex index, Permit permit)
    {
        var gaps = new List<Gap>();
        var meant = permit with
        {
            Work = WithMeant(permit.Work, index.Known.Work, "unknown-work", "kind of work"),
            Risks = WithMeant(permit.Risks, index.Known.Risks, "unknown-risk", "risk"),
            Measures = WithMeant(permit.Measures, index.Known.Measures, "unknown-measure", "measure"),
        };
        return gaps.ConvertAll(gap => gap with { IsDecisive = CountApplying(meant) > CountApplying(permit) });

        int CountApplying(Permit one) =>
            index.BarriersFor(one).Count + ConflictFinder.RulesNaming(index.Site, one.Work).Count;

        List<string> WithMeant(IReadOnlyList<string> given, IReadOnlyList<string> known, string code, string noun)
        {
            List<string> words = [.. given];
            string? lastNamed = null;
            foreach (var slip in given.Count == 0 ? [] : BarrierWords.Slips(given, known))
            {
                words.Add(slip.Meant);
                if (slip.Given != lastNamed)
                {
                    gaps.Add(
                        new Gap(
                            code,
                            $"No barrier names the {noun} {Words.Quote(slip.Given)}; did you mean "
                                + $"{Words.Quote(slip.Meant)}?"
                        )
                    );
                    lastNamed = slip.Given;
                }
            }

            return words;
        }
    }
}
