using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>A failure rate or a frequency that is zero or more.</summary>
internal readonly record struct Rate
{
    private const double HoursPerFit = 1e9;
    private const string Example = "'59 FIT', '2.5e-5 /h', '0.02 /y' or '1.2 per 1e6 h'";

    private Rate(double perHour) => PerHour = perHour;

    /// <summary>Events per hour.</summary>
    public double PerHour { get; }

    /// <summary>Events per year of 8760 h.</summary>
    public double PerYear => PerHour * Duration.HoursPerYear;

    /// <summary>Failures in 10⁹ hours.</summary>
    public double Fit => PerHour * HoursPerFit;

    /// <summary>The rate of either of two independent events.</summary>
    public static Rate operator +(Rate left, Rate right) => new(left.PerHour + right.PerHour);

    /// <summary>A share or a multiple of a rate.</summary>
    public static Rate operator *(Rate rate, double factor) => FromPerHour(rate.PerHour * factor);

    /// <summary>A rate from events per hour.</summary>
    public static Rate FromPerHour(double perHour) =>
        perHour >= 0
            ? new(perHour)
            : throw new ArgumentOutOfRangeException(nameof(perHour), perHour, "A rate is zero or more.");

    /// <summary>A rate from events per year.</summary>
    public static Rate FromPerYear(double perYear) => FromPerHour(perYear / Duration.HoursPerYear);

    /// <summary>A rate from failures in 10⁹ hours.</summary>
    public static Rate FromFit(double fit) => FromPerHour(fit / HoursPerFit);

    /// <summary>Reads text such as "59 FIT", "0.02 /y" or "1.2 per 1e6 h". Only zero may leave out its unit.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Rate Parse(string text)
    {
        var (number, unit) = Measurement.Split(text, Example);
        if (unit.Length == 0)
        {
            return number == 0
                ? default
                : throw new FormatException($"{Words.Quote(text)} has no unit; write it like {Example}");
        }

        var perHour =
            number
            / (
                HoursIn(unit)
                ?? throw new FormatException($"{Words.Quote(unit)} is not a unit of rate; write it like {Example}")
            );
        return double.IsFinite(perHour)
            ? new(perHour)
            : throw new FormatException($"{Words.Quote(text)} is too high a rate");
    }

    /// <summary>The rate per hour, to three digits.</summary>
    public override string ToString() => $"{Words.Scientific(PerHour)} /h";

    /// <summary>
    /// The hours that a unit of rate counts over: 1e9 for "fit", 8760 for "/y". The unit is in lower case.
    /// </summary>
    internal static double? HoursIn(string unit) =>
        unit switch
        {
            "fit" or "fits" => HoursPerFit,
            "fpmh" => 1e6,
            ['/', .. var period] => HoursInPeriod(period),
            ['1', '/', .. var period] => HoursInPeriod(period),
            ['p', 'e', 'r', ' ', .. var period] => HoursInPeriod(period),
            [.. var period, '^', '-', '1'] => Duration.HoursIn(period),
            [.. var period, '-' or '⁻', '1' or '¹'] => Duration.HoursIn(period),
            _ => null,
        };

    private static double? HoursInPeriod(string text)
    {
        var period = text.Trim()
            .Replace("million", "1e6")
            .Replace("billion", "1e9")
            .Replace("10^", "1e")
            .Replace("10⁶", "1e6")
            .Replace("10⁹", "1e9");
        var length = Measurement.NumberLength(period);
        var count = 1.0;
        if (
            length > 0
            && !double.TryParse(period.AsSpan(0, length), NumberStyles.Float, CultureInfo.InvariantCulture, out count)
        )
        {
            return null;
        }

        return count * Duration.HoursIn(period[length..].Trim()) is double hours and > 0 and < double.PositiveInfinity
            ? hours
            : null;
    }
}
