using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model;

/// <summary>A temperature, as it was written and in kelvin.</summary>
internal sealed record Temperature(string Text, double Kelvin)
{
    private const string Example = "'260 degC', '500 degF' or '300 K'";
    private const double IcePoint = 273.15;

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Temperature Parse(string text)
    {
        var (size, written) = SignedMeasurement.Split(text, Example);
        var kelvin = string.Concat(written.Where(char.IsAsciiLetter)) switch
        {
            "k" => size,
            "c" or "degc" => size + IcePoint,
            "f" or "degf" => ((size - 32) / 1.8) + IcePoint,
            _ => throw new FormatException($"{Words.Quote(text)} has no unit of temperature; write it like {Example}"),
        };
        return kelvin >= 0
            ? new Temperature(text, kelvin)
            : throw new FormatException($"{Words.Quote(text)} is below absolute zero");
    }
}

/// <summary>A volume, as it was written and in cubic metres.</summary>
internal sealed record Volume(string Text, double CubicMetres)
{
    private const string Example = "'6.3 m3', '500 l' or '200 ft3'";

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Volume Parse(string text)
    {
        var (size, unit) = Measurement.Split(text, Example);
        var cubicMetres = unit switch
        {
            "m3" or "m³" or "m^3" => 1,
            "l" or "litre" or "litres" or "liter" or "liters" => 1e-3,
            "ft3" or "ft³" => 0.0283168,
            "bbl" => 0.158987,
            _ => throw new FormatException($"{Words.Quote(text)} has no unit of volume; write it like {Example}"),
        };
        return new Volume(text, size * cubicMetres);
    }
}

/// <summary>A number that may be below zero, with its unit.</summary>
internal readonly record struct SignedMeasurement(double Size, string Unit)
{
    public static SignedMeasurement Split(string text, string example)
    {
        var plain = text.TrimStart();
        var isNegative = plain is ['-' or '−', ..];
        var (size, unit) = Measurement.Split(isNegative ? plain[1..] : text, example);
        return new SignedMeasurement(isNegative ? -size : size, unit);
    }
}
