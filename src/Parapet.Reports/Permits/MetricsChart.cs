using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Permits;

/// <summary>A probability beside its limit. <paramref name="Range"/> is the interval of a simulation.</summary>
internal sealed record MetricRow(
    string Label,
    double Value,
    double? Limit,
    bool Exceeded,
    IReadOnlyList<double>? Range = null,
    string? Group = null
);

/// <summary>Each metric and hazard of a permit against its limit, on a log scale.</summary>
internal static class MetricsChart
{
    private const double Width = 760;
    private const double Right = Width - 130;
    private const double LongestLabel = 250;
    private const double Pitch = 24;
    private const double Top = 26;

    public static XElement Draw(PermitResult result)
    {
        var rows = new List<MetricRow>();
        foreach (var (barrier, metrics) in result.Metrics)
        {
            foreach (var (name, metric) in metrics)
            {
                // The interval is that of the value at the end of the work.
                var judged = metric.ValueJudged ?? metric.Value;
                var range = metric.Runs > 0 && judged == metric.Value ? metric.Interval : null;
                rows.Add(new MetricRow(name, judged, metric.Limit, metric.Exceeded, range, barrier));
            }
        }

        foreach (var (name, hazard) in result.Hazards)
        {
            rows.Add(
                new MetricRow(name, hazard.Probability, hazard.Limit, hazard.Exceeded, Group: "Hazards of the plant")
            );
        }

        return Draw($"The metrics of permit {result.Permit.Id} against their limits", rows);
    }

    public static XElement Draw(string title, IReadOnlyList<MetricRow> figures)
    {
        var left = Math.Min(LongestLabel, figures.Select(row => Svg.TextWidth(row.Label)).DefaultIfEmpty(0).Max()) + 24;
        var values = figures
            .SelectMany(row => new[] { row.Value, row.Limit ?? 0, row.Range?[1] ?? 0 })
            .Where(value => value > 0)
            .ToList();
        var scale = new Axis("", Log: true).Over(
            [.. values.Select(value => value / 2), .. values.Select(value => Math.Min(1, value * 1.5))],
            left,
            Right
        );
        var rows = new List<XElement>();
        var y = Top;
        foreach (var group in figures.GroupBy(row => row.Group))
        {
            var heading = Svg.Fit(group.Key ?? "", Width - 20);
            rows.Add(
                Svg.Group(
                    Svg.Rect(0, y + 2, Width, Pitch - 4, Palette.Wash),
                    Svg.Text(4, y + (Pitch / 2), heading).Bold()
                )
            );
            rows.AddRange(group.Select((row, i) => DrawRow(row, scale, y + (Pitch * (i + 1.5)))));
            y += Pitch * (group.Count() + 1);
        }

        return Svg.Canvas(
            Width,
            y + 42,
            title,
            Svg.Group(
                Marker(left + 6, 11, exceeded: false),
                Svg.Text(left + 18, 11, "value"),
                Marker(left + 76, 11, exceeded: true),
                Svg.Text(left + 88, 11, "a warning")
            ),
            Svg.Group(Svg.Line(left + 182, 3, left + 182, 19, Palette.Ink, 2.5), Svg.Text(left + 190, 11, "limit")),
            scale.Ticks.Select(tick =>
                Svg.Group(
                    Svg.Line(scale.At(tick.Value), Top + 2, scale.At(tick.Value), y, Palette.Rule),
                    Svg.Text(scale.At(tick.Value), y + 12, tick.Text, "middle", Palette.Muted)
                )
            ),
            Svg.Text((left + Right) / 2, y + 31, "Probability during the work", "middle"),
            rows
        );
    }

    private static XElement DrawRow(MetricRow row, Scale scale, double y)
    {
        var colour = row.Exceeded ? Palette.Bad : Palette.Series(0);
        var x = scale.At(row.Value);
        List<XElement> parts = [Svg.Text(scale.From - 10, y, Svg.Fit(row.Label, LongestLabel), "end").Tip(row.Label)];
        if (row.Limit is { } limit)
        {
            var atLimit = scale.At(limit);
            parts.Add(Svg.Rect(atLimit, y - 8, Right - atLimit, 16, Palette.Tint(Documents.Tone.Bad)));
            parts.Add(
                Svg.Line(atLimit, y - 9, atLimit, y + 9, Palette.Ink, 2.5).Tip($"Limit {Words.Scientific(limit)}")
            );
        }

        parts.Add(Svg.Line(scale.From, y, x, y, colour, 2));
        if (row.Range is [var low, var high])
        {
            parts.Add(
                Svg.Path(
                    $"M{scale.At(low)} {y - 7} v14 M{scale.At(high)} {y - 7} v14 m0 -7 H{scale.At(low)}",
                    stroke: colour
                )
            );
        }

        var word = row switch
        {
            { Exceeded: false } => "",
            _ when row.Value <= row.Limit => "  warning",
            _ => "  over",
        };
        parts.Add(Marker(x, y, row.Exceeded));
        parts.Add(
            Svg.Text(Right + 10, y, Words.Scientific(row.Value) + word, fill: row.Exceeded ? Palette.Bad : Palette.Ink)
        );
        return Svg.Group(parts);
    }

    // The shape tells them apart as well as the colour.
    private static XElement Marker(double x, double y, bool exceeded) =>
        exceeded
            ? Svg.Path($"M{x} {y - 7} l7 7 l-7 7 l-7 -7 z", Palette.Bad, Palette.Paper)
            : Svg.Circle(x, y, 5, Palette.Series(0), Palette.Paper);
}
