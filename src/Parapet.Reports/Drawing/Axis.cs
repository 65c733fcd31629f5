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
    private const int MostTicks = 12;

    // A bound that is this close to a tick counts as on it.
    private const double Rounding = 1e-9;

    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Lays the axis over these values, between two pixel positions.</summary>
    public Scale Over(IEnumerable<double> values, double from, double to)
    {
        if (Names is { } names)
        {
            List<Tick> ticks = [.. names.Select((name, index) => new Tick(index, name))];
            return new Scale(Log: false, -0.5, names.Count - 0.5, from, to, ticks);
        }

        List<double> shown = [.. values.Where(CanShow)];
        if (shown.Count == 0)
        {
            shown.Add(1);
        }

        return Log
            ? Decades(Least ?? shown.Min(), Most ?? shown.Max(), from, to)
            : Steps(Least ?? Math.Min(0, shown.Min()), Most ?? shown.Max(), from, to);
    }

    private static Scale Decades(double least, double most, double from, double to)
    {
        var top = (int)Math.Ceiling(Math.Log10(most) - Rounding);
        var bottom = Math.Clamp((int)Math.Floor(Math.Log10(least) + Rounding), top - MostDecades, top - 1);
        var ticks = new List<Tick>();
        for (var power = bottom; power <= top; power++)
        {
            var value = Math.Pow(10, power);
            var text = power is >= -1 and <= 3 ? Words.Number(value) : FormattableString.Invariant($"1e{power}");
            ticks.Add(new Tick(value, text));
        }

        return new Scale(Log: true, Math.Pow(10, bottom), Math.Pow(10, top), from, to, ticks);
    }

    // The least of 1, 2, 5 and 10 times a power of ten that covers the range in eight steps.
    private static double StepFor(double range)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(range / 6)));
        return unit * Array.Find([1, 2, 5, 10], factor => factor == 10 || range / (unit * factor) <= 8);
    }

    private bool CanShow(double value) => double.IsFinite(value) && (!Log || value > 0);

    private Scale Steps(double least, double largest, double from, double to)
    {
        var most = largest > least ? largest : least + 1;
        var step = StepFor(most - least);
        var endsAtGivenBound = Most > least;
        if (!endsAtGivenBound)
        {
            most = Math.Ceiling((most / step) - Rounding) * step;
        }

        var first = Math.Ceiling((least / step) - Rounding);
        var ticks = new List<Tick>();
        for (var index = 0; index < MostTicks; index++)
        {
            var value = (first + index) * step;
            if (value <= most + (Rounding * step))
            {
                ticks.Add(new Tick(value, Percent ? Words.Percent(value) : Words.Number(value, 5)));
            }
        }

        return new Scale(Log: false, least, most, from, to, ticks);
    }
}

/// <summary>A marked value of an axis.</summary>
internal sealed record Tick(double Value, string Text);

/// <summary>An axis laid out in pixels.</summary>
internal sealed record Scale(bool Log, double Least, double Most, double From, double To, IReadOnlyList<Tick> Ticks)
{
    /// <summary>The pixel of a value. One beyond the axis is drawn at its end.</summary>
    public double At(double value)
    {
        var within = Math.Clamp(double.IsNaN(value) ? Most : value, Least, Most);
        var share = Log ? Math.Log(within / Least) / Math.Log(Most / Least) : (within - Least) / (Most - Least);
        return From + ((To - From) * share);
    }
}
