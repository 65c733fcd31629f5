using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Permits;

/// <summary>The permits' part of a result.</summary>
internal static class PermitReport
{
    private const int MostUnfolded = 3;
    private const int MostCallouts = 20;

    public static AreaResult Of(PermitAssessment assessment) =>
        new("permits", assessment.Results.ToDictionary(result => result.Permit.Id), assessment.Headlines, () =>
            ChapterOf(assessment)
        );

    public static Tone ToneOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => Tone.Good,
            Verdict.Warning => Tone.Bad,
            _ => Tone.Caution,
        };

    public static Cell CellOf(Verdict verdict) => new Cell(PermitAssessment.InWords(verdict)).In(ToneOf(verdict));

    /// <summary>What is exceeded, by how much, because of what, and what would fix it.</summary>
    public static Callout CalloutOf(PermitResult result)
    {
        var text = result.Reason;
        if (result.Remedies.Count > 0)
        {
            // The first of each kind, and both an earlier and a later window, since the earlier may have passed.
            var foremost = result.Remedies.DistinctBy(remedy => (remedy.Kind, remedy.From > result.Permit.From));
            text +=
                "\nAny one of these clears it:"
                + string.Concat(foremost.Select((remedy, i) => $"\n{i + 1}. {remedy.Message}"));
        }
        else if (result.Verdict == Verdict.Warning)
        {
            text += " No single change of time, isolation, test, renewal or measure was found that clears it.";
        }

        // A permit that passes has a callout only if something must be said beside that.
        return new Callout(
            result.Verdict == Verdict.Warning ? Tone.Bad : Tone.Caution,
            $"{result.Permit.Id}: {PermitAssessment.InWords(result.Verdict)}",
            text
        );
    }

    private static Chapter ChapterOf(PermitAssessment assessment)
    {
        var worstFirst = assessment.WorstFirst;
        return new Chapter("Permits", [.. Summary(assessment.Site, worstFirst)], Details, Methods());

        IEnumerable<Block> Details() => [.. worstFirst.Select(SectionOf), .. EquipmentTable(assessment)];

        Section SectionOf(PermitResult result, int rank)
        {
            var permit = result.Permit;
            var title = permit.Description is null
                ? $"Permit {permit.Id}"
                : $"Permit {permit.Id}: {permit.Description}";
            var charts = assessment.Charts.GetValueOrDefault(permit.Id);
            var blocks = PermitSection.Blocks(
                assessment.Site,
                result,
                charts,
                isDrawn: rank < PermitAssessment.MostDrawn
            );
            return new Section(title, [.. blocks], Anchor.Of("permit", permit.Id), Folded: rank >= MostUnfolded);
        }
    }

    private static List<Block> Summary(Site site, IReadOnlyList<PermitResult> results)
    {
        if (results.Count == 0)
        {
            return [new Paragraph("The study has no open permit. 'parapet new permit' writes one to start from.")];
        }

        List<Block> blocks = [Overview(site, results)];
        var needingWords = results.Where(NeedsWords).ToList();
        blocks.AddRange(needingWords.Take(MostCallouts).Select(CalloutOf));
        if (needingWords.Count > MostCallouts)
        {
            blocks.Add(
                new Paragraph(
                    $"The reasons for {Words.Count(needingWords.Count - MostCallouts, "more permit")} are in their own "
                        + "sections (--full or --report)."
                )
            );
        }

        blocks.AddRange(Cautions(results));
        if (results.Where(result => result.Metrics.Count + result.Hazards.Count > 0).ToList() is [var only])
        {
            blocks.AddRange(PermitTables.Figures(only, site, isTraced: false));
        }

        return blocks;
    }

    private static bool NeedsWords(PermitResult result) =>
        result.Verdict != Verdict.WithinLimits
        || result.PeakRatio > 1
        || result.OverdueTests.Count + result.Conflicts.Count + result.Breaches.Count > 0;

    private static Table Overview(Site site, IReadOnlyList<PermitResult> results)
    {
        var rows = new List<Cell[]>();
        foreach (var result in results)
        {
            var permit = result.Permit;
            var hasRatio =
                result.Verdict != Verdict.NotAssessed
                && (result.WorstRatio > 0 || result.Verdict == Verdict.WithinLimits);
            rows.Add([
                Anchor.Link("permit", permit.Id),
                permit.Status.Word(),
                string.Join(", ", permit.Work),
                permit.Area,
                site.Clock.Format(permit.From),
                Cell.Number(permit.WorkPeriods(site.Clock).Sum(period => period.Hours)),
                hasRatio ? Cell.Number(result.WorstRatio, 2) : Cell.None,
                Cell.Number(result.PeakRatio, 2),
                CellOf(result.Verdict),
            ]);
        }

        return new Table(
            "Permits, worst first",
            [
                "Permit",
                "Status",
                "Work",
                "Area",
                $"From ({site.Clock.Name})",
                "Hours",
                "Worst / limit",
                "Peak",
                "Verdict",
            ],
            rows
        );
    }

    // A warning stands whatever these are, so they are given for the permits that pass.
    private static List<Block> Cautions(IReadOnlyList<PermitResult> results)
    {
        var permitsByCaution = new OrderedDictionary<string, List<string>>();
        foreach (var result in results.Where(result => result.Verdict == Verdict.WithinLimits))
        {
            foreach (var caution in result.Cautions)
            {
                permitsByCaution.TryAdd(caution, []);
                permitsByCaution[caution].Add(result.Permit.Id);
            }
        }

        List<string> lines =
        [
            .. permitsByCaution.Take(MostCallouts).Select(pair => $"{Words.FirstFew(pair.Value)}: {pair.Key}"),
        ];
        if (permitsByCaution.Count > MostCallouts)
        {
            lines.Add($"{permitsByCaution.Count - MostCallouts} more are in the permits' own sections.");
        }

        return lines.Count == 0
            ? []
            : [new Callout(Tone.Caution, "Within limits only if these hold", string.Join('\n', lines))];
    }

    private static List<Block> EquipmentTable(PermitAssessment assessment)
    {
        var items = assessment.Equipment;
        if (items.Count == 0)
        {
            return [];
        }

        var table = PermitTables.Equipment(items, assessment.Site, assessment.Results.Max(result => result.Permit.To));
        return
        [
            new Section(
                "The barriers' equipment",
                [table],
                PermitTables.EquipmentAnchor,
                Folded: items.Count > PermitAssessment.MostDrawn
            ),
        ];
    }

    private static IReadOnlyList<Block> Methods() =>
        [
            new Paragraph(
                "The barriers that apply to a permit, the equipment that they depend on and the permits that overlap "
                    + "it are composed into one stochastic activity network, from the eight templates of Montecchi et "
                    + "al. Each metric is a reward variable at the end of the work."
            ),
            new Paragraph(
                "The verdict judges a condition at its highest during the work, and an event with all that the work "
                    + "sets off after it has ended. Long work is judged shift by shift. An hourly rate above the peak "
                    + "factor times the limit's hourly share is a warning too, as is a conflict or a breach of a "
                    + "minimum."
            ),
            new Paragraph(
                "An exact value comes from a Markov chain between the fixed instants of the timelines, solved by "
                    + "uniformisation to a relative error of 1e-8. A simulated one comes from importance sampling and "
                    + "has a 99% interval; it counts as over its limit if the top of that interval is. Causes and "
                    + "remedies are found by solving the changed model again."
            ),
        ];
}
