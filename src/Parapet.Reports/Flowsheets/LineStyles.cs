using System.Xml.Linq;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>How pipes and signals look.</summary>
internal static class LineStyles
{
    public const string UtilityColour = "#00785a";
    public const string ReliefColour = "#8a4a9e";
    public const string ShutColour = "#6f7c88";
    public const double ProcessWidth = 2;
    public const double SideWidth = 1.3;

    public static string ColourOf(SheetLine line) =>
        line.Service switch
        {
            LineService.Utility => UtilityColour,
            LineService.Relief => ReliefColour,
            _ => line.Line.IsOpen ? Palette.Ink : ShutColour,
        };

    public static XElement Pipe(IEnumerable<Pixel> corners, SheetLine line) =>
        Svg.Polyline(corners, ColourOf(line), ColourOf(line) == Palette.Ink ? ProcessWidth : SideWidth);

    public static XElement Signal(IEnumerable<Pixel> corners, string colour) =>
        Svg.Polyline(corners, colour).With(("stroke-dasharray", "4 3"));

    /// <summary>The head of an arrow, with its point at the tip.</summary>
    public static XElement Arrow(Pixel tip, Bearing bearing, string colour, double length = 9)
    {
        var place = $"translate({Svg.Format(tip.X)} {Svg.Format(tip.Y)}) rotate({Svg.Format(90 * (int)bearing)})";
        return Svg.Path($"M0 0 l{-length} {-0.45 * length} v{0.9 * length} z", colour, null).With(("transform", place));
    }
}
