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

    public XElement Draw()
    {
        var (right, bottom) = (Width - RightMargin, Height - BottomMargin);
        var (legend, legendHeight) = Legend.Draw(
            [.. Series.Select((series, i) => (series.Name, Palette.Series(i)))],
            Left,
            right
        );
        var top = legendHeight + 20;
        var points = Series.SelectMany(series => series.Points).ToList();
        var x = X.Over(points.Select(point => point.X), Left, right);
        var y = Y.Over(points.Select(point => point.Y).Concat(Levels.Select(level => level.Value)), bottom, top);
        return Svg.Canvas(
            Width,
            Height,
            Title,
            legend,
            Bands.Select((band, i) => DrawBand(band, i, y, right)),
            y.Ticks.Select(tick =>
                Svg.Group(
                    Svg.Line(Left, y.At(tick.Value), right, y.At(tick.Value), Palette.Rule),
                    Svg.Text(Left - 6, y.At(tick.Value), tick.Text, "end", Palette.Muted)
                )
            ),
            x.Ticks.Select(tick =>
                Svg.Group(
                    Svg.Line(x.At(tick.Value), bottom, x.At(tick.Value), bottom + 4, Palette.Muted),
                    Svg.Text(
                        x.At(tick.Value),
                        bottom + 14,
                        Svg.Fit(tick.Text, (right - Left) / x.Ticks.Count),
                        "middle",
                        Palette.Muted
                    )
                )
            ),
            Svg.Line(Left, bottom, right, bottom, Palette.Muted),
            Svg.Text((Left + right) / 2, Height - 10, X.Label, "middle"),
            Svg.Text(0, 0, Y.Label, "middle")
                .With(("transform", $"translate(12 {Svg.Format((top + bottom) / 2)}) rotate(-90)")),
            Series.Select((series, i) => DrawSeries(series, Palette.Series(i), x, y)),
            Levels.Select((level, i) => DrawLevel(level, i, y, right))
        );
    }

    private static XElement? DrawBand(Band band, int index, Scale y, double right)
    {
        var (top, bottom) = (Math.Min(y.At(band.From), y.At(band.To)), Math.Max(y.At(band.From), y.At(band.To)));
        return bottom - top < 1
            ? null
            : Svg.Group(
                Svg.Rect(Left, top, right - Left, bottom - top, index % 2 == 0 ? Palette.Wash : Palette.Paper),
                Svg.Text(right + 6, (top + bottom) / 2, band.Name, fill: Palette.Muted)
            );
    }

    // Labels take turns at the two ends, so that close levels do not overwrite each other.
    private static XElement DrawLevel(Level level, int index, Scale y, double right) =>
        Svg.Group(
            Svg.Line(Left, y.At(level.Value), right, y.At(level.Value), Palette.Of(level.Tone), 1.3).Dashed(),
            Svg.Text(
                    index % 2 == 0 ? Left + 6 : right - 6,
                    y.At(level.Value) - 9,
                    level.Name,
                    fill: Palette.Of(level.Tone)
                )
                .With(("text-anchor", index % 2 == 0 ? "start" : "end"))
                .With(("stroke", Palette.Paper), ("stroke-width", 3), ("paint-order", "stroke"))
        );

    private static XElement DrawSeries(Series series, string colour, Scale x, Scale y)
    {
        var pixels = series.Points.Select(point => (X: x.At(point.X), Y: y.At(point.Y))).ToList();
        var line = series.Joined ? Svg.Polyline(Thin(pixels), colour, 1.8) : null;
        return Svg.Group(
            series.Dashed ? line?.Dashed() : line,
            series.Marked || !series.Joined ? pixels.Select(pixel => Svg.Circle(pixel.X, pixel.Y, 3, colour)) : null
        );
    }

    // Within one column of pixels only the ends and the extremes show, so no peak is lost.
    private static IEnumerable<(double X, double Y)> Thin(List<(double X, double Y)> pixels)
    {
        for (int start = 0, end = 0; start < pixels.Count; start = end)
        {
            while (end < pixels.Count && (int)pixels[end].X == (int)pixels[start].X)
            {
                end++;
            }

            var column = Enumerable.Range(start, end - start);
            foreach (
                var kept in new SortedSet<int>
                {
                    start,
                    column.MinBy(i => pixels[i].Y),
                    column.MaxBy(i => pixels[i].Y),
                    end - 1,
                }
            )
            {
                yield return pixels[kept];
            }
        }
    }
}
