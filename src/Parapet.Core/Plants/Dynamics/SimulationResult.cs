using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics;

/// <summary>
/// What a hazard's variable did. Times are in hours, and the rest in Pa absolute, K, kg/s and fractions.
/// </summary>
/// <param name="Time">When the limit was first passed; null if it never was.</param>
/// <param name="Peak">The farthest value in the hazard's direction.</param>
/// <param name="Limit">The limit that held in this run.</param>
/// <param name="Variable">The variable.</param>
internal sealed record SimulatedHazard(
    double? Time,
    double Peak,
    double Limit,
    [property: JsonIgnore] ProcessVariable Variable
)
{
    public bool Reached => Time is not null;

    /// <summary>
    /// Why a run that did not reach it does not show that it is safe; null if there is no such reason.
    /// </summary>
    public string? Doubt { get; init; }
}

/// <summary>
/// When a loop's set point was passed, and when its action was complete. For relief, both are the first lift.
/// </summary>
internal sealed record SimulatedLoop(double? DemandedAt, double? ActedAt);

/// <summary>One variable over a run.</summary>
internal sealed record SimulatedCurve(
    ProcessVariable Variable,
    IReadOnlyList<double> Values,
    IReadOnlyList<CurveMark> Marks
);

/// <summary>A set point or a limit on a curve.</summary>
internal sealed record CurveMark(string Name, double Value);

/// <summary>What the plant does after some failures.</summary>
/// <param name="Failures">The events that were injected.</param>
/// <param name="Duration">In hours.</param>
/// <param name="Hazards">By name.</param>
/// <param name="Loops">The trips, alarms and relief valves.</param>
/// <param name="Relief">Each relief valve's load against its capacity.</param>
/// <param name="Final">By tag: a unit's pressure, temperature and level, a line's flows, and a valve's opening.</param>
internal sealed record SimulationResult(
    IReadOnlyList<string> Failures,
    double Duration,
    IReadOnlyDictionary<string, SimulatedHazard> Hazards,
    IReadOnlyDictionary<string, SimulatedLoop> Loops,
    IReadOnlyDictionary<string, ReliefLoad> Relief,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Final
)
{
    /// <summary>The hours at which the curves have their values; empty unless a full report is wanted.</summary>
    [JsonIgnore]
    public IReadOnlyList<double> Times { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<SimulatedCurve> Curves { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<Headline> Headlines => [.. Hazards.Select(hazard => HeadlineOf(hazard.Key, hazard.Value))];

    private static Headline HeadlineOf(string name, SimulatedHazard hazard)
    {
        var unreached = hazard.Doubt is null ? "not reached" : "undecided";
        return new Headline(
            "hazard",
            name,
            "time to the limit (h)",
            hazard.Time,
            Verdict: hazard.Reached ? "reached" : unreached,
            Missed: hazard.Reached || hazard.Doubt is not null,
            HigherIsBetter: true
        );
    }
}
