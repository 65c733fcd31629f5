using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>A first-order reaction as it runs in one reactor.</summary>
/// <param name="Data">Its heat and activation energy.</param>
/// <param name="RateConstant">At the normal temperature, per second.</param>
/// <param name="Reactant">The mass that is normally still unreacted.</param>
internal sealed record RunningReaction(ReactionData Data, double RateConstant, double Reactant);

/// <summary>
/// A vessel with one temperature and no loss of heat. Its states are the mass of liquid with its vapour, the mass of
/// gas, the internal energy above that of the same masses at the normal temperature, and any unreacted mass.
/// </summary>
internal sealed class Holdup(string tag, Fluid fluid) : FlowNode(tag, fluid)
{
    /// <summary>An outlet changes from one phase to the other within this share of the level.</summary>
    public const double ChangeOver = 0.01;

    private const int CondensableState = 0;
    private const int InertState = 1;
    private const int EnergyState = 2;
    private const int ReactantState = 3;
    private const double BulkModulus = 1e9;
    private const double LeastPressure = 100;
    private const double ColdestTemperature = 20;

    // An open tank loses all that is above its rim within this time.
    private const double SpillTime = 0.1;

    public required double Volume { get; init; }

    /// <summary>Zero where static head is left out.</summary>
    public double Height { get; init; }

    public bool IsOpenToAir { get; init; }

    /// <summary>The heat of a pool fire, in W; null if it is not known.</summary>
    public double? FireDuty { get; init; }

    public RunningReaction? Reaction { get; set; }

    public bool HasReaction { get; init; }

    /// <summary>Added to each kilogram that comes in, to absorb a small error in the stated heat balance.</summary>
    public double InflowCorrection { get; set; }

    public override int StateCount => HasReaction ? 4 : 3;

    private double Density => Fluid.Liquid?.Density ?? double.PositiveInfinity;

    private double LiquidCapacity => Fluid.Liquid?.HeatCapacity ?? 0;

    private double GasCapacity => Fluid.Gas?.Cv ?? 0;

    // An empty vessel must still have a temperature. An open tank has no gas to give it one.
    private double WallCapacity => IsOpenToAir ? 1e-4 * Volume * Density * LiquidCapacity : 0.01 * Volume;

    /// <summary>The liquid's share of the area of an outlet.</summary>
    public static double LiquidAt(bool atBottom, double level) =>
        Math.Clamp(atBottom ? level / ChangeOver : (level - 1 + ChangeOver) / ChangeOver, 0, 1);

    /// <summary>
    /// The condition at this pressure, temperature and level, with as much vapour as the liquid gives.
    /// </summary>
    public NodeState At(double pressure, double temperature, double level)
    {
        var vapourPressure = NormalVapourPressure(pressure, temperature, level);
        var vapour = vapourPressure / (Fluid.Boiling?.Vapour.Constant ?? 1);
        var inert = (pressure - vapourPressure) / (Fluid.Gas?.Constant ?? double.PositiveInfinity);
        return new NodeState
        {
            Pressure = pressure,
            Temperature = temperature,
            Level = level,
            VapourInGas = vapour > 0 ? vapour / (vapour + inert) : 0,
        };
    }

    public override void Initialise(Span<double> states)
    {
        var vapourPressure = NormalVapourPressure(Normal.Pressure, Normal.Temperature, Normal.Level);
        var gasVolume = IsOpenToAir ? 0 : Volume * (1 - Normal.Level);
        var vapour = vapourPressure * gasVolume / ((Fluid.Boiling?.Vapour.Constant ?? 1) * Normal.Temperature);
        var inertConstant = Fluid.Gas?.Constant ?? double.PositiveInfinity;
        states[CondensableState] = LiquidMass(Normal) + vapour;
        states[InertState] = (Normal.Pressure - vapourPressure) * gasVolume / (inertConstant * Normal.Temperature);
        states[EnergyState] = vapour * EnergyOfVaporising(Normal.Temperature);
        if (HasReaction)
        {
            states[ReactantState] = Reaction?.Reactant ?? 0;
        }
    }

    public double LiquidMass(in NodeState now) => Fluid.Liquid is null ? 0 : now.Level * Volume * Density;

