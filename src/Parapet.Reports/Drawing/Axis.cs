using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Reports.Drawing;

/// <summary>
/// How a chart shows one quantity. A bound that is left out is taken from the data and rounded outwards.
/// </summary>
internal sealed record Axis(
    string Label,
    bool Log = false,
    double? Least = null,
    double? Most = null,
    bool Percent = false
)
{
    private const int MostDecades = 12;

    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Lays the axis over these values, between two pixel positions.</summary>
    public Scale Over(IEnumerable<double> values, double from, double to)
    {
        var shown = values.Where(value => double.IsFinite(value) && (!Log || value > 0)).DefaultIfEmpty(1).ToList();
        if (Names is { } names)
        {
            return new Scale(
                false,
                -0.5,
                names.Count - 0.5,
                from,
                to,
                [.. names.Select((name, i) => ((double)i, name))]
            );
        }

        return Log
            ? Decades(Least ?? shown.Min(), Most ?? shown.Max(), from, to)
            : Steps(Least ?? Math.Min(0, shown.Min()), shown.Max(), from, to);
    }

    private static Scale Decades(double least, double most, double from, double to)
    {
        var top = (int)Math.Ceiling(Math.Log10(most) - 1e-9);
        var bottom = Math.Clamp((int)Math.Floor(Math.Log10(least) + 1e-9), top - MostDecades, top - 1);
        var ticks = Enumerable
            .Range(bottom, top - bottom + 1)
            .Select(power =>
                (
                    Math.Pow(10, power),
                    power is >= -1 and <= 3
                        ? Words.Number(Math.Pow(10, power))
                        : "1e" + power.ToString(CultureInfo.InvariantCulture)
                )
            );
        return new Scale(true, Math.Pow(10, bottom), Math.Pow(10, top), from, to, [.. ticks]);
    }

    private Scale Steps(double least, double largest, double from, double to)
    {
        var most = (Most ?? largest) > least ? Most ?? largest : least + 1;
        var unit = Math.Pow(10, Math.Floor(Math.Log10((most - least) / 6)));
        var step = unit * Array.Find([1, 2, 5, 10], factor => factor == 10 || (most - least) / (unit * factor) <= 8);
        most = Most > least ? most : Math.Ceiling((most / step) - 1e-9) * step;
        var first = Math.Ceiling((least / step) - 1e-9);
        var ticks = Enumerable
            .Range(0, 12)
            .Select(i => (first + i) * step)
            .Where(value => value <= most + (1e-9 * step));
        return new Scale(
            false,
            least,
            most,
            from,
            to,
            [.. ticks.Select(value => (value, Percent ? Words.Percent(value) : Words.Number(value, 5)))]
        );
    }
}

/// <summary>An axis laid out in pixels.</summary>
internal sealed record Scale(
    bool Log,
    double Least,
    double Most,
    double From,
    double To,
    IReadOnlyList<(double Value, string Text)> Ticks
)
{
    /// <summary>The pixel of a value. One beyond the axis is drawn at its end.</summary>
    public double At(double value)
    {
        var within = Math.Clamp(double.IsNaN(value) ? Most : value, Least, Most);
        return From
            + (
                (To - From)
                * (Log ? Math.Log(within / Least) / Math.Log(Most / Least) : (within - Least) / (Most - Least))
            );
    }
}
