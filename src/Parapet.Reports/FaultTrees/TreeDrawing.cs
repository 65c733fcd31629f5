using System.Xml.Linq;
using Parapet.Core.FaultTrees;
using Parapet.Reports.Drawing;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// Draws a fault tree as pages that are joined by transfer symbols. A box shows its label, name or formula.
/// </summary>
internal sealed class TreeDrawing(FaultTree tree, int mostPages = TreeDrawing.MostPages)
{
    public const int MostPages = 2000;

    private const double BoxWidth = 140;
    private const double ColumnWidth = 156;
    private const double Margin = 16;
    private const double Heading = 26;
    private const double Stem = 8;
    private const double Gap = 26;
    private const double TextSize = 11;
    private const double LineHeight = 13;
    private const int LineLength = 22;
    private const int MostLines = 6;

    private readonly TreeLayout layout = new(tree, mostPages);

    /// <summary>Says what stands under an event's symbol, such as its probability, from the event's index.</summary>
    public Func<int, string?>? Caption { get; init; }

    public int PageCount => layout.Pages.Count;

    /// <summary>False if the tree has more pages than were allowed.</summary>
    public bool IsComplete => layout.IsComplete;

    /// <summary>Every page of these drawings, one under another.</summary>
    public static XElement Stack(IReadOnlyList<TreeDrawing> drawings)
    {
        var (width, height, groups) = (0.0, 0.0, new List<XElement>());
        foreach (
            var page in drawings.SelectMany(drawing => Enumerable.Range(0, drawing.PageCount).Select(drawing.Compose))
        )
        {
            groups.Add(page.Content.With(("transform", $"translate(0 {Svg.Format(height)})")));
            (width, height) = (Math.Max(width, page.Width), height + page.Height);
        }

        return Svg.Canvas(width, height, "Fault tree", groups);
    }

    /// <summary>One page, counted from 0.</summary>
    public XElement DrawPage(int index)
    {
        var (content, width, height) = Compose(index);
        return Svg.Canvas(width, height, $"Fault tree of {tree.Name}, page {index + 1}", content);
    }

    private static IEnumerable<TreeBox> Flatten(TreeBox box) => box.Inputs.SelectMany(Flatten).Prepend(box);

    private static double X(double column) => Margin + (ColumnWidth * (column + 0.5));

    private (XElement Content, double Width, double Height) Compose(int index)
    {
        var boxes = Flatten(layout.Pages[index]).ToList();
        var boxHeight = (LineHeight * boxes.Max(box => Lines(box.Operand).Count)) + 12;
        var rowHeight = boxHeight + Stem + GateSymbols.Height + Gap + LineHeight;
        var width = X(boxes.Max(box => box.Column) + 0.5) + Margin;
        var top = Margin + (PageCount > 1 ? Heading : 0);
        var heading = $"Page {index + 1} of {PageCount}{(IsComplete ? "" : " drawn")}: {tree.Name}";
        var content = Svg.Group(
            PageCount > 1
                ? Svg.Text(Margin, Margin + 4, Svg.Fit(heading, width - Margin), fill: Palette.Muted).Bold()
                : null,
            boxes.Select(box => Connect(box, Y, boxHeight)),
            boxes.Select(box => DrawBox(box, X(box.Column), Y(box.Row), boxHeight))
        );
        return (content, width, Y(boxes.Max(box => box.Row) + 1));

        double Y(int row) => top + (row * rowHeight);
    }

    private static XElement? Connect(TreeBox gate, Func<int, double> top, double boxHeight) =>
        gate.Inputs.Count == 0
            ? null
            : Svg.Group(
                Svg.Line(
                    X(gate.Column),
                    top(gate.Row) + boxHeight,
                    X(gate.Column),
                    top(gate.Inputs[^1].Row) - (Gap / 2)
                ),
                gate.Inputs.GroupBy(input => input.Row)
                    .Select(row =>
                        Svg.Line(
                            X(Math.Min(gate.Column, row.First().Column)),
                            top(row.Key) - (Gap / 2),
                            X(Math.Max(gate.Column, row.Last().Column)),
                            top(row.Key) - (Gap / 2)
                        )
                    ),
                gate.Inputs.Select(input =>
                    Svg.Line(X(input.Column), top(input.Row) - (Gap / 2), X(input.Column), top(input.Row))
                )
            );

    private XElement DrawBox(TreeBox box, double x, double y, double height)
    {
        var (operand, below) = (box.Operand, y + height + Stem);
        var (lines, name, label) = (Lines(operand), tree.NameOf(operand), tree.LabelOf(operand));
        var gate = operand.IsGate ? tree.Gates[operand.Index] : null;
        var symbol =
            gate is null ? GateSymbols.BasicEvent(x, below)
            : gate.IsHouseEvent || box.Inputs.Count > 0 ? GateSymbols.Of(gate, x, below)
            : GateSymbols.Transfer(x, below, layout.PageOf(operand) is { } page ? $"{page}" : "…");
        var caption = gate is null ? Caption?.Invoke(operand.Index) : null;
        var firstLine = y + ((height - (LineHeight * (lines.Count - 1))) / 2);
        return Svg.Group(
                Svg.Line(x, y + height, x, below),
                Svg.Rect(
                    x - (BoxWidth / 2),
                    y,
                    BoxWidth,
                    height,
                    box.Row == 0 ? Palette.Wash : Palette.Paper,
                    Palette.Ink,
                    2
                ),
                lines.Select((line, i) => Svg.Text(x, firstLine + (LineHeight * i), line, "middle", size: TextSize)),
                symbol,
                label is null || name is null || name == label
                    ? null
                    : Svg.Text(x + 23, below + 8, Svg.Fit(name, ColumnWidth - 52, 9), fill: Palette.Muted, size: 9),
                caption is null
                    ? null
                    : Svg.Text(x, below + GateSymbols.Height + 6, caption, "middle", Palette.Muted, TextSize)
            )
            .Tip(name is null || label is null || name == label ? Text(operand) : $"{name}: {label}");
    }

    private string Text(Operand operand) =>
        tree.LabelOf(operand) ?? tree.NameOf(operand) ?? FormulaText.Of(tree, operand);

    private IReadOnlyList<string> Lines(Operand operand)
    {
        var text = PlainText.Printable(Text(operand));
        var lines = PlainText.Wrap(text, text.Count(char.IsUpper) > text.Length / 2 ? LineLength - 5 : LineLength);
        return lines.Count <= MostLines ? lines : [.. lines.Take(MostLines - 1), "…"];
    }
}
