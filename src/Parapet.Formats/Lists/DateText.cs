using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.Lists;

/// <summary>A day, a time of day or both, as a list gives them. The time may be 24:00.</summary>
internal readonly record struct Moment(DateOnly? Day, TimeSpan? Time = null, TimeSpan? Offset = null);

/// <summary>
/// Reads dates and times in the forms that people type. It never guesses between day-first and month-first.
/// </summary>
internal static partial class DateText
{
    // Two-digit years up to this one are in this century, as in spreadsheets and POSIX.
    private const int LastShortYear = 68;

    // English, then German, Scandinavian, Dutch and French where they differ. Any start of three letters or more will
    // do.
    private static readonly string[] Months =
    [
        "january januar januari janvier",
        "february februar februari février",
        "march märz mars marts maart mrz mrt",
        "april avril",
        "may mai maj mei",
        "june juni juin",
        "july juli juillet",
        "august augusti augustus août",
        "september septembre",
        "october oktober octobre",
        "november novembre",
        "december dezember desember décembre",
    ];

    /// <exception cref="FormatException">It is no date or time, or it could be either of two days.</exception>
    public static Moment Parse(string text, DateOrder? order)
    {
        var rest = Weekday().Replace(text.Trim(), "");
        var clock = Clock().Match(rest);
        if (!clock.Success)
        {
            return new Moment(DayOf(rest, text, order));
        }

        var written = rest[..clock.Index].TrimEnd(' ', ',', 'T', 't', '@');
        DateOnly? day = written.Length == 0 ? null : DayOf(written, text, order);
        return new Moment(day, TimeOf(clock, text), clock.Groups["zone"].Success ? OffsetOf(clock, text) : null);
    }

    /// <summary>A time of day in the short forms that only a column of times can hold: 7, 0700, 07.00.</summary>
    public static TimeSpan? ShortTime(string text) =>
        Short().Match(text) is { Success: true } clock ? TimeOf(clock, text) : null;

    private static DateOnly DayOf(string day, string text, DateOrder? order)
    {
        if (YearFirst().Match(day) is { Success: true } iso)
        {
            return Valid(Number(iso, "y"), MonthOf(iso.Groups["m"].Value), Number(iso, "d")) ?? throw NoSuchDay(text);
        }

        if (Named().Match(day) is { Success: true } named)
        {
            return Valid(YearOf(named), MonthOf(named.Groups["m"].Value), Number(named, "d")) ?? throw NoSuchDay(text);
        }

        if (Numeric().Match(day) is not { Success: true } numeric)
        {
            throw new FormatException(
                $"{Words.Quote(text)} is not a date; write it like 2027-03-01, 1 Mar 2027 or 2027-03-01 07:00"
            );
        }

        var year = YearOf(numeric);
        var dayFirst = Valid(year, Number(numeric, "b"), Number(numeric, "a"));
        var monthFirst = Valid(year, Number(numeric, "a"), Number(numeric, "b"));
        var either = dayFirst ?? monthFirst ?? throw NoSuchDay(text);
        if (order is not null)
        {
            var wanted = order == DateOrder.DayFirst ? dayFirst : monthFirst;
            var name = order == DateOrder.DayFirst ? "day-first" : "month-first";
            return wanted
                ?? throw new FormatException(
                    $"{Words.Quote(text)} cannot be {name}; correct it, or the option --dates"
                );
        }

        // With a short year, 25/03/26 could be year-first as well.
        var doubt = numeric.Groups["y"].Length == 2 ? "its year could come first or last" : null;
        if (monthFirst is { } other && other != either)
        {
            doubt = $"it could be {Spell(either)} or {Spell(other)}";
        }
        return doubt is null
            ? either
            : throw new AmbiguousDateException(
                $"{Words.Quote(text)} is ambiguous: {doubt}; add --dates day-first or --dates month-first, or write "
                    + "dates like 2027-03-01"
            );
    }

    private static string Spell(DateOnly day) => day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    private static FormatException NoSuchDay(string text) =>
        new($"{Words.Quote(text)} is no day of the calendar from 1900 to 2199; correct it");

