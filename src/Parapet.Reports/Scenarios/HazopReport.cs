using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Hazop;
using Parapet.Core.Scenarios.Model;
using Parapet.Formats.Scenarios;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Scenarios;

/// <summary>The draft HAZOP that a flowsheet gives, with the team's words.</summary>
internal static class HazopReport
{
    public static Callout IsDraft { get; } =
        new(
            Tone.Caution,
            "This is a draft for a HAZOP team, not a HAZOP",
            "It holds only what the flowsheet implies. A row counts once the team has reviewed it."
        );

    public static IReadOnlyList<Block> Methods { get; } =
    [
        new Paragraph(
            "Each guide word is applied to each variable of each unit and line. Causes are followed backwards through "
                + "the units' equations, as far as the failures in the node and on its lines and the deviations of its "
                + "neighbours. Consequences are the deviations that come next, and each hazard to which a path leads "
                + "if no loop acts. Safeguards are the loops against the deviation or against the next one; whether "
                + "one is enough is for the team, or for the hazard's tree, to say."
        ),
    ];

    public static IReadOnlyList<AreaResult> Of(HazopDraft draft)
    {
        var nodes = new OrderedDictionary<string, OrderedDictionary<string, RowResult>>();
        foreach (var row in draft.Rows)
        {
            nodes.TryAdd(row.Node, []);
            nodes[row.Node][row.DeviationName] = RowResult.Of(row);
        }

        return
        [
            new AreaResult("hazop", nodes, Headlines(draft), () => ChapterOf(draft)),
            new AreaResult("hazop_comparison", draft.Differences, [], null),
        ];
    }

    /// <summary>All rows in one table, whose columns for the team can be read back into the study.</summary>
    public static Table Worksheet(HazopDraft draft) =>
        new(
            "Draft HAZOP",
            [
                HazopSheet.Id,
                "Node",
                "Deviation",
                "Causes",
                "Consequences",
                "Safeguards",
                "Status",
                HazopSheet.Remarks,
                HazopSheet.Ruling,
                HazopSheet.Actions,
                HazopSheet.Reviewed,
                HazopSheet.Mark,
            ],
            draft.Rows.Select(WorksheetRow),
            "The team fills in Remarks, Ruling, Actions (one to a line) and Reviewed (yes or no). Leave Id and Mark as "
                + "they are. 'parapet hazop STUDY --read FILE.xlsx' takes them back into the study."
        )
        {
            ToFillIn = [HazopSheet.Remarks, HazopSheet.Ruling, HazopSheet.Actions],
        };

    /// <summary>A section for each node, as pages have it.</summary>
    public static IEnumerable<Block> ByNode(HazopDraft draft)
    {
        foreach (var node in draft.Rows.GroupBy(row => row.Node))
        {
            var table = new Table(
                "",
                ["Deviation", "Causes", "Consequences", "Safeguards", "Status", "The team"],
                node.Select(PageRow)
            );
            yield return new Section($"Node {node.Key}", [table], Anchor.Of("node", node.Key));
        }
    }

    /// <summary>The rows that have gone, and the differences from the worksheet; each only if there are any.</summary>
    public static IEnumerable<Block> Appendices(HazopDraft draft)
    {
        if (draft.Orphans.Count > 0)
        {
            yield return new Table(
                "Rows that the plant no longer has",
                ["Row", "The team"],
                draft.Orphans.Select(Cell[] (record) => [record.Id, TeamWords(record)])
            );
        }

        if (draft.Differences.Count > 0)
        {
            yield return new Table(
                "Causes that only one side has",
                ["Row", "Scenarios", "Only in the draft", "Only in the worksheet"],
                draft.Differences.Select(DifferenceRow),
                "Causes are matched by the tags that they name, so a cause with no tag is listed on both sides."
            );
        }
    }

    private static List<Headline> Headlines(HazopDraft draft)
    {
        var headlines = new List<Headline>();
        foreach (var row in draft.Rows.Where(row => row.Status != ReviewStatus.NotReviewed))
        {
            var isChanged = row.Status == ReviewStatus.Changed;
            headlines.Add(new("row", row.Id, "review", null, null, Status(row).Text, Missed: isChanged));
        }

        return headlines;
    }

