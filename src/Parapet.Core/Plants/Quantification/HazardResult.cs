using System.Text.Json.Serialization;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

internal enum HazardVerdict
{
    /// <summary>It has no tolerable frequency.</summary>
    NoLimit,
    Tolerable,

    /// <summary>What is known is under the limit, but missing data or unreviewed chains could take it over.</summary>
    NotShown,
    Exceeded,
}

/// <summary>An item whose one failure stands in several loops.</summary>
/// <param name="Event">The item's failure.</param>
/// <param name="Causes">The failures that it brings about.</param>
/// <param name="Defeats">The loops that it keeps from acting.</param>
internal sealed record SharedItem(string Event, IReadOnlyList<string> Causes, IReadOnlyList<string> Defeats);

/// <summary>What one event means to a hazard.</summary>
/// <param name="Frequency">Its own, per hour, if it initiates.</param>
/// <param name="Probability">Its mean unavailability, if it enables.</param>
/// <param name="Contribution">The hazard frequency that would go if it never happened, per hour.</param>
/// <param name="Share">The same as a share of the hazard's frequency: the Fussell-Vesely importance.</param>
internal sealed record EventImportance(double? Frequency, double? Probability, double Contribution, double Share)
{
    /// <summary>The risk reduction worth.</summary>
    public double Rrw => Share < 1 - 1e-6 ? 1 / (1 - Share) : double.PositiveInfinity;

    /// <summary>Where its data were written.</summary>
    [JsonIgnore]
    public Place Source { get; init; }

    /// <summary>The safety function that its figures come from.</summary>
    [JsonIgnore]
    public string? SourceFunction { get; init; }

    /// <summary>The safety function whose failure on demand it is.</summary>
    [JsonIgnore]
    public string? Function { get; init; }

    /// <summary>Its rate and test interval, if it only keeps a protection from working.</summary>
    [JsonIgnore]
    public Unavailability.Tested? Tested { get; init; }
}

/// <summary>
/// One hazard's tree, cut sets and frequency. Frequencies are per hour, and null where the data give none.
/// </summary>
/// <param name="Hazard">What it is about.</param>
/// <param name="Tree">The tree as drawn, at the detail that was asked for; null if the event has no cause.</param>
internal sealed record HazardResult([property: JsonIgnore] Hazard Hazard, [property: JsonIgnore] FaultTree? Tree)
{
    /// <summary>The trips that stand in its tree, by their tags.</summary>
    [JsonIgnore]
    public IReadOnlyList<TripInHazard> Trips { get; init; } = [];

    /// <summary>The figures of the tree's events, by their index.</summary>
    [JsonIgnore]
    public IReadOnlyList<GateFigure> EventFigures { get; init; } = [];

    /// <summary>Those of its gates, by their index. Empty unless a report was asked for.</summary>
    [JsonIgnore]
    public IReadOnlyList<GateFigure> GateFigures { get; init; } = [];

    /// <summary>The names of the failures that can lead to it, or that are items of a loop which can.</summary>
    [JsonIgnore]
    public IReadOnlySet<string> Reached { get; init; } = new HashSet<string>();

    /// <summary>What each event of its tree does there, by the event's name.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, EventRoles> Roles { get; init; } = new Dictionary<string, EventRoles>();

    public string Event => Hazard.EventText;

    /// <summary>Where the simulation and the tree agree and differ; null if the hazard is not simulated.</summary>
    [JsonIgnore]
    public SimulationSummary? Simulation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SimulatedScenario>? Scenarios => Simulation?.Scenarios;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ReachedSet>? ReachedSets => Simulation?.Reached;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<IReadOnlyList<string>>? MarginalSets => Simulation?.MarginalSets;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Runs => Simulation?.Runs;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ChainsSettled => Simulation?.ChainsSettled;

    public required int TreeEvents { get; init; }

    public required double CutSetCount { get; init; }

    public required double? Frequency { get; init; }

    /// <summary>
    /// With every unreviewed chain at its highest order, and the loops of one function failing together.
    /// </summary>
    public required double? FrequencyWorst { get; init; }

    public bool IsLowerBound => Unquantified.Count > 0;

    public Rate? Tolerable => Hazard.Tolerable;

    public HazardVerdict Verdict =>
        Tolerable?.PerHour switch
        {
            null => HazardVerdict.NoLimit,
            var limit when Frequency > limit => HazardVerdict.Exceeded,
            var limit when Frequency is null || IsLowerBound || Doubts.Count > 0 || FrequencyWorst > limit =>
                HazardVerdict.NotShown,
            _ => HazardVerdict.Tolerable,
        };

    /// <summary>With no more credit for the control system than IEC 61511 allows; null if it has no more.</summary>
    public double? FrequencyWithinControlLimits { get; init; }

    /// <summary>What keeps it from being tolerable whatever its figures, as clauses.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public required double UnreviewedChains { get; init; }

    public int ReviewQuestions => Questions.Count;

    /// <summary>What a review must answer to settle those chains, from the question with most at stake.</summary>
    public IReadOnlyList<ReviewQuestion> Questions { get; init; } = [];

    public required IReadOnlyList<string> Unquantified { get; init; }

    /// <summary>The failures of single items that cause the hazard alone.</summary>
    public required IReadOnlyList<string> SinglePoints { get; init; }

    public required IReadOnlyList<SharedItem> SharedItems { get; init; }

    public required IReadOnlyList<HazardCutSet> CutSets { get; init; }

    /// <summary>The same, and for a report as many more as its drawing needs.</summary>
    [JsonIgnore]
    public IReadOnlyList<HazardCutSet> LeadingCutSets { get; init; } = [];

    /// <summary>The figures of the events in those cut sets, from which their frequencies follow.</summary>
    public IReadOnlyDictionary<string, GateFigure> CutSetEvents { get; init; } = new Dictionary<string, GateFigure>();

    /// <summary>From the most important.</summary>
    public required IReadOnlyDictionary<string, EventImportance> Importance { get; init; }

    [JsonIgnore]
    public string VerdictText =>
        Verdict switch
        {
            HazardVerdict.Tolerable => "tolerable",
            HazardVerdict.Exceeded => "not tolerable",
            HazardVerdict.NotShown => "not shown tolerable",
            _ when Tree is null => "no cause found",
            _ when Frequency is null => "not quantified",
            _ when IsLowerBound => "lower bound",
            _ => "no limit set",
        };

    [JsonIgnore]
    public Headline Headline =>
        new(
            "hazard",
            Hazard.Name,
            "frequency (/y)",
            Frequency * Duration.HoursPerYear,
            Tolerable?.PerYear,
            VerdictText,
            Missed: Verdict is HazardVerdict.Exceeded or HazardVerdict.NotShown || Tree is null
        );
}
