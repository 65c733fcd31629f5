using System.Xml.Linq;
using Parapet.Core.Findings;

namespace Parapet.Reports.Drawing;

/// <summary>One row of a bar chart, with a value for each of the chart's series.</summary>
internal sealed record Bar(string Label, params IReadOnlyList<double> Values);

/// <summary>
/// Horizontal bars, each with its figure. Several series stand side by side, or end to end if stacked.
/// </summary>
internal sealed record BarChart(string Title, Axis Axis, IReadOnlyList<Bar> Bars)
{
    private const double Width = 760;
    private const double Right = Width - 64;
    private const double LongestLabel = 300;
    private const double Spacing = 8;

    public IReadOnlyList<string> SeriesNames { get; init; } = [];

    public bool Stacked { get; init; }

    private double Thickness => Stacked || SeriesNames.Count < 2 ? 16 : 12;

    public XElement Draw()
    {
        var left = Math.Min(LongestLabel, Bars.Select(bar => Svg.TextWidth(bar.Label)).DefaultIfEmpty(0).Max()) + 16;
        var (legend, legendHeight) = Legend.Draw(
            [.. SeriesNames.Select((name, i) => (name, Palette.Series(i)))],
            left,
            Width
        );
        var pitch = (Thickness * (Stacked ? 1 : Math.Max(1, SeriesNames.Count))) + Spacing;
        var (top, bottom) = (legendHeight + 6, legendHeight + 6 + (pitch * Bars.Count));
        var scale = Axis.Over(Bars.SelectMany(bar => Stacked ? [bar.Values.Sum()] : bar.Values), left, Right);
        return Svg.Canvas(
            Width,
            bottom + 42,
            Title,
            legend,
            scale.Ticks.Select(tick =>
                Svg.Group(
                    Svg.Line(scale.At(tick.Value), top, scale.At(tick.Value), bottom, Palette.Rule),
                    Svg.Text(scale.At(tick.Value), bottom + 12, tick.Text, "middle", Palette.Muted)
                )
            ),
            Svg.Text((left + Right) / 2, bottom + 31, Axis.Label, "middle"),
            Bars.Select(
                (bar, i) =>
                    Svg.Group(
                        Svg.Text(left - 8, top + (pitch * (i + 0.5)), Svg.Fit(bar.Label, LongestLabel), "end")
                            .Tip(bar.Label),
                        DrawValues(bar, scale, top + (pitch * i) + (Spacing / 2))
                    )
            )
        );
    }

    private IEnumerable<XElement> DrawValues(Bar bar, Scale scale, double top)
    {
        var sum = 0.0;
        foreach (var (i, value) in bar.Values.Index())
        {
            var (start, y) = Stacked ? (sum, top) : (0, top + (i * Thickness));
            sum = start + value;
            yield return Svg.Rect(
                    scale.At(start),
                    y,
                    Math.Max(0, scale.At(sum) - scale.At(start)),
                    Thickness - 1,
                    Palette.Series(i)
                )
                .Tip($"{SeriesNames.ElementAtOrDefault(i) ?? bar.Label}: {Figure(value)}");
            if (!Stacked || i == bar.Values.Count - 1)
            {
                yield return Svg.Text(
                    scale.At(sum) + 5,
                    y + (Thickness / 2),
                    Figure(sum),
                    fill: Palette.Muted,
                    size: 11
                );
            }
        }
    }

    private string Figure(double value) =>
        Axis.Percent ? Words.Percent(value)
        : Axis.Log ? Words.Scientific(value)
        : Words.Number(value);
}
