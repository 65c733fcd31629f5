using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>A length of time that is zero or more. A year is 8760 h and a month 730 h.</summary>
internal readonly record struct Duration
{
    internal const double HoursPerYear = 8760;
    internal const double HoursPerMonth = 730;
    private const string Example = "'8 h', '30 d', '6 months' or '1 y'";

    private Duration(double hours) => Hours = hours;

    /// <summary>The length in hours.</summary>
    public double Hours { get; }

    /// <summary>The length in years of 8760 h.</summary>
    public double Years => Hours / HoursPerYear;

    /// <summary>A duration from hours.</summary>
    public static Duration FromHours(double hours) =>
        hours >= 0
            ? new(hours)
            : throw new ArgumentOutOfRangeException(nameof(hours), hours, "A duration is zero or more.");

    /// <summary>A duration from years of 8760 h.</summary>
    public static Duration FromYears(double years) => FromHours(years * HoursPerYear);

    /// <summary>Reads text such as "8 h" or "6 months". Only zero may leave out its unit.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Duration Parse(string text)
    {
        var (number, unit) = Measurement.Split(text, Example);
        if (unit.Length == 0)
        {
            return number == 0
                ? default
                : throw new FormatException($"{Words.Quote(text)} has no unit; write it like {Example}");
        }

        var hours =
            number
            * (
                HoursIn(unit)
                ?? throw new FormatException(
                    $"{Words.Quote(unit)} is not a unit of time; use s, min, h, d, weeks, months or y"
                )
            );
        return double.IsFinite(hours)
            ? new(hours)
            : throw new FormatException($"{Words.Quote(text)} is too long a time");
    }

    /// <summary>The duration in the unit that suits it, to four digits.</summary>
    public override string ToString() =>
        Hours switch
        {
            >= HoursPerYear => $"{Words.Number(Years, 4)} y",
            >= HoursPerMonth when Hours % HoursPerMonth == 0 => Words.Count(Hours / HoursPerMonth, "month"),
            >= 168 when Hours % 24 == 0 => $"{Words.Number(Hours / 24)} d",
            _ => $"{Words.Number(Hours, 4)} h",
        };

    // "m" is left out: it could be minutes or months.
    internal static double? HoursIn(string unit) =>
        unit switch
        {
            "s" or "sec" or "second" or "seconds" => 1.0 / 3600,
            "min" or "mins" or "minute" or "minutes" => 1.0 / 60,
            "h" or "hr" or "hrs" or "hour" or "hours" => 1,
            "d" or "day" or "days" => 24,
            "w" or "wk" or "week" or "weeks" => 168,
            "mo" or "month" or "months" => HoursPerMonth,
            "y" or "a" or "yr" or "yrs" or "year" or "years" or "annum" => HoursPerYear,
            _ => null,
        };
}
