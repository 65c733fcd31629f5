using System.Text.Json.Serialization;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What gives a chain its orders.</summary>
internal enum ChainStatus
{
    Unreviewed,
    Structure,
    Rule,
    Invalid,
}

/// <summary>One way from a failure, a boundary deviation or another ordered event to an ordered event.</summary>
/// <param name="Steps">The events on it, from the ordered event back.</param>
/// <param name="Text">The same in plain words, from the cause on.</param>
/// <param name="Status">What gives it its orders.</param>
/// <param name="Causal">The order that it reaches with no further failure; null if it is invalid.</param>
/// <param name="Limiting">The highest order that it can reach; null if it is invalid.</param>
/// <param name="Unprotected">The loops that give no protection against it.</param>
/// <param name="Reason">Why it has these orders.</param>
/// <param name="CouldAdd">
/// If it is unreviewed, the most that a review could add to the frequency of a hazard, per hour.
/// </param>
internal sealed record CauseChain(
    IReadOnlyList<string> Steps,
    string Text,
    ChainStatus Status,
    int? Causal,
    int? Limiting,
    IReadOnlyList<string> Unprotected,
    string Reason,
    double? CouldAdd
)
{
    /// <summary>The event that a rule for it would name.</summary>
    [JsonIgnore]
    public string Via { get; init; } = "";
}

/// <summary>The chains of one ordered event: the unreviewed ones first, by how much they could matter.</summary>
/// <param name="HighestOrder">The top of its order set.</param>
/// <param name="Protection">The loops of order 1, order 2 and so on.</param>
/// <param name="ChainCount">How many it has, listed or not.</param>
/// <param name="UnreviewedChains">How many of them are unreviewed.</param>
/// <param name="Chains">Those that are listed.</param>
internal sealed record OrderedEvent(
    int HighestOrder,
    IReadOnlyList<IReadOnlyList<string>> Protection,
    double ChainCount,
    double UnreviewedChains,
    IReadOnlyList<CauseChain> Chains
);

/// <summary>Every cause chain of a plant with its orders, for review.</summary>
/// <param name="Events">By name, from the one with most at stake.</param>
/// <param name="Questions">What the review must answer, by hazard.</param>
internal sealed record ChainReview(
    IReadOnlyDictionary<string, OrderedEvent> Events,
    IReadOnlyDictionary<string, IReadOnlyList<ReviewQuestion>> Questions
)
{
    /// <summary>Shared among the ordered events.</summary>
    public const int MostListed = 20_000;

    /// <param name="plant">The plant.</param>
    /// <param name="notes">Takes the warnings and assumptions.</param>
    /// <param name="context">The limits, cancellation, progress and cache.</param>
    /// <param name="only">One ordered event; by default all.</param>
    /// <param name="place">Where that was given.</param>
    public static ChainReview Of(
        Plant plant,
        Notes notes,
        AnalysisContext context,
        Deviation? only = null,
        Place place = default
    ) => TreeExpander.Deep(() => new ChainListing(plant, notes, context).Review(only, place));
}
