using System.Xml.Linq;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees.Drawing;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// Draws a fault tree as pages that are joined by transfer symbols. If its main branches are given, they come first.
/// </summary>
internal sealed class TreeDrawing
{
    public const int MostPages = 2000;

    private readonly FaultTree tree;
    private readonly MainBranches? main;
    private readonly TreeLayout? opening;
    private readonly TreeLayout layout;

    /// <param name="tree">The whole tree.</param>
    /// <param name="mostPages">How many pages it may take, apart from those of its main branches.</param>
    /// <param name="main">The branches to open with.</param>
    public TreeDrawing(FaultTree tree, int mostPages = MostPages, MainBranches? main = null)
    {
        this.tree = tree;
        this.main = main;
        opening = main is null ? null : new TreeLayout(main.Tree, MostPages);
        layout = new TreeLayout(tree, mostPages);
    }

    /// <summary>Gives the figure in an event's box, such as its probability, from the event's index.</summary>
    public Func<int, string?>? Caption { get; init; }

    /// <summary>Gives the figure in a gate's box, from the gate's index.</summary>
    public Func<int, string?>? GateCaption { get; init; }

    /// <summary>How many of the pages show the main branches alone.</summary>
    public int OpeningPages => opening?.Pages.Count ?? 0;

    public int PageCount => OpeningPages + layout.Pages.Count;

    /// <summary>False if the tree has more pages than were allowed.</summary>
    public bool IsComplete => layout.IsComplete;

    /// <summary>Every page of these drawings, one under another.</summary>
    public static XElement Stack(IReadOnlyList<TreeDrawing> drawings)
    {
        var width = 0.0;
        var height = 0.0;
        var groups = new List<XElement>();
        foreach (var drawing in drawings)
        {
            for (var index = 0; index < drawing.PageCount; index++)
            {
                var page = drawing.Page(index);
                groups.Add(page.Draw().With(("transform", $"translate(0 {Svg.Format(height)})")));
                width = Math.Max(width, page.Width);
                height += page.Height;
            }
        }

        return Svg.Canvas(width, height, "Fault tree", groups);
    }

    /// <summary>One page, counted from 0.</summary>
    public XElement DrawPage(int index)
    {
        var page = Page(index);
        return Svg.Canvas(page.Width, page.Height, $"Fault tree of {tree.Name}, page {index + 1}", page.Draw());
    }

    private TreePage Page(int index)
    {
        var heading = $"Page {index + 1} of {PageCount}";
        if (main is not null && opening is not null && index < OpeningPages)
        {
            var share = $"the branches that make {Words.Percent(main.Share)} of its frequency";
            return new TreePage(
                tree,
                opening.Pages[index],
                $"{heading}: {tree.Name}, {share}",
                FigureOf,
                opening.PageOf
            );
        }

        heading += IsComplete ? $": {tree.Name}" : $" drawn: {tree.Name}";
        heading += main is null ? "" : ", the whole tree";
        var branches = layout.Pages[index - OpeningPages];
        return new TreePage(tree, branches, PageCount > 1 ? heading : null, FigureOf, gate =>
            layout.PageOf(gate) + OpeningPages
        );
    }

    private string? FigureOf(Operand operand) => (operand.IsGate ? GateCaption : Caption)?.Invoke(operand.Index);
}
