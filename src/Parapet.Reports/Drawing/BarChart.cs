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
        var widestLabel = Bars.Count == 0 ? 0 : Bars.Max(bar => Svg.TextWidth(bar.Label));
        var left = Math.Min(LongestLabel, widestLabel) + 16;
        var legend = Legend.Of(SeriesNames, left, Width);
        var barsPerRow = Stacked ? 1 : Math.Max(1, SeriesNames.Count);
        var pitch = (Thickness * barsPerRow) + Spacing;
        var top = legend.Height + 6;
        var bottom = top + (pitch * Bars.Count);
        var scale = Axis.Over(Bars.SelectMany(EndsOf), left, Right);

        var canvas = Svg.Canvas(Width, bottom + 42, Title, legend.Drawing);
        foreach (var tick in scale.Ticks)
        {
            var x = scale.At(tick.Value);
            var text = Svg.Text(x, bottom + 12, tick.Text, "middle", Palette.Muted);
            canvas.Add(Svg.Group(Svg.Line(x, top, x, bottom, Palette.Rule), text));
        }

        canvas.Add(Svg.Text((left + Right) / 2, bottom + 31, Axis.Label, "middle"));
        foreach (var (row, bar) in Bars.Index())
        {
            var label = Svg.Text(left - 8, top + (pitch * (row + 0.5)), Svg.Fit(bar.Label, LongestLabel), "end");
            canvas.Add(Svg.Group(label.Tip(bar.Label), DrawValues(bar, scale, top + (pitch * row) + (Spacing / 2))));
        }

        return canvas;
    }

    private IReadOnlyList<double> EndsOf(Bar bar) => Stacked ? [bar.Values.Sum()] : bar.Values;

    private IEnumerable<XElement> DrawValues(Bar bar, Scale scale, double top)
    {
        var end = 0.0;
        foreach (var (series, value) in bar.Values.Index())
        {
            var start = Stacked ? end : 0;
            var y = Stacked ? top : top + (series * Thickness);
            end = start + value;
            var length = Math.Max(0, scale.At(end) - scale.At(start));
            var name = series < SeriesNames.Count ? SeriesNames[series] : bar.Label;
            var rectangle = Svg.Rect(scale.At(start), y, length, Thickness - 1, Palette.Series(series));
            yield return rectangle.Tip($"{name}: {Figure(value)}");
            if (!Stacked || series == bar.Values.Count - 1)
            {
                yield return Svg.Text(
                    scale.At(end) + 5,
                    y + (Thickness / 2),
                    Figure(end),
                    fill: Palette.Muted,
                    size: 11
                );
            }
        }
    }

    private string Figure(double value) =>
        Axis switch
        {
            { Percent: true } => Words.Percent(value),
            { Log: true } => Words.Scientific(value),
            _ => Words.Number(value),
        };
}
