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

/// <summary>The number that a text starts with, and what follows it, such as a unit.</summary>
internal readonly record struct LeadingNumber(double Number, string After);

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

        var points = false;
        var commas = false;
        var commaSeparated = false;
        var anyComma = false;
        foreach (var cell in cells)
        {
            commaSeparated = cell.Row.Sheet.Separator == ',';
            var text = cell.Value.Text is { } written ? Numerals.Narrow(written) : "";
            var couldTell = text.Contains(',') || text.AsSpan().Count('.') > (points ? 1 : 0);
            var length = couldTell ? Digits(text) : 0;
            if (length > 0)
            {
                var shown = ShownMark(text.AsSpan(0, length));
                points |= shown == DecimalMark.Point;
                commas |= shown == DecimalMark.Comma;
                anyComma |= text.Contains(',');
            }
        }

        // Where commas part the cells and stand in no number, a point is a decimal point.
        points |= commaSeparated && !anyComma;
        if (points == commas)
        {
            return new(null);
        }

        return new(points ? DecimalMark.Point : DecimalMark.Comma);
    }

    /// <summary>The cell's number; it must hold nothing else.</summary>
    public double Read(SheetCell cell)
    {
        if (Split(cell.Checked()) is { After: "" } alone)
        {
            return alone.Number;
        }

        throw cell.Refusal(cell.IsBlank ? "it is empty; write a number" : $"{Words.Quote(cell.Text)} is not a number");
    }

    /// <summary>Null if the cell starts with no number.</summary>
    public LeadingNumber? Split(SheetCell cell)
    {
        if (cell.Number is { } stored)
        {
            return new LeadingNumber(stored, "");
        }
        try
        {
            return cell.Value.Text is { } text ? Split(text) : null;
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    /// <exception cref="FormatException">The decimal mark is in doubt.</exception>
    public LeadingNumber? Split(string text)
    {
        // Nearly every cell is plain digits, and this reads those several times faster.
        var bare = text.AsSpan().TrimEnd('%');
        var style = mark == DecimalMark.Point ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
        if (double.TryParse(bare, style, CultureInfo.InvariantCulture, out var simple) && double.IsFinite(simple))
        {
            return new LeadingNumber(simple, text[bare.Length..]);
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

        var point = used == DecimalMark.Comma ? ',' : '.';
        var group = used == DecimalMark.Comma ? '.' : ',';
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
            ? new LeadingNumber(number, text[(length + exponent.Length)..].Trim())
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

        var whole = digits[..last].TrimStart("+-");
        if (whole.Contains(digits[last]))
        {
            // A sign that stands twice groups thousands, so the decimal mark is the other one.
            return digits[last] == '.' ? DecimalMark.Comma : DecimalMark.Point;
        }

        var couldGroup = digits.Length - last == 4 && whole.Length is >= 1 and <= 3 && whole[0] != '0';
        if (couldGroup)
        {
            return null;
        }

        return digits[last] == '.' ? DecimalMark.Point : DecimalMark.Comma;
    }

    [GeneratedRegex(@"^[-+]?(?:[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+|[ '’][0-9]{3}(?![0-9]))*")]
    private static partial Regex Mantissa();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:[., '’][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\G[eE][-+]?[0-9]+")]
    private static partial Regex Exponent();
}
