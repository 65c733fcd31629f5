using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Permits;

/// <summary>Everything about one permit.</summary>
internal static class PermitSection
{
    public static List<Block> Blocks(Site site, PermitResult result, PermitExhibits? charts, bool isDrawn)
    {
        var title = $"Verdict: {PermitAssessment.InWords(result.Verdict)}";
        List<Block> blocks = [new Callout(PermitReport.ToneOf(result.Verdict), title, result.Reason)];
        if (result.Cautions.Count > 0)
        {
            blocks.Add(new Callout(Tone.Caution, "The figures may be too good", string.Join('\n', result.Cautions)));
        }

        blocks.Add(Form(site, result.Permit));
        if (isDrawn && (result.Metrics.Values.Any(metrics => metrics.Count > 0) || result.Hazards.Count > 0))
        {
            blocks.Add(new Figure("Each judged probability against its limit", () => MetricsChart.Draw(result)));
        }

        blocks.AddRange(PermitTables.Figures(result, site, isTraced: true));
        blocks.AddRange(PermitTables.Advice(result, site));
        if (isDrawn)
        {
            blocks.Add(
                new Figure("The work and the isolations in its model", () => TimelineChart.Draw(result, site.Clock))
            );
        }

        if (charts is not null)
        {
            blocks.Add(Model(charts.Model, result));
        }

        if (charts?.WhatIfs.Count > 0)
        {
            blocks.Add(Exploration(charts));
        }

        return blocks;
    }

    private static Paragraph Form(Site site, Permit permit)
    {
        List<string> sentences =
        [
            $"Level {permit.Level}, {permit.Status.Word()}, from {site.Clock.Format(permit.From)} to "
                + $"{site.Clock.Format(permit.To)}.",
        ];
        Add("Daily hours", permit.DailyHours?.ToString());
        Add("Work", string.Join(", ", permit.Work));
        Add("Area", permit.Area);
        Add("Installation", permit.Installation);
        Add("Module", permit.Module);
        Add("Deck", permit.Deck);
        Add("Zone", permit.Zone);
        Add("Risks", string.Join(", ", permit.Risks));
        Add("Measures", string.Join(", ", permit.Measures));
        Add("Isolates", string.Join(", ", permit.Isolates.Select(isolation => isolation.Equipment)));
        Add("Source", permit.Place.File is null ? null : Cell.Source(permit.Place).Text);
        return new Paragraph(string.Join(' ', sentences));

        void Add(string name, string? text)
        {
            if (!string.IsNullOrEmpty(text))
            {
                sentences.Add($"{name}: {text}.");
            }
        }
    }

    private static Section Model(ComposedModel model, PermitResult result)
    {
        var counts = result.Templates.Where(pair => pair.Value > 0).Select(pair => $"{pair.Value} {pair.Key}");
        return new Section(
            "The composed model",
            [
                new Paragraph($"It has {Words.List(counts)}."),
                new Figure("An arrow leads from a subnet that sets a place to one that reads it", () =>
                    ModelDiagram.Draw(model)
                ),
            ]
        );
    }

    private static Section Exploration(PermitExhibits charts)
    {
        List<Block> figures =
        [
            new Figure("The metrics under other plans of isolations", () => WhatIfChart.Draw(charts.WhatIfs)),
        ];
        foreach (var study in charts.Sensitivities)
        {
            figures.Add(
                new Figure($"Sensitivity to the failure rate of {study.Equipment}", () => SensitivityChart.Draw(study))
            );
        }

        return new Section("What if", figures);
    }
}
