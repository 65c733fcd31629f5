using System.Globalization;

namespace Parapet.Core.Findings;

/// <summary>Numbers and lists as they stand in messages and reports, the same on every culture.</summary>
internal static class Words
{
    private const int LongestQuote = 80;

    /// <summary>Three significant digits with an exponent: 2.58e-4.</summary>
    public static string Scientific(double value) =>
        value == 0 || !double.IsFinite(value) ? Number(value) : value.ToString("0.00e0", CultureInfo.InvariantCulture);

    /// <summary>
    /// Up to <paramref name="digits"/> significant digits, with an exponent only if it is very large or small.
    /// </summary>
    public static string Number(double value, int digits = 3)
    {
        if (double.IsNaN(value))
        {
            return "undefined";
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? "∞" : "-∞";
        }

        if (value == 0)
        {
            return "0";
        }

        var magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var format = magnitude is < -3 or > 8
            ? "0." + new string('#', digits - 1) + "e0"
            : "0." + new string('#', Math.Max(0, digits - 1 - magnitude));
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A fraction as a percentage: 72.2%. Anything short of the whole never shows as 100%.</summary>
    public static string Percent(double fraction)
    {
        var digits = 3;
        while (fraction < 1 - 1e-9 && Number(100 * fraction, digits) == "100")
        {
            digits++;
        }

        return Number(100 * fraction, digits) + "%";
    }

    /// <summary>"1 test", "1,200 tests".</summary>
    public static string Count(double count, string one, string? many = null) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string last = "and")
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }

    /// <summary>A list that stays short: "a and b", or "a, b, c and 95 more".</summary>
    public static string FirstFew(IEnumerable<string> items, int most = 5)
    {
        var all = items.ToList();
        return List(all.Count <= most ? all : [.. all.Take(most), Count(all.Count - most, "more", "more")]);
    }

    /// <summary>A user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";
}
