using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>Splits text such as "2.5e-5 /h" into its number and its unit.</summary>
internal static class Measurement
{
    /// <summary>The number, and the unit in lower case with single spaces.</summary>
    /// <param name="text">What the user wrote.</param>
    /// <param name="example">How to write it, for the error message.</param>
    /// <exception cref="FormatException">It does not start with a finite number that is zero or more.</exception>
    public static NumberAndUnit Split(string text, string example)
    {
        var span = Numerals.Plain(text).AsSpan();
        var length = NumberLength(span);
        if (length < span.Length && span[length] == ',')
        {
            throw new FormatException(
                $"{Words.Quote(text)} has a comma; use a decimal point and no thousands separator, as in {example}"
            );
        }

        if (
            !double.TryParse(span[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number)
        )
        {
            throw new FormatException(
                $"{Words.Quote(text)} does not start with a finite number; write it like {example}"
            );
        }

        if (number < 0)
        {
            throw new FormatException(
                $"{Words.Quote(text)} is negative; write a value that is zero or more, like {example}"
            );
        }

        var words = span[length..].ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return new NumberAndUnit(Math.Abs(number), string.Join(' ', words).ToLowerInvariant());
    }

    /// <summary>The length of the number that the text starts with.</summary>
    public static int NumberLength(ReadOnlySpan<char> text)
    {
        var end = text is ['+' or '-', ..] ? 1 : 0;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '.'))
        {
            end++;
        }

        var exponent = text[end..] switch
        {
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => end + 2,
            ['e' or 'E', >= '0' and <= '9', ..] => end + 1,
            _ => 0,
        };
        if (end == 0 || exponent == 0)
        {
            return end;
        }

        var digits = text[exponent..].IndexOfAnyExceptInRange('0', '9');
        return digits < 0 ? text.Length : exponent + digits;
    }
}

/// <summary>A quantity as it was written.</summary>
internal readonly record struct NumberAndUnit(double Number, string Unit);
