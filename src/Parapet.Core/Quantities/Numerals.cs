using System.Text.RegularExpressions;

namespace Parapet.Core.Quantities;

/// <summary>Turns a number as a data sheet prints it into the form that a program reads.</summary>
internal static partial class Numerals
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const int FullWidthOffset = '０' - '0';

    /// <summary>
    /// "2.5 × 10⁻⁶ /h" gives "2.5e-6 /h", and "1 200" gives "1200". A comma is left, being ambiguous.
    /// </summary>
    public static string Plain(string text)
    {
        text = Narrow(text).Trim();
        if (Grouped().Match(text) is { Success: true } grouped)
        {
            text = grouped.Value.Replace(" ", "") + text[grouped.Length..];
        }

        if (Power().Match(text) is not { Success: true } power)
        {
            return text;
        }

        var exponent = power
            .Groups["exponent"]
            .Value.Select(c => Superscripts.IndexOf(c) is >= 0 and var at ? "0123456789-+"[at] : c);
        var factor = power.Groups["factor"] is { Success: true } given ? given.Value : "1";
        return $"{factor}e{string.Concat(exponent).Replace('–', '-')}{text[power.Length..]}";
    }

    /// <summary>Full-width characters, and every kind of space and minus, as their ASCII forms.</summary>
    public static string Narrow(string text) =>
        System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    private static char Narrow(char c) =>
        c switch
        {
            >= '！' and <= '～' => (char)(c - FullWidthOffset),
            '−' or '‐' or '‑' => '-',
            _ => char.IsWhiteSpace(c) ? ' ' : c,
        };

    [GeneratedRegex("^[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])")]
    private static partial Regex Grouped();

    // Copying from a PDF flattens 10⁻⁶ to 10-6, which is a power only after a times sign: alone it could be a range.
    [GeneratedRegex(
        """
            ^(?: (?: (?<factor>[0-9.,]+) \s* [xX×*·⋅] \s* )? 10 (?: \^ (?<exponent>[-–+]?[0-9]+)
                                                                | (?<exponent>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+) )
               | (?<factor>[0-9.,]+) (?: \s* [xX×*·⋅] \s* 10 | \s? [eE] ) (?<exponent>[-–][0-9]+) ) (?![0-9.])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Power();
}
