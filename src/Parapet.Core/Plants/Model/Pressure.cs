using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model;

/// <summary>An operating pressure. The method needs only to know which way a hole would leak.</summary>
internal sealed record Pressure(string Text, bool IsVacuum)
{
    private const double Atmosphere = 1.01325;
    private const string Example = "'14 barg', '0.3 bara', '200 kPag' or '50 psia'";

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Pressure Parse(string text)
    {
        var isNegative = text.TrimStart().StartsWith('-');
        var (size, written) = Measurement.Split(isNegative ? text.TrimStart()[1..] : text, Example);
        var unit = string.Concat(written.Where(char.IsLetter)).Replace("gauge", "g").Replace("abs", "a");
        var reference =
            BarsIn(unit) is null && unit.Length > 0 ? unit[^1]
            : unit is "atm" ? 'a'
            : ' ';
        var bars =
            (isNegative ? -size : size)
            * (
                BarsIn(unit)
                ?? (reference is 'a' or 'g' ? BarsIn(unit[..^1]) : null)
                ?? throw new FormatException($"{Words.Quote(text)} has no unit of pressure; write it like {Example}")
            );
        var absolute = reference == 'g' ? bars + Atmosphere : bars;
        if (reference == ' ' && bars < Atmosphere)
        {
            throw new FormatException(
                $"{Words.Quote(text)} could be a vacuum or not; say whether it is gauge or absolute, like {Example}"
            );
        }

        // 1 bara is how engineers write atmospheric pressure.
        return absolute >= 0
            ? new Pressure(text, reference == 'g' ? bars < 0 : absolute < 1)
            : throw new FormatException($"{Words.Quote(text)} is below a full vacuum");
    }

    private static double? BarsIn(string unit) =>
        unit switch
        {
            "bar" => 1,
            "mbar" => 1e-3,
            "pa" => 1e-5,
            "kpa" => 1e-2,
            "mpa" => 10,
            "psi" => 0.0689476,
            "atm" => Atmosphere,
            _ => null,
        };
}
