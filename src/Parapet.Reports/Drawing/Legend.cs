using System.Xml.Linq;

namespace Parapet.Reports.Drawing;

/// <summary>The names of a chart's series, in rows above it.</summary>
internal sealed record Legend(XElement Drawing, double Height)
{
    private const double RowHeight = 18;
    private const double LongestName = 320;

    /// <summary>Each name has the colour of the series at its index. An empty name is left out.</summary>
    public static Legend Of(IEnumerable<string> names, double left, double right)
    {
        var drawing = Svg.Group();
        var x = left;
        var y = RowHeight / 2;
        foreach (var (index, name) in names.Index())
        {
            if (name.Length == 0)
            {
                continue;
            }

            var text = Svg.Fit(name, LongestName);
            var width = Svg.TextWidth(text) + 34;
            if (x > left && x + width > right)
            {
                x = left;
                y += RowHeight;
            }

            drawing.Add(Svg.Rect(x, y - 4, 14, 8, Palette.Series(index), radius: 2), Svg.Text(x + 19, y, text));
            x += width;
        }

        return new Legend(drawing, drawing.HasElements ? y + (RowHeight / 2) : 0);
    }
}
