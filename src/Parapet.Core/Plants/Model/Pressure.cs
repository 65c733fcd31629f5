using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

/// <summary>A pressure, which tells which way a hole would leak.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Bara">In bar, absolute.</param>
/// <param name="IsVacuum">Whether it is below that of the air.</param>
internal sealed record Pressure(string Text, double Bara, bool IsVacuum)
{
    private const double Atmosphere = 1.01325;
    private const string Example = "'14 barg', '0.3 bara', '200 kPag' or '50 psia'";

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Pressure Parse(string text)
    {
        var (size, written) = SignedMeasurement.Split(text, Example);
        var unit = string.Concat(written.Where(char.IsLetter)).Replace("gauge", "g").Replace("abs", "a");
        var hasReference = BarsIn(unit) is null && unit is [.., 'a' or 'g'];
        var barsInUnit = BarsIn(hasReference ? unit[..^1] : unit)
            ?? throw new FormatException($"{Words.Quote(text)} has no unit of pressure; write it like {Example}");
        var bars = size * barsInUnit;
        if (!hasReference && unit != "atm" && bars < Atmosphere)
        {
            throw new FormatException(
                $"{Words.Quote(text)} could be a vacuum or not; say whether it is gauge or absolute, like {Example}"
            );
        }

        var isGauge = hasReference && unit[^1] == 'g';
        var absolute = isGauge ? bars + Atmosphere : bars;
        if (absolute < 0)
        {
            throw new FormatException($"{Words.Quote(text)} is below a full vacuum");
        }

        // 1 bara is how engineers write atmospheric pressure.
        return new Pressure(text, absolute, isGauge ? bars < 0 : absolute < 1);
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
