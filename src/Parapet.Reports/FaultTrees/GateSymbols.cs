using System.Xml.Linq;
using Parapet.Core.FaultTrees;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// The symbols of the Fault Tree Handbook (NUREG-0492). Each hangs from the point (x, y) and is <see cref="Height"/>
/// tall.
/// </summary>
internal static class GateSymbols
{
    public const double Height = 36;

    private const double SmallText = 10;

    public static XElement BasicEvent(double x, double y) => Svg.Circle(x, y + 16, 16, Palette.Paper, Palette.Ink);

    public static XElement Transfer(double x, double y, string text) =>
        Svg.Group(
            Svg.Path($"M{x} {y} l21 32 h-42 z", Palette.Paper),
            Svg.Text(x, y + 23, text, "middle", size: SmallText)
        );

    public static XElement Of(Gate gate, double x, double y) =>
        gate.Connective switch
        {
            _ when gate.IsHouseEvent => Marked(
                Svg.Path($"M{x} {y} l19 12 v22 h-38 v-22 z", Palette.Paper),
                x,
                y,
                gate.Connective == Connective.And ? "true" : "false"
            ),
            Connective.And or Connective.Or when gate.Inputs.Count == 1 => Svg.Group(),
            Connective.And => And(x, y),
            Connective.Or => Or(x, y),
            Connective.AtLeast => Marked(Or(x, y), x, y - 3, $"{gate.Min}/{gate.Inputs.Count}"),
            Connective.Cardinality => Marked(Or(x, y), x, y - 3, $"{gate.Min}–{gate.Max}"),
            Connective.Not => Negated(Svg.Path($"M{x} {y + 6} l15 28 h-30 z", Palette.Wash), x, y),
            Connective.Nand => Negated(And(x, y), x, y),
            Connective.Nor => Negated(Or(x, y), x, y),
            Connective.Xor => Marked(Or(x, y), x, y - 3, "XOR"),
            Connective.Iff => Marked(Or(x, y), x, y - 3, "IFF"),
            _ => Marked(Or(x, y), x, y - 3, "1⇒2"),
        };

    private static XElement And(double x, double y) =>
        Svg.Path($"M{x - 18} {y + Height} v-18 a18 18 0 0 1 36 0 v18 z", Palette.Wash);

    private static XElement Or(double x, double y) =>
        Svg.Path($"M{x - 19} {y + Height} q0 -25 19 -36 q19 11 19 36 q-19 -14 -38 0 z", Palette.Wash);

    private static XElement Negated(XElement symbol, double x, double y) =>
        Svg.Group(symbol, Svg.Circle(x, y + 2, 4, Palette.Paper, Palette.Ink));

    private static XElement Marked(XElement symbol, double x, double y, string mark) =>
        Svg.Group(symbol, Svg.Text(x, y + 23, mark, "middle", size: SmallText));
}
