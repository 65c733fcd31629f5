using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Yaml;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Studies;

/// <summary>One result at one value of a sweep.</summary>
internal sealed record SweepPoint(int Step, Headline Line);

/// <summary>One result over the values of a sweep.</summary>
internal sealed record SweepCurve(string Title, List<SweepPoint> Points);

/// <summary>
/// Draws a sweep's curves. Values of one kind of quantity get a true axis, and others are spaced evenly.
/// </summary>
internal sealed class SweepChart
{
    private const double LeastLogarithmicSpan = 100;

    private static readonly QuantityKind[] Kinds =
    [
        new("", NodeValues.ParseNumber),
        new("", text => Fraction.Parse(text).Value),
        new(" (months)", text => 12 * Duration.Parse(text).Years),
        new(" (/h)", text => Rate.Parse(text).PerHour),
    ];

    private readonly Axis axis;
    private readonly double[] positions;

    public SweepChart(string path, IReadOnlyList<string> values)
    {
        foreach (var kind in Kinds)
        {
            if (kind.ParseAll(values) is { } numbers)
            {
                var isWide = numbers.Min() > 0 && numbers.Max() >= LeastLogarithmicSpan * numbers.Min();
                axis = new Axis(path + kind.Unit, Log: isWide);
                positions = numbers;
                return;
            }
        }

        axis = new Axis(path) { Names = values };
        positions = [.. values.Select((_, index) => (double)index)];
    }

    public XElement Draw(SweepCurve curve)
    {
        var known = curve
            .Points.Where(point => point.Line.Value is not null)
            .OrderBy(point => positions[point.Step])
            .ToList();
        var series = new Series(
            "",
            [.. known.Select(point => (positions[point.Step], point.Line.Value ?? 0))],
            Marked: true,
            Joined: axis.Names is null
        );
        var line = curve.Points[0].Line;
        var isLogarithmic = !line.HigherIsBetter && known.TrueForAll(point => point.Line.Value > 0);
        var limits = curve.Points.Select(point => point.Line.Limit).OfType<double>().Distinct();
        var chart = new LineChart(curve.Title, axis, new Axis(line.Measure, isLogarithmic), [series])
        {
            Levels = [.. limits.Select(limit => new Level($"limit {Words.Number(limit)}", limit))],
        };
        return chart.Draw();
    }

    private sealed record QuantityKind(string Unit, Func<string, double> Parse)
    {
        /// <summary>Null unless every value is of this kind.</summary>
        public double[]? ParseAll(IEnumerable<string> values)
        {
            try
            {
                return [.. values.Select(Parse)];
            }
            catch (FormatException)
            {
                return null;
            }
        }
    }
}
