using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Reports.Documents;
using Parapet.Reports.FaultTrees;
using Parapet.Reports.FaultTrees.Drawing;

namespace Parapet.Reports.Plants;

/// <summary>
/// Draws a hazard's tree with its frequencies. It opens with the branches that make 99% of the hazard.
/// </summary>
internal static class HazardDrawing
{
    private const int MostPagesInReport = 20;

    /// <summary>The main branches, then the whole tree.</summary>
    public static TreeDrawing Of(HazardResult result, FaultTree tree) =>
        Draw(result, tree, MainBranchesOf(result, tree), TreeDrawing.MostPages);

    /// <summary>For a report: the main branches alone, or the first pages of a tree that has no frequency.</summary>
    public static Section Section(HazardResult result, FaultTree tree)
    {
        var main = MainBranchesOf(result, tree);
        var drawing = Draw(result, tree, main, main is null ? MostPagesInReport : 0);
        var shown = Math.Min(drawing.PageCount, MostPagesInReport);
        List<Block> blocks = [];
        if (main is not null)
        {
            var unknown = result.IsLowerBound
                ? " Events without data count for nothing here, and may be among those."
                : "";
            blocks.Add(
                new Paragraph(
                    $"These branches make {Words.Percent(main.Share)} of the frequency. A figure is that of the whole "
                        + "gate, "
                        + $"and '+ 2 more' counts its inputs that are not drawn.{unknown}"
                )
            );
        }

        for (var page = 0; page < shown; page++)
        {
            var index = page;
            blocks.Add(new Figure($"Page {index + 1}", () => drawing.DrawPage(index)));
        }

        if (!drawing.IsComplete || shown < drawing.PageCount)
        {
            blocks.Add(new Paragraph("'parapet synth --out FILE.svg' draws the whole tree."));
        }

        return new Section(main is null ? "The tree as a drawing" : "The main branches", blocks, Folded: main is null);
    }

    private static MainBranches? MainBranchesOf(HazardResult result, FaultTree tree) =>
        result.Frequency is { } frequency ? MainBranches.Of(tree, result.LeadingCutSets, frequency) : null;

    private static TreeDrawing Draw(HazardResult result, FaultTree tree, MainBranches? main, int mostPages)
    {
        HashSet<string> withoutData = [.. result.Unquantified];
        string? EventCaption(int index)
        {
            var lacksData = result.Frequency is not null && withoutData.Contains(tree.Events[index].Name);
            return Caption(result.EventFigures, index) ?? (lacksData ? "no data" : null);
        }

        return new TreeDrawing(tree, mostPages, main)
        {
            Caption = EventCaption,
            GateCaption = index => Caption(result.GateFigures, index),
        };
    }

    // What can start the hazard has a frequency, and what only lets it through a probability.
    private static string? Caption(IReadOnlyList<GateFigure> figures, int index)
    {
        var figure = index < figures.Count ? figures[index] : GateFigure.Unknown;
        List<string> parts = [];
        if (figure.Frequency is double perHour and > 0)
        {
            parts.Add($"{Words.Scientific(perHour * Duration.HoursPerYear)} /y");
        }

        if (figure.Probability is double probability and > 0)
        {
            parts.Add($"P {Words.Scientific(probability)}");
        }

        return parts.Count > 0 ? string.Join(", ", parts) : null;
    }
}
