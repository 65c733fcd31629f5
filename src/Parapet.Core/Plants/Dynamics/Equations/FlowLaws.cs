using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>The gas that a node gives: its vapour and its inert gas together.</summary>
/// <param name="Constant">Z R / M.</param>
/// <param name="K">The ratio of heat capacities.</param>
internal readonly record struct GasMixture(double Constant, double K)
{
    /// <param name="fluid">A fluid that has a gas phase.</param>
    /// <param name="vapour">The vapour's share of the gas phase, by mass.</param>
    public static GasMixture Of(Fluid fluid, double vapour)
    {
        var ofVapour = fluid.Boiling?.Vapour ?? fluid.Gas!;
        var ofInert = fluid.Gas ?? ofVapour;
        return new GasMixture(
            (vapour * ofVapour.Constant) + ((1 - vapour) * ofInert.Constant),
            (vapour * ofVapour.K) + ((1 - vapour) * ofInert.K)
        );
    }
}

/// <summary>
/// Mass flow for each square metre of conductance: through valves and pipes after IEC 60534-2-1, and through relief
/// valves and holes after API 520 Part I.
/// </summary>
internal static class FlowLaws
{
    public const double Gravity = 9.80665;

    /// <summary>The conductance of one unit of Cv, in m².</summary>
    public const double ConductancePerCv = 2.403e-5;

    public const double UsualXt = 0.7;

    private const double GasDischarge = 0.975;
    private const double LiquidDischarge = 0.65;

    // The square root has no slope at zero, which no integrator can follow. Below this it turns linear.
    private const double LinearDrop = 5;

    /// <summary>√(ρ ΔP). A liquid that can boil chokes at 0.81 (P₁ − 0.96 p).</summary>
    public static double Liquid(LiquidData liquid, double drop, double upstream, double temperature)
    {
        if (liquid.Boiling is { } boiling)
        {
            // A liquid is never above its boiling point: it would have flashed.
            var vapourPressure = Math.Min(upstream, boiling.VapourPressure(temperature));
            drop = Math.Min(drop, 0.81 * (upstream - (0.96 * vapourPressure)));
        }

        return Root(liquid.Density, drop);
    }

    /// <summary>Y √(ρ₁ P₁ x), with x at most xt k / 1.4 and Y = 1 − x / (3 x_c).</summary>
    public static double Gas(GasMixture gas, double drop, double upstream, double temperature, double xt)
    {
        var chokedDrop = xt * gas.K / 1.4 * upstream;
        drop = Math.Min(drop, chokedDrop);
        var expansion = 1 - (drop / (3 * chokedDrop));
        return expansion * Root(upstream / (gas.Constant * temperature), drop);
    }

    /// <summary>0.65 √(2 ρ ΔP).</summary>
    public static double LiquidThroughOrifice(LiquidData liquid, double drop) =>
        LiquidDischarge * Root(2 * liquid.Density, drop);

    /// <summary>An isentropic nozzle, which chokes at the critical ratio of pressures, times 0.975.</summary>
    public static double GasThroughOrifice(GasMixture gas, double drop, double upstream, double temperature)
    {
        var k = gas.K;
        var critical = Math.Pow(2 / (k + 1), k / (k - 1));
        var ratio = Math.Max(critical, 1 - (drop / upstream));
        var expansion = 2 * k / (k - 1) * (Math.Pow(ratio, 2 / k) - Math.Pow(ratio, (k + 1) / k));
        var nearZero = drop / (drop + LinearDrop);
        return GasDischarge * upstream * Math.Sqrt(Math.Max(0, expansion * nearZero) / (gas.Constant * temperature));
    }

    private static double Root(double density, double drop) => drop * Math.Sqrt(density / (drop + LinearDrop));
}
