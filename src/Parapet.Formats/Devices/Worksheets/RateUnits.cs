using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>The hours that a text's unit counts over, null if it has none or one in doubt; and the rest.</summary>
internal readonly record struct UnitInText(double? Hours, string Remainder);

/// <summary>Finds a unit of rate in a header or a cell: "(FIT)", "[1/h]", "per million hours", "×10⁻⁶ /h".</summary>
internal static partial class RateUnits
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    public static UnitInText Take(string text)
    {
        var plain = Power()
            .Replace(text, power =>
                "^" + string.Concat(power.Value.Select(c => "0123456789-"[Superscripts.IndexOf(c)]))
            )
            .Replace('−', '-')
            .Replace('–', '-')
            .Replace('_', ' ')
            .ToLowerInvariant();
        var matches = Unit().Matches(plain);
        var rest = Unit().Replace(plain, " ");
        var hours = matches.Select(HoursOf).ToList();

        // "FIT (per 1e9 h)" says one thing twice, but a factor that was not understood could be wrong by any amount.
        var agreed =
            hours.Count > 0
            && hours.TrueForAll(each => Math.Abs((each / hours[0]) - 1) < 1e-9)
            && !Factor().IsMatch(rest);
        return new UnitInText(agreed ? hours[0] : null, rest);
    }

    /// <summary>The hours of text that is a unit and nothing else.</summary>
    public static double? Parse(string text)
    {
        if (Rate.HoursIn(text.ToLowerInvariant()) is { } known)
        {
            return known;
        }

        var unit = Take(text);
        return unit.Remainder.Any(char.IsLetterOrDigit) ? null : unit.Hours;
    }

    /// <summary>Whether a text holds a factor, such as "x 1000".</summary>
    public static bool HasScale(string text) => Factor().IsMatch(text.ToLowerInvariant()) || Power().IsMatch(text);

    public static string Name(double hours) =>
        hours switch
        {
            1e9 => "FIT",
            1 => "failures per hour",
            Duration.HoursPerYear => "failures per year",
            _ => $"failures per {hours.ToString("0.###e0", CultureInfo.InvariantCulture)} h",
        };

    private static double HoursOf(Match match)
    {
        double PowerOfTen(string group) =>
            match.Groups[group] is { Success: true } digits
                ? double.Parse("1e" + digits.Value, CultureInfo.InvariantCulture)
                : 1;
        bool Has(string group) => match.Groups[group].Success;
        var period = match switch
        {
            _ when Has("fit") => 1e9,
            _ when Has("fpmh") => 1e6,
            _ when Has("year") => Duration.HoursPerYear,
            _ => 1,
        };
        var count = match switch
        {
            _ when Has("million") => 1e6,
            _ when Has("billion") => 1e9,
            _ => PowerOfTen("count"),
        };
        return period * count * PowerOfTen("scale");
    }

    [GeneratedRegex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")]
    private static partial Regex Power();

    [GeneratedRegex(
        """
            (?: (?:[x×*]\s*)? (?<![0-9.,]) (?:1e|(?<![a-wyz])e|10\^?) \(?-(?<scale>[0-9]{1,2})\)? \s* )?
            (?: (?:\bfailures?|\bfails|\bf|\b1)? \s* (?:/|\bper\b|\bpro\b) \s*
                (?: (?<million>million|mio\.?|m(?=h)|1[,.\s]?000[,.\s]?000) | (?<billion>billion)
                  | (?:1e\+?|10\^|10(?=[69]))(?<count>[0-9]{1,2}) )? \s*
                (?: h|hrs?|hours?|std|stunden? | (?<year>y|a|yrs?|years?|annum) ) \b
              | (?<![a-z]) (?: (?<fit>fits?) | (?<fpmh>fpmh) | (?:h|hr|(?<year>yr?|a))\^?-1 | f?ph ) \b )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"[x×*/]\s*[0-9]|\^|[0-9]e[-+]?[0-9]|\be[-+][0-9]|10-[0-9]|\b10{2,}\b|000|thousand|million|billion|%"
    )]
    private static partial Regex Factor();
}
