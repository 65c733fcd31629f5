using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Studies;

namespace Parapet.Reports.Scenarios;

/// <summary>The tables of a layer-of-protection analysis, for the report and for the document.</summary>
internal static class ScenarioTables
{
    public static Table Verdicts(IEnumerable<ScenarioResult> results) =>
        new(
            "Scenarios",
            [
                "Scenario",
                "Consequence",
                "Severity",
                "Frequency (/y)",
                "Plain product (/y)",
                "Tolerable (/y)",
                "Verdict",
            ],
            results.Select(VerdictRow)
        );

    /// <summary>One scenario's causes: each figure that its frequency is the product of.</summary>
    public static Table Causes(ScenarioResult result) =>
        new(
            "Causes",
            [
                "Cause",
                "Initiates (/y)",
                "Enabling",
                "Modifiers",
                "Layers and PFD",
                "No credit",
                "All layers fail",
                "Frequency (/y)",
                "Plain product (/y)",
                "Source",
            ],
            result.Causes.Values.Select(CauseRow)
        );

    public static Table Requirements(ScenarioRequirements requirements, IEnumerable<ScenarioResult> results) =>
        new(
            "What each scenario requires of each trip",
            [
                "Scenario",
                "Trip",
                "Demands (/y)",
                "Residual (/y)",
                "RRF required",
                "SIL required",
                "RRF achieved",
                "SIL achieved",
                "Verdict",
            ],
            RequirementRows(requirements, results),
            "Demands are those that only this trip stops, with the modifiers. The residual is left if it is perfect."
        );

    public static Table Sums(ScenarioRequirements requirements) =>
        new(
            "Trips that several scenarios share",
            [
                "Trip",
                "Severity",
                "Scenarios",
                "Sum (/y)",
                "Tolerable (/y)",
                "RRF required",
                "SIL required",
                "RRF achieved",
                "Against the sum",
            ],
            requirements.Summed.Select(SumRow),
            "This holds the sum of the scenarios against one tolerable frequency. The targets do not: they are by "
                + "scenario."
        );

    public static Table Layers(ScenarioAssessment assessment)
    {
        var credited = new Dictionary<string, double?>();
        foreach (var cause in assessment.Results.Values.SelectMany(result => result.Causes.Values))
        {
            foreach (var layer in cause.Credited)
            {
                credited[layer.Layer] = layer.Pfd;
            }
        }

        return new Table(
            "Layers",
            ["Layer", "Type", "Description", "Tags", "Figure from", "PFD credited", "Response time", "Source"],
            assessment.Register.Layers.Select(layer => LayerRow(layer, credited.GetValueOrDefault(layer.Name)))
        );
    }

    public static Table Severities(ScenarioRegister register) =>
        new(
            "Severities",
            ["Severity", "Description", "Tolerable (/y)", "During work (/y)", "Source"],
            register.Severities.Select(SeverityRow)
        );

    private static Cell[] SeverityRow(Severity severity) =>
        [
            severity.Name,
            severity.Description,
            Cell.Scientific(severity.Tolerable?.PerYear),
            Cell.Scientific((severity.TolerableDuringWork ?? severity.Tolerable)?.PerYear),
            Cell.Source(severity.Place),
        ];

    private static Cell[] VerdictRow(ScenarioResult result) =>
        [
            ScenarioCells.Link(result.Scenario),
            result.Scenario.Consequence,
            result.Severity,
            ScenarioCells.PerYear(result.Frequency),
            ScenarioCells.PerYear(result.PlainProduct),
            Cell.Scientific(result.Tolerable?.PerYear),
            ScenarioCells.Verdict(result),
        ];

    private static Cell[] CauseRow(CauseResult result) => [.. CauseFigures(result), Cell.Source(result.Cause.Place)];

    /// <summary>From the cause's name to its plain product.</summary>
    public static Cell[] CauseFigures(CauseResult result) =>
        [
            ScenarioCells.CauseName(result.Cause),
            Cell.Number(result.Cause.Frequency?.PerYear),
            ScenarioCells.Factors(result.Cause.Enabling),
            ScenarioCells.Factors(result.Cause.Modifiers),
            ScenarioCells.Credited(result),
            ScenarioCells.NotCredited(result),
            Cell.Scientific(result.Layers.AllFail),
            ScenarioCells.PerYear(result.Frequency),
            ScenarioCells.PerYear(result.PlainProduct),
        ];

    private static IEnumerable<Cell[]> RequirementRows(
        ScenarioRequirements requirements,
        IEnumerable<ScenarioResult> results
    )
    {
        foreach (var scenario in results.Select(result => result.Scenario.Name))
        {
            if (!requirements.ByScenario.TryGetValue(scenario, out var trips))
            {
                continue;
            }

            foreach (var (trip, need) in trips)
            {
                var function = need.Function is null ? null : Anchor.Of("function", need.Function);
                yield return
                [
                    Anchor.Link("scenario", scenario),
                    new Cell(trip).LinkedTo(function),
                    ScenarioCells.PerYear(need.DemandFrequency),
                    ScenarioCells.PerYear(need.ResidualFrequency),
                    RequirementCells.RequiredRrf(need.RequiredPfd),
                    RequirementCells.RequiredSil(need),
                    RequirementCells.AchievedRrf(need.AchievedPfd).LinkedTo(function),
                    RequirementCells.Sil(need.AchievedSil),
                    RequirementCells.Verdict(need),
                ];
            }
        }
    }

    private static Cell[] SumRow(SummedRequirement sum) =>
        [
            Anchor.Link("function", sum.Trip),
            sum.Severity,
            Words.FirstFew(sum.Scenarios, 12),
            ScenarioCells.PerYear(sum.Frequency),
            Cell.Scientific(sum.Tolerable.PerYear),
            RequirementCells.RequiredRrf(sum.Requirement.RequiredPfd),
            RequirementCells.RequiredSil(sum.Requirement),
            RequirementCells.AchievedRrf(sum.Requirement.AchievedPfd),
            RequirementCells.Verdict(sum.Requirement),
        ];

    private static Cell[] LayerRow(Layer layer, double? credited)
    {
        var response = layer.ResponseTime ?? layer.Function?.ResponseTime;
        return
        [
            layer.Name,
            ScenarioCells.TypeOf(layer),
            layer.Description,
            Cell.List(layer.Tags.Union(layer.FunctionTags)),
            FigureFrom(layer),
            Cell.Scientific(credited),
            response is { } time ? ShortTimes.Text(time.Hours) : null,
            Cell.Source(layer.Place),
        ];
    }

    private static Cell FigureFrom(Layer layer) =>
        layer switch
        {
            { Function: { } function } => new Cell($"function {function.Name}").LinkedTo(
                Anchor.Of("function", function.Name)
            ),
            { HasFigure: false } => new Cell("none").In(Tone.Caution),
            { Loop: { } loop } => $"loop {loop}",
            _ => "stated",
        };
}
