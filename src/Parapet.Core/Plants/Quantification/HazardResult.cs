using System.Text.Json.Serialization;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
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

    [JsonIgnore]
    public HazardEvent? Event { get; init; }
}

/// <summary>
/// One hazard's tree, cut sets and frequency. Frequencies are per hour, and null where the data give none.
/// </summary>
/// <param name="Model">What it was computed from.</param>
/// <param name="Tree">The tree as drawn, at the detail that was asked for; null if the event has no cause.</param>
internal sealed record HazardResult([property: JsonIgnore] HazardModel Model, [property: JsonIgnore] FaultTree? Tree)
{
    public string Event => Model.Hazard.Event.ToString();

    public required int TreeEvents { get; init; }

    public required double CutSetCount { get; init; }

    public required double? Frequency { get; init; }

    /// <summary>
    /// With every unreviewed chain at its highest order, and the loops of one function failing together.
    /// </summary>
    public required double? FrequencyWorst { get; init; }

    public bool IsLowerBound => Unquantified.Count > 0;

    public Rate? Tolerable => Model.Hazard.Tolerable;

    public HazardVerdict Verdict =>
        Tolerable is not { PerHour: var limit } ? HazardVerdict.NoLimit
        : Frequency > limit ? HazardVerdict.Exceeded
        : Frequency is null || IsLowerBound || FrequencyWorst > limit ? HazardVerdict.NotShown
        : HazardVerdict.Tolerable;

    public double UnreviewedChains => Model.UnreviewedChains;

    public IReadOnlyList<string> Unquantified { get; } =
    [.. Model.Unquantified.Select(each => each.Name).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The failures of single items that cause the hazard alone.</summary>
    public required IReadOnlyList<string> SinglePoints { get; init; }

    public required IReadOnlyList<SharedItem> SharedItems { get; init; }

    public required IReadOnlyList<HazardCutSet> CutSets { get; init; }

    /// <summary>From the most important.</summary>
    public required IReadOnlyDictionary<string, EventImportance> Importance { get; init; }

    [JsonIgnore]
    public string VerdictText =>
        Verdict switch
        {
            HazardVerdict.Tolerable => "tolerable",
            HazardVerdict.Exceeded => "not tolerable",
            HazardVerdict.NotShown => "not shown tolerable",
            _ => Tree is null ? "no cause found"
            : Frequency is null ? "not quantified"
            : IsLowerBound ? "lower bound"
            : "no limit set",
        };

    [JsonIgnore]
    public Headline Headline =>
        new(
            "hazard",
            Model.Hazard.Name,
            "frequency (/y)",
            Frequency * Duration.HoursPerYear,
            Tolerable?.PerYear,
            VerdictText,
            Missed: Verdict is HazardVerdict.Exceeded or HazardVerdict.NotShown || Tree is null
        );
}
