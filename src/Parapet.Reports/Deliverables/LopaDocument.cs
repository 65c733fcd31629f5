using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Scenarios;
using Parapet.Reports.Studies;

namespace Parapet.Reports.Deliverables;

/// <summary>The layer-of-protection analysis: every scenario, and what each requires of its trips.</summary>
internal static class LopaDocument
{
    private static readonly string[] WorksheetColumns =
    [
        "Scenario",
        "Node",
        "Deviation",
        "Consequence",
        "Severity",
        "Cause",
        "Initiates (/y)",
        "Enabling",
        "Modifiers",
        "Layers and PFD",
        "No credit",
        "All layers fail",
        "Frequency (/y)",
        "Plain product (/y)",
        "Scenario in all (/y)",
        "Tolerable (/y)",
        "Verdict",
        "Actions",
        "Remarks",
    ];

    public static DocumentBody Of(DocumentContent content)
    {
        var scenarios = content.Results.Scenarios;
        var requirements = content.Results.Requirements;
        var ofHazards = LopaReport.Of(content.Results.Lopa, requirements);
        var hazards = ofHazards.Chapter?.Invoke();
        List<Block> summary = [];
        AddIfAny(summary, ScenarioTables.Verdicts(scenarios.Results.Values));
        if (RiskMatrixFigure.Of(scenarios) is { } matrix)
        {
            summary.Add(matrix);
        }

        AddIfAny(summary, ScenarioTables.Requirements(requirements, scenarios.Results.Values));
        AddIfAny(summary, ScenarioTables.Sums(requirements));
        summary.AddRange(hazards?.Summary ?? []);

        List<Block> basis = [];
        AddIfAny(basis, ScenarioTables.Severities(scenarios.Register));
        AddIfAny(basis, ScenarioTables.Layers(scenarios));

        List<Block> pages = [.. scenarios.Results.Values.Select(result => ScenarioReport.SectionOf(result))];
        var worksheet = new Table("LOPA worksheet", WorksheetColumns, scenarios.Results.Values.SelectMany(Rows));
        List<Section> parts =
        [
            new("Summary", summary),
            new("Scenarios", pages.Count > 0 ? [new Alternatives(pages, worksheet)] : []),
            new("Hazards of the plant", [.. hazards?.Details() ?? []]),
            new("Severities and layers", basis),
        ];
        List<Headline> headlines = [.. ScenarioReport.Of(scenarios, requirements).Headlines, .. ofHazards.Headlines];
        return new DocumentBody(parts, [.. ScenarioReport.Methods, .. hazards?.Methods ?? []])
        {
            Headlines = headlines,
        };
    }

    private static void AddIfAny(List<Block> blocks, Table table)
    {
        if (table.Rows.Any())
        {
            blocks.Add(table);
        }
    }

    // Each row repeats its scenario, so that it still reads when the sheet is sorted.
    private static IEnumerable<Cell[]> Rows(ScenarioResult result)
    {
        var scenario = result.Scenario;
        Cell[] before = [scenario.Name, scenario.Node, scenario.Deviation, scenario.Consequence, scenario.Severity];
        Cell[] after =
        [
            ScenarioCells.PerYear(result.Frequency),
            Cell.Scientific(result.Tolerable?.PerYear),
            ScenarioCells.Verdict(result),
            Cell.Lines(scenario.Actions),
            scenario.Remarks,
        ];
        if (result.Causes.Count == 0)
        {
            var width = WorksheetColumns.Length - before.Length - after.Length;
            yield return [.. before, .. Enumerable.Repeat(Cell.None, width), .. after];
        }

        foreach (var cause in result.Causes.Values)
        {
            yield return [.. before, .. ScenarioTables.CauseFigures(WithSafeguardsOf(scenario, cause)), .. after];
        }
    }

    private static CauseResult WithSafeguardsOf(HazardScenario scenario, CauseResult result) =>
        result with
        {
            Cause = result.Cause with { Safeguards = [.. result.Cause.Safeguards, .. scenario.Safeguards] },
        };
}
