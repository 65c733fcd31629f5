using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.Flowsheets;

/// <summary>A tag that stands by itself, with the room that it takes.</summary>
internal sealed record SheetLabel(string Text, double Size, string Colour, GridBox Box)
{
    public const double SmallText = 10;
    public const double LargeText = 13;

    private const double Widest = 170;

    /// <summary>The text as it is shown. A long one is cut short, and stands whole in the symbol's tip.</summary>
    public static string Shown(string text, double size) => Svg.Fit(PlainText.Printable(text), Widest, size);

    public static SheetLabel OfUnit(ProcessUnit unit)
    {
        string?[] parts = [unit.Tag, unit.Pressure?.Text, unit.IsStopped ? "stopped" : null];
        return Of(string.Join(", ", parts.OfType<string>()), LargeText, Palette.Ink, rows: 2);
    }

    public static SheetLabel Small(string text, string colour) => Of(text, SmallText, colour, rows: 1);

    public SheetLabel Moved(GridPoint by) => this with { Box = Box.Moved(by) };

    public XElement Draw()
    {
        var x = (Box.Left + Box.Right) * GridPoint.Pitch / 2;
        var y = (Box.Top + Box.Bottom) * GridPoint.Pitch / 2;
        var text = Svg.Text(x, y, Text, "middle", Colour, Size);
        return Size == LargeText ? text.Bold() : text;
    }

    // The text may reach nearly half a step past the points that it takes.
    private static SheetLabel Of(string text, double size, string colour, int rows)
    {
        var shown = Shown(text, size);
        var width = Math.Max(0, GridPoint.StepsFor(Svg.TextWidth(shown, size) - 8));
        var centred = rows > 1 ? width + (width % 2) : width;
        return new SheetLabel(shown, size, colour, new GridBox(0, 0, centred, rows - 1));
    }
}
