using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model.Sizes;

/// <summary>The units in which one kind of size may be written.</summary>
/// <param name="Noun">Such as "a mass flow".</param>
/// <param name="Example">Such as "5 kg/s".</param>
/// <param name="Factors">What one of each unit is in SI. The keys have no spaces, brackets or capitals.</param>
internal sealed record SizeUnits(string Noun, string Example, Dictionary<string, double> Factors)
{
    public static SizeUnits MassFlow { get; } =
        new(
            "a mass flow",
            "5 kg/s",
            new()
            {
                ["kg/s"] = 1,
                ["kg/min"] = 1 / 60.0,
                ["kg/h"] = 1 / 3600.0,
                ["kg/hr"] = 1 / 3600.0,
                ["t/h"] = 1000 / 3600.0,
                ["t/d"] = 1000 / 86400.0,
                ["lb/s"] = 0.45359237,
                ["lb/h"] = 0.45359237 / 3600,
            }
        );

    public static SizeUnits Density { get; } =
        new(
            "a density",
            "800 kg/m3",
            new()
            {
                ["kg/m3"] = 1,
                ["kg/l"] = 1000,
                ["g/cm3"] = 1000,
                ["lb/ft3"] = 16.018463,
            }
        );

    public static SizeUnits HeatCapacity { get; } =
        new(
            "a heat capacity",
            "2 kJ/kg/K",
            new()
            {
                ["kj/kg/k"] = 1000,
                ["kj/kgk"] = 1000,
                ["j/kg/k"] = 1,
                ["j/kgk"] = 1,
                ["btu/lb/f"] = 4186.8,
            }
        );

    public static SizeUnits HeatPerMass { get; } =
        new(
            "a heat for each kilogram",
            "300 kJ/kg",
            new()
            {
                ["kj/kg"] = 1000,
                ["mj/kg"] = 1e6,
                ["j/kg"] = 1,
                ["btu/lb"] = 2326,
            }
        );

    /// <summary>In J/kmol, to go with the gas constant.</summary>
    public static SizeUnits HeatPerMole { get; } =
        new(
            "a heat for each mole",
            "50 kJ/mol",
            new()
            {
                ["kj/mol"] = 1e6,
                ["j/mol"] = 1000,
                ["kj/kmol"] = 1000,
                ["kcal/mol"] = 4.184e6,
            }
        );

    public static SizeUnits MolarMass { get; } =
        new(
            "a molar mass",
            "28 kg/kmol",
            new()
            {
                ["kg/kmol"] = 1,
                ["g/mol"] = 1,
                ["lb/lbmol"] = 1,
                ["kg/mol"] = 1000,
            }
        );

    public static SizeUnits Area { get; } =
        new(
            "an area",
            "830 mm2",
            new()
            {
                ["m2"] = 1,
                ["cm2"] = 1e-4,
                ["mm2"] = 1e-6,
                ["in2"] = 6.4516e-4,
                ["ft2"] = 0.09290304,
            }
        );

    public static SizeUnits Length { get; } =
        new(
            "a length",
            "100 m",
            new()
            {
                ["m"] = 1,
                ["cm"] = 0.01,
                ["mm"] = 1e-3,
                ["in"] = 0.0254,
                ["ft"] = 0.3048,
            }
        );

    // Units are read without their case, and no exchanger is rated in milliwatts.
    public static SizeUnits Power { get; } =
        new(
            "a duty",
            "500 kW",
            new()
            {
                ["w"] = 1,
                ["kw"] = 1e3,
                ["mw"] = 1e6,
            }
        );

    public string Description => $"{Noun}, such as {Example}";

    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public double Parse(string text)
    {
        var (number, written) = Measurement.Split(text.Replace('²', '2').Replace('³', '3'), $"'{Example}'");
        var unit = string.Concat(written.Where(character => !" ()^·*.".Contains(character)));
        if (Factors.TryGetValue(unit, out var factor))
        {
            return number * factor;
        }

        return number == 0 && unit.Length == 0
            ? 0
            : throw new FormatException($"{Words.Quote(text)} is not {Noun} with its unit; write it like '{Example}'");
    }

    /// <summary>The same for a size that cannot be zero.</summary>
    public double ParseAboveZero(string text)
    {
        var size = Parse(text);
        return size > 0 ? size : throw new FormatException($"{Noun} must be above zero here");
    }
}
