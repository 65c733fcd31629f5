using System.Xml.Linq;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Reports.Drawing;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.FaultTrees.Drawing;

/// <summary>Draws one page of a tree. A box shows its label, its name or its formula, and then its figure.</summary>
internal sealed class TreePage
{
    private const double BoxWidth = 140;
    private const double ColumnWidth = 156;
    private const double Margin = 16;
    private const double HeadingHeight = 26;
    private const double Stem = 8;
    private const double Gap = 22;
    private const double StepGap = 18;
    private const double FigureHeight = 17;
    private const double NameHeight = 11;
    private const double TextSize = 11;
    private const double NoteSize = 9;
    private const double LineHeight = 13;
    private const int LineLength = 22;
    private const int MostLines = 6;

    private readonly FaultTree tree;
    private readonly List<TreeBox> boxes;
    private readonly string? heading;
    private readonly Func<Operand, string?> figureOf;
    private readonly Func<Operand, int?> pageOf;
    private readonly Dictionary<TreeBox, double> tops = [];

    /// <param name="tree">The whole tree. A box that has fewer inputs than its gate says how many are left out.</param>
    /// <param name="branches">The top box of each branch on the page.</param>
    /// <param name="heading">What stands over the page.</param>
    /// <param name="figureOf">The frequency or probability of a gate or an event.</param>
    /// <param name="pageOf">The page on which a gate is drawn in full.</param>
    public TreePage(
        FaultTree tree,
        IReadOnlyList<TreeBox> branches,
        string? heading,
        Func<Operand, string?> figureOf,
        Func<Operand, int?> pageOf
    )
    {
        this.tree = tree;
        boxes = [.. branches.SelectMany(branch => branch.Boxes())];
        this.heading = heading;
        this.figureOf = figureOf;
        this.pageOf = pageOf;
        Height = branches.Max(branch => PlaceFrom(branch, heading is null ? Margin : Margin + HeadingHeight)) + Margin;
        var treeWidth = X(boxes.Max(box => box.Column) + 0.5) + Margin;
        var headingWidth = Math.Min(Svg.TextWidth(heading ?? "") + (2 * Margin), X(TreeLayout.MostColumns));
        Width = Math.Max(treeWidth, headingWidth);
    }

    public double Width { get; }

    public double Height { get; }

    public XElement Draw()
    {
        var page = Svg.Group();
        if (heading is not null)
        {
            page.Add(Svg.Text(Margin, Margin + 4, Svg.Fit(heading, Width - Margin), fill: Palette.Muted).Bold());
        }

        page.Add(boxes.Where(box => box.Inputs.Count > 0).Select(Connect));
        page.Add(boxes.Select(DrawBox));
        return page;
    }

    private static double X(double column) => Margin + (ColumnWidth * (column + 0.5));

    // Returns the lowest point of the box and of all that hangs from it.
    private double PlaceFrom(TreeBox box, double y)
    {
        tops[box] = y;
        var bottom = y + HeightOf(box);
        if (IsStep(box))
        {
            return PlaceFrom(box.Inputs[0], bottom + StepGap);
        }

        bottom += Stem + GateSymbols.Height;
        foreach (var row in box.Inputs.Chunk(box.RowLength))
        {
            var rowTop = bottom + Gap;
            foreach (var input in row)
            {
                bottom = Math.Max(bottom, PlaceFrom(input, rowTop));
            }
        }

        return bottom;
    }

    // A step of a chain has one cause on this page, so it needs no gate symbol.
    private bool IsStep(TreeBox box) =>
        box.Inputs.Count == 1 && tree.Gates[box.Operand.Index].Connective is Connective.And or Connective.Or;

    private double TextHeightOf(TreeBox box) =>
        (LineHeight * Lines(box.Operand).Count) + 10 + (OwnName(box.Operand) is null ? 0 : NameHeight);

    private double HeightOf(TreeBox box) => TextHeightOf(box) + (figureOf(box.Operand) is null ? 0 : FigureHeight);

