using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>
/// What flows at one point, for each kilogram. The enthalpy of liquid is c T, that of its vapour c T + L, and that of
/// the gas cp T.
/// </summary>
/// <param name="Vapour">The share that is the liquid's vapour.</param>
/// <param name="Inert">The share that is the gas which never condenses.</param>
/// <param name="Temperature">In K.</param>
/// <param name="Enthalpy">In J/kg.</param>
internal readonly record struct ProcessStream(double Vapour, double Inert, double Temperature, double Enthalpy)
{
    // With more gas than this in it, a vapour has no one temperature at which it condenses.
    private const double MostInertInPureStream = 1e-3;

    public double GasShare => Vapour + Inert;

    public static ProcessStream AtTemperature(Fluid fluid, double vapour, double inert, double temperature) =>
        new(vapour, inert, temperature, (HeatCapacity(fluid, inert) * temperature) + LatentHeat(fluid, vapour));

    public static ProcessStream WithEnthalpy(Fluid fluid, double vapour, double inert, double enthalpy) =>
        new(vapour, inert, (enthalpy - LatentHeat(fluid, vapour)) / HeatCapacity(fluid, inert), enthalpy);

    public static double HeatCapacity(Fluid fluid, double inert)
    {
        var ofLiquid = fluid.Liquid?.HeatCapacity ?? fluid.Gas?.Cp ?? 0;
        var ofGas = fluid.Gas?.Cp ?? ofLiquid;
        return ((1 - inert) * ofLiquid) + (inert * ofGas);
    }

    /// <summary>The stream with heat added or taken away. A pure liquid boils, and its vapour condenses.</summary>
    public ProcessStream Heated(Fluid fluid, double heat, double pressure)
    {
        var enthalpy = Enthalpy + heat;
        if (fluid.Boiling is not { } boiling || Inert > MostInertInPureStream)
        {
            return WithEnthalpy(fluid, Vapour, Inert, enthalpy);
        }

        var whenBoiling = HeatCapacity(fluid, Inert) * boiling.BoilingTemperature(pressure);
        var vapour = Math.Clamp((enthalpy - whenBoiling) / boiling.LatentHeat, 0, 1 - Inert);
        return WithEnthalpy(fluid, vapour, Inert, enthalpy);
    }

    private static double LatentHeat(Fluid fluid, double vapour) => vapour * (fluid.Boiling?.LatentHeat ?? 0);
}