    private static DateOnly? Valid(int year, int month, int day) =>
        year is >= 1900 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;

    private static int YearOf(Match match)
    {
        var year = Number(match, "y");
        if (match.Groups["y"].Length == 4)
        {
            return year;
        }

        return year + (year <= LastShortYear ? 2000 : 1900);
    }

    // 0 for a word that is no month, or could be several.
    private static int MonthOf(string month)
    {
        if (char.IsAsciiDigit(month[0]))
        {
            return int.Parse(month, CultureInfo.InvariantCulture);
        }

        var named = Array.FindAll(Months, names =>
            $" {names}".Contains($" {month}", StringComparison.OrdinalIgnoreCase)
        );
        return named.Length == 1 ? Array.IndexOf(Months, named[0]) + 1 : 0;
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static TimeSpan TimeOf(Match clock, string text)
    {
        var hour = Number(clock, "h");
        var minute = Number(clock, "min");
        var second = Number(clock, "s");
        var half = clock.Groups["half"];
        var afternoon = half.Value is "p" or "P" ? 12 : 0;
        var time = new TimeSpan(half.Success ? (hour % 12) + afternoon : hour, minute, second);
        return minute < 60 && second < 60 && time.TotalHours <= 24 && (!half.Success || hour is >= 1 and <= 12)
            ? time
            : throw new FormatException($"{Words.Quote(text)} is no time of day; write it like 07:00 or 19:30");
    }

    private static TimeSpan OffsetOf(Match clock, string text)
    {
        var size = new TimeSpan(Number(clock, "zh"), Number(clock, "zm"), 0);
        if (size.TotalHours > 14)
        {
            throw new FormatException(
                $"{Words.Quote(text)} has an offset that no place has; give one time in each cell"
            );
        }

        return clock.Groups["sign"].Value == "-" ? -size : size;
    }

    [GeneratedRegex(
        @"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Weekday();

    // An offset needs a date before it, or else the span 07:00-12:00 would pass for a time.
    [GeneratedRegex(
        @"(?<=^|[ T@])(?<h>[0-9]{1,2})"
            + @"(:(?<min>[0-9]{2})(:(?<s>[0-9]{2})([.,][0-9]+)?)?"
            + @"|(?<=[0-9]{4} [0-9]+)\.(?<min>[0-9]{2})|(?= ?[ap]\.?m))"
            + @"( ?(?<half>[ap])\.?m\.?)? ?(?<zone>Z|UTC|GMT"
            + @"|(?<=.{12})(UTC|GMT)?(?<sign>[+-])(?<zh>[0-9]{1,2})(:?(?<zm>[0-5][0-9]))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<h>[0-9]{1,2})([.h]?(?<min>[0-9]{2}))?$")]
    private static partial Regex Short();

    [GeneratedRegex(
        @"^(?<y>[0-9]{4})([-/. 年] ?(?<m>[0-9]{1,2}|\p{L}{3,9})[-/. 月] ?(?<d>[0-9]{1,2})[.日]?"
            + "|(?<m>[0-9]{2})(?<d>[0-9]{2}))$"
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"^((?<d>[0-9]{1,2})(st|nd|rd|th)?[-/. ]{0,2}(?<m>\p{L}{3,9})[-/., ]{0,2}"
            + @"|(?<m>\p{L}{3,9})[-/. ]{0,2}(?<d>[0-9]{1,2})(st|nd|rd|th)?[-/., ]{1,2})"
            + "(?<y>[0-9]{4}|[0-9]{2})$"
    )]
    private static partial Regex Named();

    [GeneratedRegex(@"^(?<a>[0-9]{1,2})[-/. ] ?(?<b>[0-9]{1,2})[-/. ] ?(?<y>[0-9]{4}|[0-9]{2})$")]
    private static partial Regex Numeric();
}

/// <summary>
/// A date could be day-first or month-first. One option settles all of them, so they are reported once.
/// </summary>
internal sealed class AmbiguousDateException(string message) : FormatException(message);
