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
    public static Callout CalloutOf(PermitResult result) =>
        new(
            ToneOf(result.Verdict),
            $"{result.Permit.Id}: {PermitAssessment.InWords(result.Verdict)}",
            result.Reason
                + result switch
                {
                    { Verdict: not Verdict.Warning } => "",
                    { Remedies: [] } =>
                        " No single change of time, isolation, test or renewal was found that clears it.",
                    _ => "\nAny one of these clears it:"
                        + string.Concat(Foremost(result).Select((remedy, i) => $"\n{i + 1}. {remedy.Message}")),
                }
        );

    // The first of each kind, and both an earlier and a later window, since the earlier may have passed.
    private static IEnumerable<Remedy> Foremost(PermitResult result) =>
        result.Remedies.DistinctBy(remedy => (remedy.Kind, remedy.From > result.Permit.From));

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

    private static IEnumerable<Block> Summary(Site site, IReadOnlyList<PermitResult> results)
    {
        if (results.Count == 0)
        {
            yield return new Paragraph("The study has no open permit. 'parapet new permit' writes one to start from.");
            yield break;
        }

        yield return new Table(
            "Permits, worst first",
            ["Permit", "Status", "Work", "Area", $"From ({site.Clock.Name})", "Hours", "Worst / limit", "Verdict"],
            results.Select(result =>
                new[]
                {
                    Anchor.Link("permit", result.Permit.Id),
                    result.Permit.Status.Word(),
                    string.Join(", ", result.Permit.Work),
                    result.Permit.Area,
                    site.Clock.Format(result.Permit.From),
                    Cell.Number(result.Permit.Hours),
                    result.Verdict == Verdict.NotAssessed ? Cell.None : Cell.Number(result.WorstRatio, 2),
                    CellOf(result.Verdict),
                }
            )
        );
        foreach (var result in results.Where(result => result.Verdict != Verdict.WithinLimits).Take(MostCallouts))
        {
            yield return CalloutOf(result);
        }

        if (results.Count(result => result.Verdict != Verdict.WithinLimits) - MostCallouts is > 0 and var more)
        {
            yield return new Paragraph(
                $"The reasons for {Words.Count(more, "more permit")} are in their own sections (--full or --report)."
            );
        }

        if (results.Where(result => result.Metrics.Count + result.Hazards.Count > 0).ToList() is [var only])
        {
            foreach (var table in PermitSection.Figures(only))
            {
                yield return table;
            }
        }
    }

    private static IEnumerable<Block> EquipmentTable(PermitAssessment assessment)
    {
        var site = assessment.Site;
        var items = assessment.Equipment;
        Cell Time(DateTimeOffset? time) => time is { } known ? site.Clock.Format(known) : null;
        var table = new Table(
            "Equipment",
            ["Item", "Hidden faults", "Device", "Modes", "Fails when", "Renewed", "Tested", "State", "Source"],
            items.Select(item =>
                new[]
                {
                    item.Name,
                    item.Failure?.ToString() ?? "none",
                    item.Device is { } device ? Anchor.Link("device", device) : Cell.None,
                    item.Modes.Count == 0
                        ? null
                        : string.Join(", ", item.Modes.Select(mode => $"{mode.Name} {mode.Share}")),
                    item.FailsWhen.Count == 0
                        ? null
                        : string.Join(
                            "; ",
                            item.FailsWhen.Select(fault =>
                                $"{fault.Mode}: {fault.When}{(fault.Delay is null ? "" : $" ({fault.Delay})")}"
                            )
                        ),
                    Time(item.LastRenewed),
                    Time(item.LastTested),
                    item.State is null ? Cell.None : new Cell(item.State).In(Tone.Bad),
                    Cell.Source(item.Place),
                }
            )
        );
        return items.Count == 0
            ? []
            :
            [
                new Section(
                    "The barriers' equipment",
                    [table],
                    PermitSection.EquipmentAnchor,
                    Folded: items.Count > PermitAssessment.MostDrawn
                ),
            ];
    }

    private static IReadOnlyList<Block> Methods() =>
        [
            new Paragraph(
                "The barriers that apply to a permit, the equipment that they depend on and the permits that overlap "
                    + "it are composed "
                    + "into one stochastic activity network, from the eight templates of Montecchi et al. Each metric "
                    + "is a reward variable at the "
                    + "end of the work."
            ),
            new Paragraph(
                "An exact value comes from a Markov chain between the fixed instants of the timelines, solved by "
                    + "uniformisation to a "
                    + "relative error of 1e-8. A simulated one comes from importance sampling and has a 99% interval; "
                    + "it counts as over its limit "
                    + "if the top of that interval is. Causes and remedies are found by solving the changed model "
                    + "again."
            ),
        ];
}
