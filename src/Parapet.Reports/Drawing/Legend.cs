using System.Xml.Linq;

namespace Parapet.Reports.Drawing;

/// <summary>The names of a chart's series, in rows above it.</summary>
internal static class Legend
{
    private const double RowHeight = 18;
    private const double LongestName = 320;

    public static (XElement Drawing, double Height) Draw(
        IReadOnlyList<(string Name, string Colour)> entries,
        double left,
        double right
    )
    {
        var drawing = Svg.Group();
        var (x, y) = (left, RowHeight / 2);
        foreach (var (name, colour) in entries.Where(entry => entry.Name.Length > 0))
        {
            var text = Svg.Fit(name, LongestName);
            var width = Svg.TextWidth(text) + 34;
            (x, y) = x > left && x + width > right ? (left, y + RowHeight) : (x, y);
            drawing.Add(Svg.Rect(x, y - 4, 14, 8, colour, radius: 2), Svg.Text(x + 19, y, text));
            x += width;
        }

        return (drawing, drawing.HasElements ? y + (RowHeight / 2) : 0);
    }
}
