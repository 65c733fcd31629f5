using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>A probability, a coverage or a share, from 0 to 1.</summary>
internal readonly record struct Fraction
{
    private const string Example = "'0.9' or '90%'";

    private Fraction(double value) => Value = value;

    /// <summary>The whole: 100%.</summary>
    public static Fraction One => new(1);

    /// <summary>The fraction, from 0 to 1.</summary>
    public double Value { get; }

    /// <summary>A fraction from a number from 0 to 1.</summary>
    public static Fraction From(double value) =>
        value is >= 0 and <= 1
            ? new(value)
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A fraction is from 0 to 1.");

    /// <summary>Reads "0.9" or "90%". A bare "90" is refused.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Fraction Parse(string text)
    {
        var (number, unit) = Measurement.Split(text, Example);
        if (unit is not ("%" or ""))
        {
            throw new FormatException($"{Words.Quote(text)} is not a fraction; write it like {Example}");
        }

        if (number > 100)
        {
            throw new FormatException($"{Words.Quote(text)} is more than 100%; write a fraction like {Example}");
        }

        if (unit == "" && number > 1)
        {
            throw new FormatException(
                $"{Words.Quote(text)} is more than 1; if it is a percentage, write '{text.Trim()}%'"
            );
        }

        return new(unit == "%" ? number / 100 : number);
    }

    /// <summary>The fraction as a percentage.</summary>
    public override string ToString() => Words.Percent(Value);
}
