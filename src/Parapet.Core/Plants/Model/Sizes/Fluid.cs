namespace Parapet.Core.Plants.Model.Sizes;

/// <summary>A liquid. Sizes are in SI units throughout: kg, m, s, K, Pa absolute and J.</summary>
internal sealed record LiquidData(double Density, double HeatCapacity, BoilingData? Boiling);

/// <summary>A temperature with the vapour pressure there.</summary>
internal readonly record struct BoilingPoint(double Temperature, double Pressure);

/// <summary>How a liquid boils. The logarithm of its vapour pressure is linear in 1/T through the two points.</summary>
internal sealed record BoilingData(double LatentHeat, GasData Vapour, BoilingPoint First, BoilingPoint Second)
{
    /// <summary>B in ln p = A − B/T.</summary>
    public double Slope { get; } =
        Math.Log(Second.Pressure / First.Pressure) / ((1 / First.Temperature) - (1 / Second.Temperature));

    public double VapourPressure(double temperature) =>
        First.Pressure * Math.Exp(Slope * ((1 / First.Temperature) - (1 / temperature)));

    /// <summary>Infinite above the highest pressure that the line of ln p reaches.</summary>
    public double BoilingTemperature(double pressure) =>
        1 / Math.Max(0, (1 / First.Temperature) - (Math.Log(pressure / First.Pressure) / Slope));
}

/// <summary>A gas with a constant compressibility Z and a constant ratio of heat capacities k.</summary>
/// <param name="MolarMass">In kg/kmol.</param>
/// <param name="K">cp over cv.</param>
/// <param name="Z">The compressibility.</param>
internal sealed record GasData(double MolarMass, double K, double Z = 1)
{
    /// <summary>In J/(kmol K).</summary>
    public const double UniversalConstant = 8314.46;

    /// <summary>Z R / M, so that P = ρ × this × T.</summary>
    public double Constant { get; } = Z * UniversalConstant / MolarMass;

    public double Cv => Constant / (K - 1);

    public double Cp => K * Cv;
}

/// <summary>One liquid, and one gas that never condenses. Either may be absent.</summary>
internal sealed record Fluid(string Name, LiquidData? Liquid, GasData? Gas)
{
    public BoilingData? Boiling => Liquid?.Boiling;

    public bool HasGasPhase => Gas is not null || Boiling is not null;
}
