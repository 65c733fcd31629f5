using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// The volume and the design limits of a unit, from its own attributes and those of its chambers. Where chambers
/// differ, the lowest limit counts. A value in a unit that is not known is kept in the remark alone.
/// </summary>
internal sealed partial class DesignData
{
    // Pressure equipment begins at 0.5 bar gauge.
    private const double MostBarOfAtmosphericTank = 0.5;
    private const double Atmosphere = 1.01325;

    // One exporter writes bars and calls them pascals. Nothing is designed for less than a millibar.
    private const double LeastBar = 1e-3;

    private readonly List<string> pressures;
    private readonly List<string> temperatures;
    private readonly List<string> volumes;
    private readonly List<string> lowerLimits;

    public DesignData(DrawingItem? unit)
    {
        List<DrawingItem> parts = unit is null ? [] : [unit, .. unit.Children.FindAll(child => child.Kind != "Nozzle")];
        pressures = ValuesOf(parts, "UpperLimitDesignPressure", "MaxDesignPressure", "PressureDesignMax");
        temperatures = ValuesOf(parts, "UpperLimitDesignTemperature", "MaxDesignTemperature", "TempDesignMax");
        volumes = ValuesOf(parts, "VolBrutto", "NominalCapacityVolume", "NominalCapacity", "VolumeRating");
        lowerLimits =
        [
            .. ValuesOf(parts, "LowerLimitDesignPressure", "MinDesignPressure", "PressureDesignMin"),
            .. ValuesOf(parts, "LowerLimitDesignTemperature", "MinDesignTemperature", "TempDesignMin"),
        ];
    }

    /// <summary>As a study writes it; null if the drawing has none.</summary>
    public string? Pressure => Lowest(pressures, Barg) is double bars and >= LeastBar ? Text(bars, "barg") : null;

    public string? Temperature =>
        Lowest(temperatures, Celsius) is double degrees and > -273 ? Text(degrees, "degC") : null;

    /// <summary>That of the first chamber, since a jacket's may follow.</summary>
    public string? Volume =>
        volumes is [var first, ..] && CubicMetres(first) is double size and > 0 ? Text(size, "m3") : null;

    /// <summary>True too if the drawing gives no design pressure. A unit that is not known counts as more.</summary>
    public bool IsNearAtmospheric => pressures.TrueForAll(text => Barg(text) <= MostBarOfAtmosphericTank);

    /// <summary>What the keys do not hold, as the drawing writes it.</summary>
    public string? Remark
    {
        get
        {
            List<string> upper = [];
            upper.AddRange(pressures.Count > 1 || Pressure is null ? pressures : []);
            upper.AddRange(temperatures.Count > 1 || Temperature is null ? temperatures : []);
            List<string> parts = [];
            void Add(string words, List<string> values)
            {
                if (values.Count > 0)
                {
                    parts.Add($"{words} {Words.List(values)}");
                }
            }

            Add("designed for", upper);
            Add("down to", lowerLimits);
            Add("holds", volumes.Count > 1 || Volume is null ? volumes : []);
            return parts.Count > 0 ? string.Join("; ", parts) : null;
        }
    }

    // The values under the first of these names that any part has. Vendors put prefixes before them.
    private static List<string> ValuesOf(List<DrawingItem> parts, params string[] names)
    {
        foreach (var name in names)
        {
            List<string> values = [.. parts.SelectMany(part => part.ValuesEndingIn(name)).Distinct()];
            if (values.Count > 0)
            {
                return values.ConvertAll(value =>
                    string.Join(' ', value.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                );
            }
        }

        return [];
    }

    private static double? Lowest(List<string> values, Func<string, double?> convert)
    {
        var converted = values.ConvertAll(text => convert(text));
        return converted.Contains(null) ? null : converted.Min();
    }

    // A design pressure is gauge unless it says otherwise.
    private static double? Barg(string text) =>
        Split(text) switch
        {
            { Unit: "bar" or "barg" or "bargauge" or "barü" } it => it.Size,
            { Unit: "bara" or "barabs" or "barabsolute" } it => it.Size - Atmosphere,
            { Unit: "mbar" or "mbarg" or "millibar" } it => it.Size / 1e3,
            { Unit: "mpa" or "mpag" or "megapascal" } it => it.Size * 10,
            { Unit: "kpa" or "kpag" or "kilopascal" } it => it.Size / 100,
            { Unit: "pa" or "pascal" or "kgms" or "kgms2" } it => it.Size / 1e5,
            { Unit: "psi" or "psig" } it => it.Size * 0.0689476,
            { Size: 0 } => 0,
            _ => null,
        };

    private static double? Celsius(string text) =>
        Split(text) switch
        {
            { Unit: "c" or "degc" or "degreecelsius" or "celsius" } it => it.Size,
            { Unit: "f" or "degf" or "degreefahrenheit" } it => (it.Size - 32) / 1.8,
            { Unit: "k" or "kelvin" } it => it.Size - 273.15,
            _ => null,
        };

    private static double? CubicMetres(string text) =>
        Split(text.Replace('³', '3')) switch
        {
            { Unit: "m3" or "metrecubed" or "cubicmetre" } it => it.Size,
            { Unit: "l" or "litre" or "liter" } it => it.Size / 1e3,
            { Unit: "ft3" or "footcubed" } it => it.Size * 0.0283168,
            _ => null,
        };

    private static StatedValue? Split(string text) =>
        NumberAndUnit().Match(text) is { Success: true } match
            ? new StatedValue(
                double.Parse(match.Groups["size"].Value.Replace(',', '.'), CultureInfo.InvariantCulture),
                ForeignNames.Fold(match.Groups["unit"].Value)
            )
            : null;

    private static string Text(double size, string unit) => FormattableString.Invariant($"{size:0.#####} {unit}");

    // "1,200" could be either of two numbers, so it is not read.
    [GeneratedRegex(@"^(?<size>-?[0-9]{1,12}(\.[0-9]{1,20}|,[0-9]{1,2})?)\s*(?<unit>[^0-9.,].*)?$")]
    private static partial Regex NumberAndUnit();

    private sealed record StatedValue(double Size, string Unit);
}