    public static double MassIn(ReadOnlySpan<double> states) => states[CondensableState] + states[InertState];

    /// <summary>Its internal energy, with the heat that its reactant could still give.</summary>
    public double EnergyIn(ReadOnlySpan<double> states)
    {
        var atNormal =
            ((states[CondensableState] * LiquidCapacity) + (states[InertState] * GasCapacity)) * Normal.Temperature;
        var chemical = Reaction is null ? 0 : states[ReactantState] * Reaction.Data.Heat;
        return states[EnergyState] + atNormal + chemical;
    }

    public override NodeState StateAt(ReadOnlySpan<double> states)
    {
        var condensable = Math.Max(0, states[CondensableState]);
        var inert = Math.Max(0, states[InertState]);
        var capacity = (condensable * LiquidCapacity) + (inert * GasCapacity) + WallCapacity;
        var temperature = Math.Max(ColdestTemperature, Normal.Temperature + (states[EnergyState] / capacity));
        if (IsOpenToAir)
        {
            return Normal with { Temperature = temperature, Level = states[CondensableState] / (Density * Volume) };
        }

        var vapour = default(VapourSpace);
        if (Fluid.Boiling is { } boiling)
        {
            temperature = TemperatureWithVapour(boiling, condensable, capacity, states[EnergyState]);
            vapour = VapourAt(boiling, condensable, temperature);
        }

        // The gas has the room that the liquid leaves, and the liquid gives way a little: p (b + a p) = m R T.
        var liquidVolume = (condensable - vapour.Mass) / Density;
        var a = liquidVolume / BulkModulus;
        var b = Volume - liquidVolume + (a * (vapour.Pressure - Normal.Pressure));
        var load = inert * (Fluid.Gas?.Constant ?? 0) * temperature;
        var root = Math.Sqrt((b * b) + (4 * a * load));
        var inertPressure = b > 0 ? 2 * load / (b + root) : (root - b) / (2 * a);
        var gasMass = vapour.Mass + inert;
        return new NodeState
        {
            Pressure = Math.Max(LeastPressure, vapour.Pressure + inertPressure),
            Temperature = temperature,
            Level = 1 - ((b + (a * inertPressure)) / Volume),
            VapourInGas = gasMass > 0 ? vapour.Mass / gasMass : Normal.VapourInGas,
        };
    }

    public override void Rates(
        ReadOnlySpan<double> states,
        in NodeState now,
        in NodeBalance balance,
        Span<double> rates
    )
    {
        var condensable = balance.Condensable;
        var inert = balance.Inert;
        var energy = balance.Energy + (balance.Inflow * InflowCorrection);
        var liquidOut = balance.LiquidOut;
        if (IsOpenToAir)
        {
            // Gas and vapour leave by the vent as they came, and liquid above the rim spills.
            var spill = Math.Max(0, now.Level - 1) * Volume * Density / SpillTime;
            var vented = ProcessStream.AtTemperature(Fluid, vapour: 1, inert: 0, now.Temperature);
            energy -= (spill * LiquidCapacity * now.Temperature) + (balance.VapourIn * vented.Enthalpy);
            energy -= inert * (Fluid.Gas?.Cp ?? 0) * now.Temperature;
            condensable -= spill + balance.VapourIn;
            inert = 0;
        }

        if (Reaction is { } reaction)
        {
            var reacting = RateConstantAt(reaction, now.Temperature) * states[ReactantState];
            var concentration = states[ReactantState] / Math.Max(LiquidMass(now), 1e-6 * Volume * Density);
            rates[ReactantState] = balance.ReactantIn - (liquidOut * concentration) - reacting;
            energy += reacting * reaction.Data.Heat;
        }

        rates[CondensableState] = condensable;
        rates[InertState] = inert;
        rates[EnergyState] = energy - (((condensable * LiquidCapacity) + (inert * GasCapacity)) * Normal.Temperature);
    }

