using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model.Sizes;

/// <summary>A first-order reaction in a reactor's liquid.</summary>
/// <param name="Heat">For each kilogram of feed, if all of it reacts.</param>
/// <param name="Conversion">The share of the feed that normally reacts.</param>
/// <param name="ActivationEnergy">In J/kmol.</param>
internal sealed record ReactionData(double Heat, double Conversion, double ActivationEnergy);

/// <summary>
/// The sizes of a unit, beside the pressure, the volume and the design limits that any unit may have.
/// </summary>
internal sealed record UnitSize(Place Place)
{
    public Fluid? Fluid { get; init; }

    /// <summary>The liquid's share of the volume.</summary>
    public double? Level { get; init; }

    public double? Temperature { get; init; }

    /// <summary>Of its bottom, above any one datum.</summary>
    public double? Elevation { get; init; }

    public double? Height { get; init; }

    public double? WettedArea { get; init; }

    public bool HasDrainage { get; init; }

    public double FireFactor { get; init; } = 1;

    public ReactionData? Reaction { get; init; }

    public double? Head { get; init; }

    public double? ShutOffHead { get; init; }

    public double? SurgeFlow { get; init; }

    public double? Efficiency { get; init; }

    public double? Duty { get; init; }
}

/// <summary>The normal flows of a line.</summary>
internal sealed record LineSize(Place Place)
{
    public double? LiquidFlow { get; init; }

    public double? GasFlow { get; init; }

    public Fluid? Fluid { get; init; }

    /// <summary>Of its open end.</summary>
    public double? Elevation { get; init; }

    public bool HasFlow => LiquidFlow is not null || GasFlow is not null;
}

/// <summary>The sizes of a valve or another item in a line.</summary>
internal sealed record ItemSize(Place Place)
{
    public double? Cv { get; init; }

    /// <summary>The share of its full Cv that is normally in use.</summary>
    public double? Opening { get; init; }

    /// <summary>The ratio of pressures at which gas chokes in it.</summary>
    public double? Xt { get; init; }

    public double? StrokeTime { get; init; }
}

internal sealed record LoopSize
{
    public ProcessValue? SetPoint { get; init; }

    public double? ResponseTime { get; init; }

    public double? OrificeArea { get; init; }
}

/// <summary>How large a failure is.</summary>
/// <param name="Reaches">
/// The farthest that a deviation from outside goes, or the flow that a partial blockage leaves.
/// </param>
/// <param name="Hole">The diameter of a leak, or the bore of a tube that bursts.</param>
internal sealed record FailureSize(ProcessValue? Reaches, double? Hole);

/// <summary>
/// What the data sheets say of a plant. Every unit, line, item and loop has an entry, which may be empty.
/// </summary>
internal sealed record PlantSizes(
    IReadOnlyList<Fluid> Fluids,
    IReadOnlyDictionary<string, UnitSize> Units,
    IReadOnlyDictionary<string, LineSize> Lines,
    IReadOnlyDictionary<string, ItemSize> Items,
    IReadOnlyDictionary<string, LoopSize> Loops
)
{
    public const int UsualRuns = 10_000;
    public const int UsualEnablers = 3;

    /// <summary>By event, or by type and mode.</summary>
    public IReadOnlyDictionary<string, FailureSize> Failures { get; init; } = new Dictionary<string, FailureSize>();

    /// <summary>By the hazard's name.</summary>
    public IReadOnlyDictionary<string, ProcessValue> Limits { get; init; } = new Dictionary<string, ProcessValue>();

    /// <summary>How many runs the search for cut sets may make.</summary>
    public int MostRuns { get; init; } = UsualRuns;

    /// <summary>How many enablers it fails beside an initiator.</summary>
    public int MostEnablers { get; init; } = UsualEnablers;
}
