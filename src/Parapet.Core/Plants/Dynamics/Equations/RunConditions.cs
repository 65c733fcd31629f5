namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>What the failures and the trips have done to one valve.</summary>
internal struct ValveCondition
{
    /// <summary>Where it stands whatever its control loop wants.</summary>
    public double? Opening;

    /// <summary>Whether no trip or operator can move it either.</summary>
    public bool IsLocked;

    public bool PassesBack;
}

internal struct PathCondition()
{
    /// <summary>The share of the normal flow that a blockage leaves at the normal pressures.</summary>
    public double OpenShare = 1;

    /// <summary>Factors on each phase of the forward flow, for more or less of it arriving from outside.</summary>
    public double LiquidFactor = 1;
    public double GasFactor = 1;

    /// <summary>For a relief valve or a hole: its opening, whatever the pressure.</summary>
    public double? OrificeOpening;

    /// <summary>For a relief valve: the pressure that it must hold, however large it would have to be.</summary>
    public double? HeldPressure;
}

internal struct MachineCondition
{
    public bool IsStopped;

    /// <summary>Whether no trip can stop it or start it.</summary>
    public bool IsLocked;
}

internal struct NodeCondition
{
    /// <summary>For an open end.</summary>
    public double? Pressure;
    public double? Temperature;

    public bool IsInFire;
}

/// <summary>What the failures and the trips have done to the plant so far in one run.</summary>
internal sealed class RunConditions
{
    public RunConditions(FlowNetwork network)
    {
        Valves = new ValveCondition[network.Valves.Length];
        Paths = Array.ConvertAll(network.Paths, _ => new PathCondition());
        Machines = Array.ConvertAll(network.Machines, machine => new MachineCondition
        {
            IsStopped = machine.Unit.IsStopped,
        });
        Nodes = new NodeCondition[network.Nodes.Length];
    }

    public ValveCondition[] Valves { get; }

    public PathCondition[] Paths { get; }

    public MachineCondition[] Machines { get; }

    public NodeCondition[] Nodes { get; }

    /// <summary>The loops that do not act, by their tags.</summary>
    public HashSet<string> DeadLoops { get; } = [];

    /// <summary>The trips that act at once, by their tags.</summary>
    public HashSet<string> SpuriousTrips { get; } = [];
}