    private static Chapter ChapterOf(HazopDraft draft)
    {
        var nodes = new Table(
            "Nodes",
            ["Node", "Rows", "With no cause", "To a hazard, with no safeguard here", "Reviewed", "To review again"],
            draft.Rows.GroupBy(row => row.Node).Select(node => NodeRow(node.Key, [.. node]))
        );
        return new Chapter("HAZOP", [IsDraft, nodes, .. Appendices(draft)], () => [Pages(draft)], Methods);
    }

    private static Alternatives Pages(HazopDraft draft) => new([.. ByNode(draft)], Worksheet(draft));

    private static Cell[] NodeRow(string node, List<HazopRow> rows) =>
        [
            Anchor.Link("node", node),
            Cell.Count(rows.Count),
            Cell.Count(rows.Count(row => row.Causes.Count == 0)),
            Cell.Count(rows.Count(row => row is { Causes.Count: > 0, Hazards.Count: > 0, Safeguards.Count: 0 })),
            Cell.Count(rows.Count(row => row.Status == ReviewStatus.Reviewed)),
            Cell.Count(rows.Count(row => row.Status == ReviewStatus.Changed)),
        ];

    private static Cell[] WorksheetRow(HazopRow row) =>
        [
            row.Id,
            row.Node,
            row.DeviationName,
            Causes(row),
            Consequences(row),
            Texts(row.Safeguards),
            Status(row),
            row.Record?.Remarks,
            row.Record?.Ruling,
            Cell.Lines(row.Record?.Actions ?? []),
            row.Status == ReviewStatus.Reviewed ? "yes" : "",
            HazopSheet.MarkOf(row.Mark, row.Record),
        ];

    private static Cell[] PageRow(HazopRow row) =>
        [row.DeviationName, Causes(row), Consequences(row), Texts(row.Safeguards), Status(row), TeamWords(row.Record)];

    private static Cell[] DifferenceRow(HazopDifference difference) =>
        [
            difference.Row ?? "none matches",
            difference.Scenarios.Count > 0 ? Cell.List(difference.Scenarios) : "none",
            Cell.Lines(difference.OnlyInDraft),
            Cell.Lines(difference.OnlyInWorksheet),
        ];

    private static Cell Texts(IEnumerable<HazopEntry> entries) => Cell.Lines(entries.Select(entry => entry.Text));

    private static Cell Causes(HazopRow row) => row.Causes.Count > 0 ? Texts(row.Causes) : "No cause in the model";

    private static Cell Consequences(HazopRow row) =>
        Cell.Lines([
            .. row.Consequences.Select(entry => entry.Text),
            .. row.Hazards.Select(hazard => $"Hazard: {hazard.Name}"),
        ]);

    private static Cell TeamWords(HazopRecord? record) =>
        Cell.Lines([
            record?.Remarks,
            record?.Ruling is { } ruling ? $"Ruling: {ruling}" : null,
            .. record?.Actions.Select(action => $"Action: {action}") ?? [],
        ]);

    private static Cell Status(HazopRow row) =>
        row.Status switch
        {
            ReviewStatus.Reviewed => new Cell("reviewed").In(Tone.Good),
            ReviewStatus.Changed => new Cell("changed: review again").In(Tone.Bad),
            _ => "not reviewed",
        };

    /// <summary>A row in the JSON, by event names.</summary>
    private sealed record RowResult(
        string Id,
        IEnumerable<string> Causes,
        IEnumerable<string> Consequences,
        IEnumerable<string> Hazards,
        IEnumerable<string> Safeguards,
        bool HasCause,
        ReviewStatus Status,
        string Mark,
        string? Remarks,
        string? Ruling,
        IReadOnlyList<string> Actions
    )
    {
        public static RowResult Of(HazopRow row) =>
            new(
                row.Id,
                row.Causes.Select(entry => entry.Name),
                row.Consequences.Select(entry => entry.Name),
                row.Hazards.Select(entry => entry.Name),
                row.Safeguards.Select(entry => entry.Name),
                row.Causes.Count > 0,
                row.Status,
                row.Mark,
                row.Record?.Remarks,
                row.Record?.Ruling,
                row.Record?.Actions ?? []
            );
    }
}