    private XElement Connect(TreeBox gate)
    {
        var x = X(gate.Column);
        var lines = Svg.Group(Svg.Line(x, tops[gate] + HeightOf(gate), x, tops[gate.Inputs[^1]] - (Gap / 2)));
        foreach (var row in gate.Inputs.Chunk(gate.RowLength))
        {
            var y = tops[row[0]] - (Gap / 2);
            lines.Add(Svg.Line(Math.Min(x, X(row[0].Column)), y, Math.Max(x, X(row[^1].Column)), y));
            lines.Add(row.Select(input => Svg.Line(X(input.Column), y, X(input.Column), tops[input])));
        }

        return lines;
    }

    private XElement DrawBox(TreeBox box)
    {
        var x = X(box.Column);
        var left = x - (BoxWidth / 2);
        var y = tops[box];
        var bottom = y + HeightOf(box);
        var group = Svg.Group(Svg.Line(x, bottom, x, bottom + Stem));
        group.Add(
            Svg.Rect(left, y, BoxWidth, HeightOf(box), box.Depth == 0 ? Palette.Wash : Palette.Paper, Palette.Ink, 2)
        );
        foreach (var (index, line) in Lines(box.Operand).Index())
        {
            group.Add(Svg.Text(x, y + 5 + (LineHeight * (index + 0.5)), line, "middle", size: TextSize));
        }

        var name = OwnName(box.Operand);
        if (name is not null)
        {
            var text = Svg.Fit(name, BoxWidth, NoteSize);
            group.Add(Svg.Text(x, y + TextHeightOf(box) - 9, text, "middle", Palette.Muted, NoteSize));
        }

        if (figureOf(box.Operand) is { } figure)
        {
            var text = Svg.Fit(figure, BoxWidth, TextSize);
            group.Add(Svg.Line(left, bottom - FigureHeight, left + BoxWidth, bottom - FigureHeight, Palette.Rule));
            group.Add(Svg.Text(x, bottom - (FigureHeight / 2), text, "middle", Palette.Series(0), TextSize).Bold());
        }

        group.Add(SymbolOf(box, x, bottom + Stem), LeftOut(box, x, bottom + 9));
        return group.Tip(name is null ? Text(box.Operand) : $"{name}: {Text(box.Operand)}");
    }

    private XElement? SymbolOf(TreeBox box, double x, double y)
    {
        if (!box.Operand.IsGate)
        {
            return GateSymbols.BasicEvent(x, y);
        }

        var gate = tree.Gates[box.Operand.Index];
        if (box.Inputs.Count == 0 && !gate.IsHouseEvent)
        {
            return GateSymbols.Transfer(x, y, pageOf(box.Operand) is { } page ? $"{page}" : "…");
        }

        return IsStep(box) ? null : GateSymbols.Of(gate, x, y);
    }

    // Beside the stem, how many of the gate's inputs this page leaves out.
    private XElement? LeftOut(TreeBox box, double x, double y)
    {
        var count = box.Inputs.Count == 0 ? 0 : tree.Gates[box.Operand.Index].Inputs.Count - box.Inputs.Count;
        return count > 0
            ? Svg.Text(x + 14, y, $"+ {Words.Number(count)} more", "start", Palette.Caution, NoteSize)
            : null;
    }

    // The name, if the box does not show it already.
    private string? OwnName(Operand operand) => tree.NameOf(operand) == Text(operand) ? null : tree.NameOf(operand);

    private string Text(Operand operand) =>
        tree.LabelOf(operand) ?? tree.NameOf(operand) ?? FormulaText.Of(tree, operand);

    private IReadOnlyList<string> Lines(Operand operand)
    {
        var text = PlainText.Printable(Text(operand));
        var isMostlyCapitals = text.Count(char.IsUpper) > text.Length / 2;
        var lines = new List<string>();
        foreach (var line in PlainText.Wrap(text, isMostlyCapitals ? LineLength - 5 : LineLength))
        {
            // A name without spaces is broken where the box ends.
            var rest = line;
            while (Svg.TextWidth(rest, TextSize) > ColumnWidth && lines.Count <= MostLines)
            {
                lines.Add(Svg.Fit(rest, BoxWidth, TextSize)[..^1]);
                rest = rest[lines[^1].Length..];
            }

            lines.Add(rest);
        }

        return lines.Count <= MostLines ? lines : [.. lines.Take(MostLines - 1), "…"];
    }
}
