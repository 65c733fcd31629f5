using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>The symbols of the units, after ISO 10628-2. Each is drawn about the origin.</summary>
internal static class UnitSymbols
{
    private const double NoteSize = 9;
    private const double HeadDepth = 14;
    private const string Flame = "#d55e00";

    /// <summary>Half the width that a symbol needs for the unit's tag and note, in steps of the grid.</summary>
    public static int HalfWidthOfText(ProcessUnit unit)
    {
        var widest = Math.Max(Svg.TextWidth(TagOf(unit), SheetLabel.LargeText), Svg.TextWidth(NoteOf(unit), NoteSize));
        return GridPoint.StepsFor((widest + 8) / 2);
    }

    public static XElement Draw(SheetUnit unit)
    {
        var (x, y) = unit.Centre.Pixel;
        var symbol = Symbol(
            unit.Shape,
            unit.Layout.Symbol.Right * GridPoint.Pitch,
            unit.Layout.Symbol.Bottom * GridPoint.Pitch
        );
        var turn = unit.Facing switch
        {
            Bearing.West => " scale(-1 1)",
            Bearing.South => " rotate(90)",
            Bearing.North => " rotate(-90)",
            _ => "",
        };
        symbol.With(("transform", $"translate({Svg.Format(x)} {Svg.Format(y)}){turn}"), ("stroke-width", 1.4));
        var group = Svg.Group(symbol);
        if (unit.Shape.HoldsItsTag())
        {
            var note = NoteOf(unit.Unit);
            var middle = y + TextOffset(unit.Shape);
            group.Add(
                Svg.Text(
                        x,
                        note.Length > 0 ? middle - 6 : middle,
                        TagOf(unit.Unit),
                        "middle",
                        size: SheetLabel.LargeText
                    )
                    .Bold()
            );
            group.Add(note.Length > 0 ? Svg.Text(x, middle + 8, note, "middle", Palette.Muted, NoteSize) : null);
        }

        var description = unit.Unit.Description is { } text ? $" {text}." : "";
        return group.Tip(
            $"{unit.Unit.Tag}: {unit.Unit.Type.Name}.{description} position: [{Svg.Format(x)}, {Svg.Format(y)}]"
        );
    }

    private static string TagOf(ProcessUnit unit) => SheetLabel.Shown(unit.Tag, SheetLabel.LargeText);

    // A plain box does not say what it is.
    private static string NoteOf(ProcessUnit unit)
    {
        var type = UnitShapes.Of(unit.Type) == UnitShape.Box ? unit.Type.Name : null;
        return SheetLabel.Shown(string.Join(", ", new[] { type, unit.Pressure?.Text }.OfType<string>()), NoteSize);
    }

    private static double TextOffset(UnitShape shape) =>
        shape switch
        {
            UnitShape.StirredReactor => 18,
            UnitShape.Heater => -24,
            UnitShape.ThreePhaseSeparator => -16,
            _ => 0,
        };

    // The sizes are half the width and half the height.
    private static XElement Symbol(UnitShape shape, double w, double h) =>
        shape switch
        {
            UnitShape.Vessel => Svg.Group(Shell(w, h), Surface(w, h)),
            UnitShape.Separator => Svg.Group(Shell(w, h), Demister(w, h), Surface(w, h)),
            UnitShape.ThreePhaseSeparator => ThreePhaseSeparator(w, h),
            UnitShape.Tank => Svg.Group(
                Body($"M{-w} {h} V{HeadDepth - h} L0 {-h} L{w} {HeadDepth - h} V{h} z"),
                Surface(w, h)
            ),
            UnitShape.Column => Svg.Group(Shell(w, h), Trays(w, h)),
            UnitShape.Reactor => Svg.Group(Shell(w, h), Jacket(w, h)),
            UnitShape.StirredReactor => Svg.Group(
                Shell(w, h),
                Jacket(w, h),
                Detail($"M0 {-h} V-10 m-14 -5 v10 l28 -10 v10 z")
            ),
            UnitShape.Pump => Svg.Group(Round(w), Detail($"M0 {-h} L{w} 0 L0 {h}")),
            UnitShape.Compressor => Svg.Group(Round(w), Detail($"M-9 -17.8 L18.6 -7 M-9 17.8 L18.6 7")),
            UnitShape.Exchanger => Svg.Group(Round(w), Detail($"M{-w} 0 h7 l7 -9 l12 18 l7 -9 h7")),
            UnitShape.Reboiler => Reboiler(w, h),
            UnitShape.AirCooler => Svg.Group(
                Box(w, h),
                Detail($"M{-w} -7 H{w} M0 9 c-24 -12 -24 12 0 0 c24 -12 24 12 0 0 M0 9 V{h}")
            ),
            UnitShape.Heater => Svg.Group(
                Furnace(w, h),
                Detail($"M{-w} 0 h{w - 24} l6 -8 l12 16 l12 -16 l12 16 l6 -8 H{w}")
            ),
            UnitShape.Firebox => Furnace(w, h),
            UnitShape.Flare => Svg.Group(Body($"M{-w} {h} L-5 {30 - h} h10 L{w} {h} z"), FlameAt(28 - h)),
            UnitShape.Junction => Svg.Circle(0, 0, 3.5, Palette.Ink),
            UnitShape.Header => Svg.Path($"M-2.5 {-h} h5 V{h} h-5 z", Palette.Ink),
            _ => Box(w, h),
        };

