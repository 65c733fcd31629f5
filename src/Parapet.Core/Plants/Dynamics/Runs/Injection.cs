using Parapet.Core.Plants.Dynamics.Equations;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>
/// One thing that a failure does to the model, as a step at time 0. Equal injections give equal runs.
/// </summary>
internal abstract record Injection
{
    public abstract void ApplyTo(RunConditions conditions);
}

/// <summary>A valve stands here whatever its control wants. If it is locked, no trip can move it either.</summary>
internal sealed record ValveHeld(int Valve, double Opening, bool IsLocked) : Injection
{
    public override void ApplyTo(RunConditions conditions)
    {
        ref var valve = ref conditions.Valves[Valve];
        if (!valve.IsLocked && (IsLocked || valve.Opening is null))
        {
            valve.Opening = Opening;
            valve.IsLocked = IsLocked;
        }
    }
}

internal sealed record CheckValvePasses(int Valve) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.Valves[Valve].PassesBack = true;
}

/// <summary>At the normal pressures, this share of the normal flow is left.</summary>
internal sealed record PathRestricted(int Path, double Share) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.Paths[Path].OpenShare *= Share;
}

internal sealed record PhasesScaled(int Path, double Liquid, double Gas) : Injection
{
    public override void ApplyTo(RunConditions conditions)
    {
        conditions.Paths[Path].LiquidFactor *= Liquid;
        conditions.Paths[Path].GasFactor *= Gas;
    }
}

internal sealed record OrificeHeld(int Path, double Opening) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.Paths[Path].OrificeOpening = Opening;
}

/// <summary>A relief valve holds this pressure, however large it would have to be.</summary>
internal sealed record PressureHeld(int Path, double Pressure) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.Paths[Path].HeldPressure = Pressure;
}

/// <summary>A machine stays stopped, or stays as it is, whatever it is told.</summary>
internal sealed record MachineHeld(int Machine, bool Stops) : Injection
{
    public override void ApplyTo(RunConditions conditions)
    {
        conditions.Machines[Machine].IsStopped |= Stops;
        conditions.Machines[Machine].IsLocked = true;
    }
}

internal sealed record EndChanged(int Node, double? Pressure, double? Temperature) : Injection
{
    public override void ApplyTo(RunConditions conditions)
    {
        conditions.Nodes[Node].Pressure = Pressure ?? conditions.Nodes[Node].Pressure;
        conditions.Nodes[Node].Temperature = Temperature ?? conditions.Nodes[Node].Temperature;
    }
}

internal sealed record PoolFire(int Node) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.Nodes[Node].IsInFire = true;
}

internal sealed record LoopDead(string Tag) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.DeadLoops.Add(Tag);
}

internal sealed record TripSpurious(string Tag) : Injection
{
    public override void ApplyTo(RunConditions conditions) => conditions.SpuriousTrips.Add(Tag);
}
