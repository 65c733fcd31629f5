using System.Text.Json.Serialization;
using Parapet.Core.Plants.Dynamics.Runs;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>What the simulation made of one initiator of a hazard.</summary>
internal enum InitiatorStatus
{
    /// <summary>Its simulated cut sets stand in place of the tree's own.</summary>
    Simulated,

    /// <summary>It was simulated, but the tree's own cut sets stay beside the simulated ones.</summary>
    Kept,
    Marginal,
    Undecided,
    NotSimulated,
}

/// <summary>One initiator of a hazard in a sized plant. Times are in hours.</summary>
internal sealed record SimulatedScenario(string Initiator, InitiatorStatus Status, double? SafetyTime, string? Reason)
{
    /// <summary>With nothing else failed: until the first trip, alarm or relief valve has acted.</summary>
    public double? ResponseTime { get; init; }

    public IReadOnlyDictionary<string, ReliefLoad> Relief { get; init; } = new Dictionary<string, ReliefLoad>();

    /// <summary>The key of the study that would let it be simulated.</summary>
    public string? MissingKey { get; init; }

    /// <summary>Whether the tree had it as a cause, even at its worst, before the simulation.</summary>
    public bool InTree { get; init; }

    /// <summary>Whether some run reached the limit.</summary>
    public bool Reaches { get; init; }
}

/// <summary>A cut set that a run reached, with the hours to the limit.</summary>
/// <param name="Events">The initiator, and then its enablers.</param>
/// <param name="Time">The hours to the limit.</param>
/// <param name="IsNew">Whether the tree as reviewed lacked it.</param>
/// <param name="WasRuledOut">Whether it lacked it even at its worst.</param>
internal sealed record ReachedSet(
    IReadOnlyList<string> Events,
    double Time,
    bool IsNew,
    [property: JsonIgnore] bool WasRuledOut
);

/// <summary>Where the simulation and the synthesised tree of one hazard agree and differ.</summary>
internal sealed record SimulationSummary(
    IReadOnlyList<SimulatedScenario> Scenarios,
    IReadOnlyList<ReachedSet> Reached,
    IReadOnlyList<IReadOnlyList<string>> MarginalSets,
    int Runs
)
{
    /// <summary>How many unreviewed chains the sizes settled.</summary>
    public double ChainsSettled { get; init; }

    /// <summary>The initiators whose settled chains a rule or a specific failure speaks against.</summary>
    public IReadOnlyList<string> Contradicted { get; init; } = [];
}
