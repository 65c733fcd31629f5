using System.Xml.Linq;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Drawing;

/// <summary>A curve, or with <paramref name="Joined"/> false a scatter of points.</summary>
internal sealed record Series(
    string Name,
    IReadOnlyList<(double X, double Y)> Points,
    bool Marked = false,
    bool Joined = true,
    bool Dashed = false
);

/// <summary>A named range of the y axis, such as a SIL.</summary>
internal sealed record Band(string Name, double From, double To);

/// <summary>A named value of the y axis, such as a limit.</summary>
internal sealed record Level(string Name, double Value, Tone Tone = Tone.Bad);

internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    private const double Left = 68;
    private const double RightMargin = 56;
    private const double BottomMargin = 44;

    public IReadOnlyList<Band> Bands { get; init; } = [];

    public IReadOnlyList<Level> Levels { get; init; } = [];

    public double Width { get; init; } = 760;

    public double Height { get; init; } = 320;

    private double Right => Width - RightMargin;

    private double Bottom => Height - BottomMargin;

    public XElement Draw()
    {
        var legend = Legend.Of(Series.Select(series => series.Name), Left, Right);
        var top = legend.Height + 20;
        var points = Series.SelectMany(series => series.Points).ToList();
        List<double> heights = [.. points.Select(point => point.Y), .. Levels.Select(level => level.Value)];
        var x = X.Over(points.Select(point => point.X), Left, Right);
        var y = Y.Over(heights, Bottom, top);

        var canvas = Svg.Canvas(Width, Height, Title, legend.Drawing);
        foreach (var (index, band) in Bands.Index())
        {
            canvas.Add(DrawBand(band, index % 2 == 0 ? Palette.Wash : Palette.Paper, y));
        }

        canvas.Add(DrawAxes(x, y));
        foreach (var (index, series) in Series.Index())
        {
            canvas.Add(DrawSeries(series, Palette.Series(index), x, y));
        }

        // Labels take turns at the two ends, so that close levels do not overwrite each other.
        foreach (var (index, level) in Levels.Index())
        {
            canvas.Add(DrawLevel(level, labelAtLeft: index % 2 == 0, y));
        }

        return canvas;
    }

    private static XElement DrawSeries(Series series, string colour, Scale x, Scale y)
    {
        List<Pixel> pixels = [.. series.Points.Select(point => new Pixel(x.At(point.X), y.At(point.Y)))];
        var group = Svg.Group();
        if (series.Joined)
        {
            var line = Svg.Polyline(Thin(pixels), colour, 1.8);
            group.Add(series.Dashed ? line.Dashed() : line);
        }

        if (series.Marked || !series.Joined)
        {
            group.Add(pixels.Select(pixel => Svg.Circle(pixel.X, pixel.Y, 3, colour)));
        }

        return group;
    }

    // Within one column of pixels only the ends and the extremes show, so no peak is lost.
    private static List<Pixel> Thin(List<Pixel> pixels)
    {
        var kept = new List<Pixel>();
        var first = 0;
        while (first < pixels.Count)
        {
            var last = first;
            var highest = first;
            var lowest = first;
            while (last + 1 < pixels.Count && (int)pixels[last + 1].X == (int)pixels[first].X)
            {
                last++;
                highest = pixels[last].Y < pixels[highest].Y ? last : highest;
                lowest = pixels[last].Y > pixels[lowest].Y ? last : lowest;
            }

            foreach (var index in new SortedSet<int> { first, highest, lowest, last })
            {
                kept.Add(pixels[index]);
            }

            first = last + 1;
        }

        return kept;
    }

    private IEnumerable<XElement> DrawAxes(Scale x, Scale y)
    {
        foreach (var tick in y.Ticks)
        {
            var at = y.At(tick.Value);
            var text = Svg.Text(Left - 6, at, tick.Text, "end", Palette.Muted);
            yield return Svg.Group(Svg.Line(Left, at, Right, at, Palette.Rule), text);
        }

        foreach (var tick in x.Ticks)
        {
            var at = x.At(tick.Value);
            var text = Svg.Text(
                at,
                Bottom + 14,
                Svg.Fit(tick.Text, (Right - Left) / x.Ticks.Count),
                "middle",
                Palette.Muted
            );
            yield return Svg.Group(Svg.Line(at, Bottom, at, Bottom + 4, Palette.Muted), text);
        }

        yield return Svg.Line(Left, Bottom, Right, Bottom, Palette.Muted);
        yield return Svg.Text((Left + Right) / 2, Height - 10, X.Label, "middle");
        var upright = $"translate(12 {Svg.Format((y.To + Bottom) / 2)}) rotate(-90)";
        yield return Svg.Text(0, 0, Y.Label, "middle").With(("transform", upright));
    }

    private XElement? DrawBand(Band band, string fill, Scale y)
    {
        var top = Math.Min(y.At(band.From), y.At(band.To));
        var bottom = Math.Max(y.At(band.From), y.At(band.To));
        if (bottom - top < 1)
        {
            return null;
        }

        var name = Svg.Text(Right + 6, (top + bottom) / 2, band.Name, fill: Palette.Muted);
        return Svg.Group(Svg.Rect(Left, top, Right - Left, bottom - top, fill), name);
    }

    private XElement DrawLevel(Level level, bool labelAtLeft, Scale y)
    {
        var at = y.At(level.Value);
        var colour = Palette.Of(level.Tone);
        var label = labelAtLeft
            ? Svg.Text(Left + 6, at - 9, level.Name, "start", colour)
            : Svg.Text(Right - 6, at - 9, level.Name, "end", colour);
        label.With(("stroke", Palette.Paper), ("stroke-width", 3), ("paint-order", "stroke"));
        return Svg.Group(Svg.Line(Left, at, Right, at, colour, 1.3).Dashed(), label);
    }
}
