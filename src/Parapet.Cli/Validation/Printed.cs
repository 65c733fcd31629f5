using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Cli.Validation;

/// <summary>
/// A figure as a source prints it: its digits give its rounding, and Parapet's value is shown in the same form.
/// </summary>
/// <param name="Value">
/// The figure, in its unit. Decimal, so that a value on the edge of the rounding is judged alike everywhere.
/// </param>
/// <param name="Decimals">The digits after the point.</param>
/// <param name="Exponent">The power of ten, if one is printed.</param>
/// <param name="Unit">The unit with any space before it; empty for a plain number.</param>
internal sealed partial record Printed(decimal Value, int Decimals, int? Exponent, string Unit)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Half a unit of the last digit.</summary>
    public decimal Rounding => ParseDecimal(string.Create(Invariant, $"5e{(Exponent ?? 0) - Decimals - 1}"));

    /// <summary>Null if the text is a word.</summary>
    public static Printed? Parse(string text)
    {
        if (Form().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int? exponent = parts["exponent"].Success ? int.Parse(parts["exponent"].Value, Invariant) : null;
        return new Printed(
            ParseDecimal(parts["number"].Value),
            parts["decimals"].Length,
            exponent,
            parts["unit"].Value
        );
    }

    /// <summary>
    /// A result in this figure's unit, cut to ten digits so that any processor gives the same. Null for a word.
    /// </summary>
    public decimal? Convert(string result)
    {
        var scale = Unit switch
        {
            "%" => 100,
            " FIT" => 1e9,
            " /y" => 8760,
            _ => 1,
        };
        return
            double.TryParse(result, NumberStyles.Float, Invariant, out var number)
            && decimal.TryParse(
                (number * scale).ToString("G10", Invariant),
                NumberStyles.Float,
                Invariant,
                out var value
            )
            ? value
            : null;
    }

    /// <summary>A value in this figure's form, with up to <paramref name="more"/> further digits.</summary>
    public string Show(decimal value, int more) => Digits(value, more) + Unit;

    /// <summary>
    /// How far a value, as shown, is from this figure: relative if that has an exponent, and otherwise in its unit.
    /// </summary>
    public string Difference(decimal value, int more)
    {
        var gap = ParseDecimal(Digits(value, more)) - Value;
        if (gap == 0)
        {
            return "0";
        }

        if (Exponent is not null && Value != 0)
        {
            var sign = gap > 0 ? "+" : "";
            return $"{sign}{Words.Number((double)(100 * gap / Value), 2)}%";
        }

        return gap.ToString("+0.#########;-0.#########", Invariant) + (Unit == "%" ? " points" : Unit);
    }

    private static decimal ParseDecimal(string text) => decimal.Parse(text, NumberStyles.Float, Invariant);

    [GeneratedRegex(
        @"^(?<number>-?[0-9]+(\.(?<decimals>[0-9]+))?([eE](?<exponent>[-+]?[0-9]+))?)(?<unit>%| FIT| /y| /h| h)?$"
    )]
    private static partial Regex Form();

    // A whole number may be a count, which takes no trailing zeros.
    private string Digits(decimal value, int more)
    {
        var digit = Decimals == 0 && Unit != "%" ? '#' : '0';
        var exponent = Exponent is null ? "" : "E+00";
        return value.ToString($"0.{new string(digit, Decimals + more)}{exponent}", Invariant);
    }
}
