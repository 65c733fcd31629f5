using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>The chapter on safety functions.</summary>
internal static class FunctionReport
{
    private const int MostCallouts = 5;
    private const int MostUnfolded = 6;

    public static AreaResult Of(FunctionAssessment assessment) =>
        new("functions", assessment.Results, assessment.Headlines, () => Chapter([.. assessment.Results.Values]));

    private static Chapter Chapter(IReadOnlyList<FunctionResult> results) =>
        new(
            "Safety functions",
            results.Count == 0
                ? [new Paragraph("The study has no functions. 'parapet new function' writes one to start from.")]
                : [Verdicts(results), .. Callouts(results)],
            () => Details(results),
            FunctionMethods.Blocks
        );

    private static IEnumerable<Callout> Callouts(IReadOnlyList<FunctionResult> results) =>
        results
            .Where(result => result.MeetsTarget == false)
            .Take(MostCallouts)
            .Select(Miss)
            .Concat(results.Where(result => result.MetOnlyOnPaper).Take(MostCallouts).Select(OnPaper));

    private static Callout OnPaper(FunctionResult result) =>
        new(Tone.Caution, $"{result.Function.Name} meets its target only on paper", FunctionWords.WhyOnPaper(result));

    private static Callout Miss(FunctionResult result) =>
        new(
            Tone.Bad,
            $"{result.Function.Name} misses its target",
            $"{FunctionWords.WhyMissed(result)} {FunctionWords.Remedy(result)}".Trim()
        );

    private static Table Verdicts(IReadOnlyList<FunctionResult> results) =>
        new(
            "SIL verification",
            ["Function", "Target", "PFDavg", "RRF", "PFH (/h)", "Achieved", "Limited by", "Verdict"],
            results.Select(result =>
                new[]
                {
                    Anchor.Link("function", result.Function.Name),
                    FunctionWords.Target(result),
                    Cell.Scientific(result.PfdAvg),
                    result.Demand == DemandMode.Low ? FunctionWords.Rrf(result) : Cell.None,
                    Cell.Scientific(result.Pfh),
                    SilBands.Name(result.Sil.Achieved),
                    string.Join(", ", result.Sil.LimitedBy.Select(cap => FunctionWords.Cap(cap, result))),
                    result.MeetsTarget switch
                    {
                        true when result.MetOnlyOnPaper => new Cell("met on paper").In(Tone.Caution),
                        true => new Cell("met").In(Tone.Good),
                        false => new Cell("missed").In(Tone.Bad),
                        null => "no target",
                    },
                }
            )
        );

    private static IEnumerable<Block> Details(IReadOnlyList<FunctionResult> results)
    {
        var shown = FunctionAssessment
            .MostInNeedOfDetail(results)
            .ConvertAll(result => result.Function.Name)
            .ToHashSet();
        if (shown.Count < results.Count)
        {
            yield return new Paragraph(
                $"Details follow for {shown.Count} of the {Words.Count(results.Count, "function")}, chosen first "
                    + "from those that miss their target and then from those with warnings. The JSON has all of them."
            );
        }

        foreach (var result in results.Where(result => shown.Contains(result.Function.Name)))
        {
            var name = result.Function.Name;
            yield return new Section(
                name,
                [.. FunctionDetails.Of(result)],
                Anchor.Of("function", name),
                Folded: results.Count > MostUnfolded
            );
        }
    }
}
