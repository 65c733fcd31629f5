using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Hazop;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Scenarios;

namespace Parapet.Reports.Deliverables;

/// <summary>The team's scenarios as a HAZOP worksheet, the draft that the flowsheet gives, and all actions.</summary>
internal static class HazopDocument
{
    private static readonly string[] Columns =
    [
        "Scenario",
        "Deviation",
        "Cause",
        "Consequence",
        "Severity",
        "Safeguards",
        "Risk",
        "Actions",
        "Remarks",
    ];

    public static DocumentBody Of(DocumentContent content)
    {
        var scenarios = content.Results.Scenarios.Results.Values.ToList();
        var draft = content.Hazop;
        var actions = Actions(scenarios, draft);
        List<Block> summary = [new Paragraph(Extent(scenarios, draft, actions.Count))];
        if (actions.Count > 0)
        {
            summary.Add(new Table("Actions", ["Number", "Row", "Node", "Action"], actions));
        }

        List<Section> parts = [new("Summary", summary)];
        if (scenarios.Count > 0)
        {
            parts.Add(new("Worksheet", [Worksheet(scenarios)]));
        }

        List<Block> methods = [];
        if (draft is not null)
        {
            var rows = new Alternatives([.. HazopReport.ByNode(draft)], HazopReport.Worksheet(draft));
            parts.Add(new("Draft from the flowsheet", [HazopReport.IsDraft, rows, .. HazopReport.Appendices(draft)]));
            methods.AddRange(HazopReport.Methods);
        }

        if (scenarios.Count > 0)
        {
            methods.Add(
                new Paragraph("The worksheet holds the study's scenarios. Their risk is the verdict of the LOPA.")
            );
        }

        return new DocumentBody(parts, methods) { Status = Status(draft) };
    }

    private static Callout? Status(HazopDraft? draft)
    {
        var open = draft?.Rows.Count(row => row.Status != ReviewStatus.Reviewed) ?? 0;
        return open == 0
            ? null
            : HazopReport.IsDraft with
            {
                Text = $"The team has yet to review {Words.Count(open, "row")} from the flowsheet.",
            };
    }

    private static string Extent(List<ScenarioResult> scenarios, HazopDraft? draft, int actions)
    {
        List<string> counts = [];
        if (scenarios.Count > 0)
        {
            counts.Add(Words.Count(scenarios.Count, "scenario"));
        }

        if (draft is not null)
        {
            counts.Add($"{Words.Count(draft.Rows.Count, "row")} drafted from the flowsheet");
        }

        return $"The study has {Words.List(counts)}, with {Words.Count(actions, "action")}.";
    }

    private static List<Cell[]> Actions(List<ScenarioResult> scenarios, HazopDraft? draft)
    {
        var rows = new List<Cell[]>();
        void Add(string row, string? node, IEnumerable<string> actions)
        {
            foreach (var action in actions)
            {
                rows.Add([Cell.Count(rows.Count + 1), row, node, action]);
            }
        }

        foreach (var scenario in scenarios.Select(result => result.Scenario))
        {
            Add(scenario.Name, scenario.Node, scenario.Actions);
        }

        foreach (var row in draft?.Rows ?? [])
        {
            Add(row.Id, row.Node, row.Record?.Actions ?? []);
        }

        foreach (var record in draft?.Orphans ?? [])
        {
            Add(record.Id, null, record.Actions);
        }

        return rows;
    }

    private static Alternatives Worksheet(List<ScenarioResult> scenarios)
    {
        var pages = new List<Block>();
        foreach (var node in scenarios.GroupBy(result => result.Scenario.Node))
        {
            var table = new Table("", Columns, node.SelectMany(Rows));
            pages.Add(new Section(node.Key is null ? "No node stated" : $"Node {node.Key}", [table]));
        }

        var all = scenarios.SelectMany(result => Rows(result).Select(Cell[] (row) => [result.Scenario.Node, .. row]));
        return new Alternatives(pages, new Table("HAZOP worksheet", ["Node", .. Columns], all));
    }

    private static IEnumerable<Cell[]> Rows(ScenarioResult result)
    {
        var scenario = result.Scenario;
        foreach (var cause in result.Causes.Values.DefaultIfEmpty())
        {
            yield return
            [
                scenario.Name,
                scenario.Deviation,
                cause is null ? "No cause stated" : ScenarioCells.CauseName(cause.Cause),
                scenario.Consequence,
                scenario.Severity,
                Cell.Lines([.. Safeguards(cause), .. scenario.Safeguards]),
                ScenarioCells.Verdict(result),
                Cell.Lines(scenario.Actions),
                scenario.Remarks,
            ];
        }
    }

    private static IEnumerable<string> Safeguards(CauseResult? cause)
    {
        foreach (var layer in cause?.Cause.Layers ?? [])
        {
            var name = layer.Description is { } words && words != layer.Name ? $"{layer.Name}: {words}" : layer.Name;
            var refusal = cause?.NotCredited.FirstOrDefault(each => each.Layer == layer.Name);
            yield return refusal is null ? name : $"{name} (no credit: {refusal.Reason})";
        }

        foreach (var safeguard in cause?.Cause.Safeguards ?? [])
        {
            yield return safeguard;
        }
    }
}
