using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>What the runs show of one set of failures and one hazard. A later member is the worse finding.</summary>
internal enum SetStatus
{
    /// <summary>The limit is not passed, even in the harsh run, and both runs come to rest.</summary>
    Cleared,

    /// <summary>It has more enablers than the search went to.</summary>
    Unsearched,

    /// <summary>Only the harsh run passes the limit.</summary>
    Marginal,

    /// <summary>A run failed, did not come to rest, or left what the model can vouch for.</summary>
    Undecided,

    Reached,
}

/// <summary>An initiator's enablers, and what comes of them.</summary>
/// <param name="Enablers">Failures of loops to act, and check valves that pass.</param>
/// <param name="Status">The finding.</param>
internal sealed record SetFinding(IReadOnlyList<EventName> Enablers, SetStatus Status)
{
    /// <summary>For a set that is reached: the hours to the limit.</summary>
    public double? Time { get; init; }

    /// <summary>For a set that is undecided: why.</summary>
    public string? Reason { get; init; }
}

/// <summary>What one initiator does to one hazard.</summary>
/// <param name="Sets">Every set of its enablers that is not cleared.</param>
/// <param name="SafetyTime">The hours to the limit with every loop failed; null if it is not reached so.</param>
internal sealed record InitiatorFindings(IReadOnlyList<SetFinding> Sets, double? SafetyTime)
{
    /// <summary>With nothing else failed: the hours until the first trip, alarm or relief valve has acted.</summary>
    public double? ResponseTime { get; init; }

    /// <summary>With nothing else failed: the load of each relief valve that comes to its relieving pressure.</summary>
    public IReadOnlyDictionary<string, ReliefLoad> Relief { get; init; } = new Dictionary<string, ReliefLoad>();
}

/// <summary>What the search found for one hazard, by initiator.</summary>
/// <param name="Simulated">The initiators that were run.</param>
/// <param name="NotSimulated">The others, each with its obstacle.</param>
/// <param name="Runs">How many runs the search made, for all hazards together.</param>
internal sealed record HazardFindings(
    IReadOnlyDictionary<EventName, InitiatorFindings> Simulated,
    IReadOnlyDictionary<EventName, Upset> NotSimulated,
    int Runs
);