    // The room that is left sets how much mass it takes to move the pressure, and a full vessel has very little.
    public override void Scales(in NodeState now, Span<double> scales)
    {
        var pressure = Math.Max(now.Pressure, ProcessValue.Atmosphere);
        var room = IsOpenToAir ? Volume : Volume * (Math.Max(0, 1 - now.Level) + (pressure / BulkModulus));
        var gasConstant = Fluid.Gas?.Constant ?? Fluid.Boiling?.Vapour.Constant ?? 1;
        var gasMass = pressure * room / (gasConstant * now.Temperature);
        var gasCapacity = IsOpenToAir ? 0 : gasMass * Math.Max(GasCapacity, now.VapourInGas * LiquidCapacity);
        var capacity = (Math.Max(0, LiquidMass(now)) * LiquidCapacity) + gasCapacity + WallCapacity;
        var nearEmpty = Math.Max(0, now.Level) + ChangeOver;
        scales[CondensableState] = Fluid.Liquid is null ? 1 : Math.Min(room, nearEmpty * Volume) * Density;
        scales[InertState] = gasMass;
        scales[EnergyState] = capacity * now.Temperature / 3;
        if (Reaction is { } reaction)
        {
            scales[ReactantState] = Math.Min(reaction.Reactant, scales[EnergyState] / reaction.Data.Heat);
        }
    }

    // Arrhenius. Past the ceiling the reactant is gone within a microsecond anyway.
    private double RateConstantAt(RunningReaction reaction, double temperature)
    {
        const double fastest = 1e6;
        var exponent =
            reaction.Data.ActivationEnergy / GasData.UniversalConstant * ((1 / Normal.Temperature) - (1 / temperature));
        return Math.Min(fastest, reaction.RateConstant * Math.Exp(exponent));
    }

    private double NormalVapourPressure(double pressure, double temperature, double level)
    {
        if (Fluid.Boiling is not { } boiling || IsOpenToAir)
        {
            return 0;
        }

        if (Fluid.Gas is null)
        {
            return pressure;
        }

        return level > 0 ? Math.Min(pressure, boiling.VapourPressure(temperature)) : 0;
    }

    // The latent heat, less the work of making room for the vapour.
    private double EnergyOfVaporising(double temperature) =>
        Fluid.Boiling is { } boiling ? boiling.LatentHeat - (boiling.Vapour.Constant * temperature) : 0;

    private VapourSpace VapourAt(BoilingData boiling, double condensable, double temperature)
    {
        var pressure = boiling.VapourPressure(temperature);
        var density = Math.Min(pressure / (boiling.Vapour.Constant * temperature), 0.9 * Density);
        var mass = density * Math.Max(0, Volume - (condensable / Density)) / (1 - (density / Density));
        var isDry = mass >= condensable;
        return isDry
            ? new VapourSpace(condensable, condensable * boiling.Vapour.Constant * temperature / Volume)
            : new VapourSpace(mass, pressure);
    }

    /// <summary>
    /// Solves energy = capacity × rise + vapour × its energy by Newton's method, kept within a bracket.
    /// </summary>
    private double TemperatureWithVapour(BoilingData boiling, double condensable, double capacity, double energy)
    {
        const int mostIterations = 60;
        var low = ColdestTemperature;
        var high = double.PositiveInfinity;
        var temperature = Normal.Temperature;
        for (var iteration = 0; iteration < mostIterations; iteration++)
        {
            var vapour = VapourAt(boiling, condensable, temperature).Mass;
            var perKilogram = EnergyOfVaporising(temperature);
            var excess = (capacity * (temperature - Normal.Temperature)) + (vapour * perKilogram) - energy;
            var growth = vapour < condensable ? vapour * ((boiling.Slope / temperature) - 1) / temperature : 0;
            var slope = capacity - (vapour * boiling.Vapour.Constant) + (growth * Math.Max(0, perKilogram));
            var next = temperature - (excess / slope);
            if (Math.Abs(next - temperature) < 1e-11 * temperature)
            {
                return next;
            }

            if (excess > 0)
            {
                high = temperature;
            }
            else
            {
                low = temperature;
            }

            temperature = next > low && next < high ? next : (low + Math.Min(high, 3 * low)) / 2;
        }

        return temperature;
    }

    private readonly record struct VapourSpace(double Mass, double Pressure);
}
