using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>What enters a heated side at one instant.</summary>
/// <param name="Flow">In kg/s, whichever way.</param>
/// <param name="Stream">Before it is heated.</param>
/// <param name="Pressure">At which it boils or condenses.</param>
internal readonly record struct SideInlet(double Flow, ProcessStream Stream, double Pressure);

/// <summary>A counter-current exchanger, or a jacket with its vessel.</summary>
/// <param name="side">The hot side of an exchanger, or the jacket.</param>
/// <param name="sideFluid">What flows in it.</param>
internal sealed class HeatLink(HeatedSide side, Fluid sideFluid)
{
    public HeatedSide Side => side;

    /// <summary>The cold side of an exchanger.</summary>
    public HeatedSide? OtherSide { get; init; }

    public Fluid? OtherFluid { get; init; }

    /// <summary>The vessel of a jacket.</summary>
    public Holdup? Vessel { get; init; }

    /// <summary>UA, in W/K.</summary>
    public double Conductance { get; set; }

    /// <summary>Whether heat normally leaves <see cref="Side"/>, which tells condensing from boiling.</summary>
    public bool SideIsHot { get; set; } = true;

    /// <summary>The heat that passes from <see cref="Side"/> to the other side or the vessel, in W.</summary>
    public double Duty(double conductance, ReadOnlySpan<SideInlet> inlets, ReadOnlySpan<NodeState> nodes)
    {
        var one = HeatBody.Of(side, sideFluid, inlets[side.Index], SideIsHot);
        var other =
            OtherSide is not null && OtherFluid is not null
                ? HeatBody.Of(OtherSide, OtherFluid, inlets[OtherSide.Index], !SideIsHot)
                : new HeatBody(nodes[Vessel!.Index].Temperature, double.PositiveInfinity);
        var duty = Transfer(conductance, one.Capacity, other.Capacity) * (one.Temperature - other.Temperature);
        if (!side.ChangesPhase && OtherSide?.ChangesPhase != true)
        {
            return duty;
        }

        // A side that changes phase keeps its temperature, but only until it has all condensed or boiled.
        var direction = SideIsHot ? 1 : -1;
        var most = Available(side, sideFluid, inlets, other.Temperature, SideIsHot);
        if (OtherSide is not null && OtherFluid is not null)
        {
            most = Math.Min(most, Available(OtherSide, OtherFluid, inlets, one.Temperature, !SideIsHot));
        }

        return direction * Math.Clamp(direction * duty, 0, most);
    }

    /// <summary>The effectiveness of counter-current flow times the lesser heat capacity rate, in W/K.</summary>
    private static double Transfer(double conductance, double first, double second)
    {
        var least = Math.Min(first, second);
        if (least <= 0 || double.IsInfinity(least))
        {
            return Math.Min(least, conductance);
        }

        var units = conductance / least;
        var imbalance = 1 - (least / Math.Max(first, second));
        if (imbalance < 1e-6)
        {
            return least * units / (1 + units);
        }

        var decay = Math.Exp(-units * imbalance);
        return least * (1 - decay) / (1 - ((1 - imbalance) * decay));
    }

    private static double Available(
        HeatedSide side,
        Fluid fluid,
        ReadOnlySpan<SideInlet> inlets,
        double towards,
        bool isHot
    )
    {
        if (!side.ChangesPhase)
        {
            return double.PositiveInfinity;
        }

        var inlet = inlets[side.Index];
        var vapourAtEnd = isHot ? 0 : 1 - inlet.Stream.Inert;
        var atEnd = ProcessStream.AtTemperature(fluid, vapourAtEnd, inlet.Stream.Inert, towards);
        var gain = atEnd.Enthalpy - inlet.Stream.Enthalpy;
        return inlet.Flow * Math.Max(0, isHot ? -gain : gain);
    }

    /// <param name="Temperature">That drives the transfer.</param>
    /// <param name="Capacity">w c, in W/K; infinite where the temperature does not change.</param>
    private readonly record struct HeatBody(double Temperature, double Capacity)
    {
        public static HeatBody Of(HeatedSide side, Fluid fluid, SideInlet inlet, bool isHot)
        {
            var temperature = inlet.Stream.Temperature;
            if (!side.ChangesPhase || fluid.Boiling is not { } boiling)
            {
                return new HeatBody(temperature, inlet.Flow * ProcessStream.HeatCapacity(fluid, inlet.Stream.Inert));
            }

            var boilsAt = boiling.BoilingTemperature(inlet.Pressure);
            var driving = isHot ? Math.Min(temperature, boilsAt) : Math.Max(temperature, boilsAt);
            return new HeatBody(driving, double.PositiveInfinity);
        }
    }
}
