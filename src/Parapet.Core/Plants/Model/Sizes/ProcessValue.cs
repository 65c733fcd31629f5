using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model.Sizes;

/// <summary>
/// A level, pressure, temperature or flow whose kind shows in its unit, as a set point or a limit has.
/// </summary>
/// <param name="Variable">Its kind.</param>
/// <param name="Value">A share of the volume, Pa absolute, K or kg/s.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record ProcessValue(Variable Variable, double Value, Place Place = default)
{
    public const double Atmosphere = 101_325;

    private const string Example = "'80%', '10 barg', '90 degC' or '14 kg/s'";

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static ProcessValue Parse(string text)
    {
        var unit = SignedMeasurement.Split(text, Example).Unit;
        if (unit is "" or "%")
        {
            return new ProcessValue(Variable.Level, Fraction.Parse(text).Value);
        }

        if (unit.Contains('/'))
        {
            return new ProcessValue(Variable.Flow, SizeUnits.MassFlow.Parse(text));
        }

        var isTemperature =
            unit.Contains("deg", StringComparison.Ordinal) || unit.TrimStart('°', 'º', ' ') is "k" or "c" or "f";
        return isTemperature
            ? new ProcessValue(Variable.Temperature, Temperature.Parse(text).Kelvin)
            : new ProcessValue(Variable.Pressure, ParsePressure(text));
    }

    /// <summary>In Pa absolute. A bare "bar" is refused, since the two readings are a whole atmosphere apart.</summary>
    public static double ParsePressure(string text)
    {
        var pressure = Pressure.Parse(text);
        var unit = string.Concat(SignedMeasurement.Split(text, Example).Unit.Where(char.IsLetter));
        if (unit is "bar" or "mbar" or "pa" or "kpa" or "mpa" or "psi")
        {
            throw new FormatException(
                $"{Words.Quote(text)} could be gauge or absolute; write it like '14 barg' or '15 bara'"
            );
        }

        return pressure.Bara * 1e5;
    }

    /// <summary>In the units that engineers read.</summary>
    public static string Show(Variable variable, double value) =>
        variable switch
        {
            Variable.Level => Words.Percent(value),
            Variable.Pressure => $"{Words.Number((value - Atmosphere) / 1e5)} barg",
            Variable.Temperature => $"{Words.Number(value - 273.15, 4)} °C",
            _ => $"{Words.Number(value)} kg/s",
        };
}
