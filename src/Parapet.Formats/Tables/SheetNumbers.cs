using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads numbers that are written as text, with either decimal mark and with thousands grouped.
/// "1,200" could be either of two numbers; it is read only if the sheet's other numbers show which mark they use.
/// </summary>
internal sealed partial class SheetNumbers(DecimalMark? mark, bool stated = false)
{
    /// <summary>The convention of the cells that will be read as numbers.</summary>
    public static SheetNumbers Of(IEnumerable<SheetCell> cells, DecimalMark? stated = null)
    {
        if (stated is not null)
        {
            return new(stated, stated: true);
        }

        var (points, commas, commaSeparated, anyComma) = (false, false, false, false);
        foreach (var cell in cells)
        {
            commaSeparated = cell.Row.Sheet.Separator == ',';
            var text = cell.Value.Text is { } written ? Numerals.Narrow(written) : "";
            var couldTell = text.Contains(',') || text.AsSpan().Count('.') > (points ? 1 : 0);
            if (couldTell && Digits(text) is > 0 and var length)
            {
                var shown = ShownMark(text.AsSpan(0, length));
                points |= shown == DecimalMark.Point;
                commas |= shown == DecimalMark.Comma;
                anyComma |= text.Contains(',');
            }
        }

        // Where commas part the cells and stand in no number, a point is a decimal point.
        points |= commaSeparated && !anyComma;
        return new(
            points == commas ? null
            : points ? DecimalMark.Point
            : DecimalMark.Comma
        );
    }

    /// <summary>The cell's number; it must hold nothing else.</summary>
    public double Read(SheetCell cell) =>
        Split(cell.Calculated()) is (var number, "")
            ? number
            : throw cell.Refusal(
                cell.IsBlank ? "it is empty; write a number" : $"{Words.Quote(cell.Text)} is not a number"
            );

    /// <summary>
    /// The number that a cell starts with, and what follows it, such as a unit; null if it starts with none.
    /// </summary>
    public (double Number, string After)? Split(SheetCell cell)
    {
        try
        {
            return cell.Number is { } stored ? (stored, "")
                : cell.Value.Text is { } text ? Split(text)
                : null;
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    /// <exception cref="FormatException">The decimal mark is in doubt.</exception>
    public (double Number, string After)? Split(string text)
    {
        // Nearly every cell is plain digits, and this reads those several times faster.
        var bare = text.AsSpan().TrimEnd('%');
        var style = mark == DecimalMark.Point ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
        if (double.TryParse(bare, style, CultureInfo.InvariantCulture, out var simple) && double.IsFinite(simple))
        {
            return (simple, text[bare.Length..]);
        }

        var written = text;
        text = Numerals.Plain(text);
        var length = Digits(text);
        if (length == 0)
        {
            return null;
        }

        var digits = text.AsSpan(0, length);
        var shown = ShownMark(digits);
        var used = stated ? mark : shown ?? mark;
        if (used is null && digits.ContainsAny('.', ','))
        {
            throw new FormatException(
                $"{Words.Quote(written)} could have a decimal mark or a thousands separator; "
                    + "write it with no separator, or with another number of decimals"
            );
        }

        var (point, group) = used == DecimalMark.Comma ? (',', '.') : ('.', ',');
        var plain = digits.ToString();
        if (digits.ContainsAny(group, ' ', '\'') || digits.Contains('’'))
        {
            if (!Grouped().IsMatch(plain.Split(point)[0]) || digits.LastIndexOf(group) > (uint)digits.IndexOf(point))
            {
                return null;
            }

            plain = string.Concat(plain.Where(c => c != group && c is not (' ' or '\'' or '’')));
        }

        var exponent = Exponent().Match(text, length);
        plain = plain.Replace(point, '.') + exponent.Value;
        return
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? (number, text[(length + exponent.Length)..].Trim())
            : null;
    }

    private static int Digits(string text)
    {
        var matches = Mantissa().EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    // Null if there is no mark, or if the only one could be grouping thousands.
    private static DecimalMark? ShownMark(ReadOnlySpan<char> digits)
    {
        var last = digits.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        var (same, other) =
            digits[last] == '.' ? (DecimalMark.Point, DecimalMark.Comma) : (DecimalMark.Comma, DecimalMark.Point);
        var whole = digits[..last].TrimStart("+-");
        return whole.Contains(digits[last]) ? other
            : digits.Length - last == 4 && whole is [not '0', ..] and { Length: <= 3 } ? null
            : same;
    }

    [GeneratedRegex(@"^[-+]?(?:[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+|[ '’][0-9]{3}(?![0-9]))*")]
    private static partial Regex Mantissa();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:[., '’][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\G[eE][-+]?[0-9]+")]
    private static partial Regex Exponent();
}