    private static XElement Body(FormattableString outline) => Svg.Path(outline, Palette.Wash);

    private static XElement Detail(FormattableString outline) => Svg.Path(outline).With(("stroke-width", 1));

    private static XElement Box(double w, double h) => Body($"M{-w} {-h} H{w} V{h} H{-w} z");

    private static XElement Round(double radius) => Svg.Circle(0, 0, radius, Palette.Wash, Palette.Ink);

    private static XElement Shell(double w, double h, double head = HeadDepth) =>
        Body($"M{-w} {head - h} a{w} {head} 0 0 1 {2 * w} 0 V{h - head} a{w} {head} 0 0 1 {-2 * w} 0 z");

    private static XElement Surface(double w, double h) =>
        Svg.Line(-w, (h / 2) - 4, w, (h / 2) - 4, Palette.Muted).With(("stroke-dasharray", "8 3"));

    private static XElement Demister(double w, double h) =>
        Detail($"M{-w} {20 - h} H{w} v9 H{-w} z L{w} {29 - h} M{-w} {29 - h} L{w} {20 - h}");

    private static XElement Jacket(double w, double h) => Detail($"M{-w} -4 h5 V{h - 22} h-5 M{w} -4 h-5 V{h - 22} h5");

    // Trays take turns at the two walls, and leave the middle to the tag.
    private static IEnumerable<XElement> Trays(double w, double h)
    {
        var wall = w;
        for (var y = 28 - h; y < h - 30; y += 14)
        {
            if (Math.Abs(y) > 20)
            {
                yield return Svg.Line(wall, y, -0.6 * wall, y, Palette.Muted);
                wall = -wall;
            }
        }
    }

    private static XElement ThreePhaseSeparator(double w, double h) =>
        Svg.Group(
            Shell(h, w).With(("transform", "rotate(90)")),
            Detail($"M0 {h} V{h / 5} H{-w + 1}"),
            Svg.Line(-w + 4, 0.6 * h, 0, 0.6 * h, Palette.Muted).With(("stroke-dasharray", "8 3"))
        );

    // A kettle, with its bundle of tubes.
    private static XElement Reboiler(double w, double h) =>
        Svg.Group(
            Body($"M{-w} {h} V-6 h16 l14 {6 - h} H{w - 10} a10 {h} 0 0 1 0 {2 * h} z"),
            Detail($"M{16 - w} -6 V{h} M{16 - w} 1 H{w - 22} a6 6 0 0 1 0 12 H{16 - w}")
        );

    private static XElement Furnace(double w, double h) =>
        Svg.Group(Body($"M{-w} {h} V{24 - h} L-10 {10 - h} V{-h} h20 v10 L{w} {24 - h} V{h} z"), FlameAt(h - 5));

    private static XElement FlameAt(double y) =>
        Svg.Path($"M0 {y} c-14 -3 -7 -16 1 -26 c0 9 13 23 -1 26 z", Palette.Paper, Flame);
}
