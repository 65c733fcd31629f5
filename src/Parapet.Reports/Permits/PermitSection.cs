using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Permits;

/// <summary>Everything about one permit.</summary>
internal static class PermitSection
{
    public const string EquipmentAnchor = "barrier-equipment";
    private static readonly string[] TracingColumns = ["The chance that", "Source"];

    public static IEnumerable<Block> Blocks(Site site, PermitResult result, PermitCharts? charts, bool isDrawn)
    {
        var hasMetrics = result.Metrics.Values.Any(metrics => metrics.Count > 0);
        Block?[] blocks =
        [
            new Callout(
                PermitReport.ToneOf(result.Verdict),
                $"Verdict: {PermitAssessment.InWords(result.Verdict)}",
                result.Reason
            ),
            Form(site, result.Permit),
            isDrawn && (hasMetrics || result.Hazards.Count > 0)
                ? new Figure("Each probability against its limit", () => MetricsChart.Draw(result))
                : null,
            .. Figures(result, site),
            Causes(result),
            result.Remedies.Count == 0
                ? null
                : new Table(
                    $"Remedies for {result.Permit.Id}",
                    ["Any one of these clears the warning"],
                    result.Remedies.Select(r => new Cell[] { r.Message })
                ),
            Affects(result),
            isDrawn
                ? new Figure("The work and the isolations in its model", () => TimelineChart.Draw(result, site.Clock))
                : null,
            charts is null ? null : Model(charts.Model, result),
            charts?.WhatIfs.Count > 0 ? Exploration(charts) : null,
        ];
        return blocks.OfType<Block>();
    }

    /// <summary>
    /// The tables of metrics and hazards. With the site they also say what each metric means and where it is written.
    /// </summary>
    public static IEnumerable<Block> Figures(PermitResult result, Site? site = null)
    {
        static Cell Judged(bool exceeded, double? limit) =>
            exceeded ? new Cell("over").In(Tone.Bad)
            : limit is null ? Cell.None
            : new Cell("within").In(Tone.Good);
        var metrics = result
            .Metrics.SelectMany(barrier =>
                barrier.Value.Select(metric => (Barrier: barrier.Key, Name: metric.Key, Result: metric.Value))
            )
            .ToList();
        Place PlaceOf(string barrier, string name) =>
            site.Barriers.First(b => b.Name == barrier).Metrics.First(metric => metric.Name == name).Place;
        if (metrics.Count > 0)
        {
            yield return new Table(
                $"Metrics of {result.Permit.Id}",
                [
                    "Barrier",
                    "Metric",
                    "Probability",
                    "Limit",
                    "Result",
                    "Method",
                    .. site is null ? [] : TracingColumns,
                ],
                metrics.Select(
                    Cell[] (metric) =>
                        [
                            metric.Barrier,
                            metric.Name,
                            Cell.Scientific(metric.Result.Value),
                            Cell.Scientific(metric.Result.Limit),
                            Judged(metric.Result.Exceeded, metric.Result.Limit),
                            MethodOf(metric.Result),
                            .. site is null
                                ? []
                                : new[] { metric.Result.Meaning, Cell.Source(PlaceOf(metric.Barrier, metric.Name)) },
                        ]
                )
            );
        }

        if (result.Hazards.Count > 0)
        {
            yield return new Table(
                $"Hazards during {result.Permit.Id}",
                ["Hazard", "Probability", "Without isolations", "Limit", "Result"],
                result.Hazards.Select(hazard =>
                    new[]
                    {
                        Anchor.Link("hazard", hazard.Key),
                        Cell.Scientific(hazard.Value.Probability),
                        Cell.Scientific(hazard.Value.Baseline),
                        Cell.Scientific(hazard.Value.Limit),
                        hazard.Value.Doubt is { } doubt
                            ? new Cell($"in doubt: {doubt}").In(Tone.Bad)
                            : Judged(hazard.Value.Exceeded, hazard.Value.Limit),
                    }
                )
            );
        }
    }

    private static string MethodOf(MetricResult metric) =>
        metric.Method == MetricMethod.Exact
            ? "exact"
            : $"{Words.Count(metric.Runs, "run")}: {Words.Scientific(metric.Interval[0])} to "
                + $"{Words.Scientific(metric.Interval[1])}";

    private static Paragraph Form(Site site, Permit permit)
    {
        (string Name, string? Text)[] fields =
        [
            ("Work", string.Join(", ", permit.Work)),
            ("Area", permit.Area),
            ("Installation", permit.Installation),
            ("Module", permit.Module),
            ("Deck", permit.Deck),
            ("Zone", permit.Zone),
            ("Risks", string.Join(", ", permit.Risks)),
            ("Measures", string.Join(", ", permit.Measures)),
            ("Isolates", string.Join(", ", permit.Isolates.Select(isolation => isolation.Equipment))),
            ("Source", permit.Place.File is null ? null : Cell.Source(permit.Place).Text),
        ];
        return new Paragraph(
            $"Level {permit.Level}, {permit.Status.Word()}, from {site.Clock.Format(permit.From)} "
                + $"to {site.Clock.Format(permit.To)}. "
                + string.Join(
                    ' ',
                    fields
                        .Where(field => !string.IsNullOrEmpty(field.Text))
                        .Select(field => $"{field.Name}: {field.Text}.")
                )
        );
    }

    private static Table? Causes(PermitResult result) =>
        result.Causes.Count == 0
            ? null
            : new Table(
                $"Causes for {result.Permit.Id}",
                ["Cause", "Subject", "What it is", "Risk removed without it"],
                result.Causes.Select(cause =>
                    new[]
                    {
                        cause.Kind.ToString().ToLowerInvariant(),
                        cause.Kind == CauseKind.Permit
                            ? Anchor.Link("permit", cause.Subject)
                            : new Cell(cause.Subject).LinkedTo(EquipmentAnchor),
                        cause.Message,
                        Cell.Percent(cause.Share),
                    }
                ),
                "Each is taken away alone, so the shares may add up to more than 100%."
            );

    private static Table? Affects(PermitResult result) =>
        !result.Affects.Values.Any(effect => effect.Touched)
            ? null
            : new Table(
                $"Approved permits that {result.Permit.Id} affects",
                ["Permit", "Without it", "With it", "Reason"],
                result
                    .Affects.Where(pair => pair.Value.Touched)
                    .Select(pair =>
                        new[]
                        {
                            Anchor.Link("permit", pair.Key),
                            PermitReport.CellOf(pair.Value.VerdictWithout),
                            PermitReport.CellOf(pair.Value.Verdict),
                            pair.Value.Reason,
                        }
                    )
            );

    private static Section Model(ComposedModel model, PermitResult result) =>
        new(
            "The composed model",
            [
                new Paragraph(
                    $"It has {Words.List(result.Templates.Where(pair => pair.Value > 0).Select(pair => $"{pair.Value} {pair.Key}"))}."
                ),
                new Figure("An arrow leads from a subnet that sets a place to one that reads it", () =>
                    ModelDiagram.Draw(model)
                ),
            ]
        );

    private static Section Exploration(PermitCharts charts) =>
        new(
            "What if",
            [
                new Figure("The metrics under other plans of isolations", () => WhatIfChart.Draw(charts.WhatIfs)),
                .. charts.Sensitivities.Select(study => new Figure(
                    $"Sensitivity to the failure rate of {study.Equipment}",
                    () => SensitivityChart.Draw(study)
                )),
            ]
        );
}
