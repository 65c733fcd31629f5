using Parapet.Core.FaultTrees.CutSets;

namespace Parapet.Core.FaultTrees.Results;

/// <summary>Proven limits on a probability.</summary>
internal sealed record Bounds(double Lower, double Upper)
{
    /// <summary>A share of the value that is far more than sums of positive terms can lose to rounding.</summary>
    public const double Rounding = 1e-10;

    public static Bounds AllowingForRounding(double lower, double upper) =>
        new(lower * (1 - Rounding), Math.Min(1, upper * (1 + Rounding)));
}

/// <summary>How probable a top event or a sequence is.</summary>
internal abstract record ProbabilityResult
{
    /// <summary>Exact, at the mission time.</summary>
    public double? Probability { get; init; }

    /// <summary>In place of the probability, when the exact diagram does not fit.</summary>
    public Bounds? Bounds { get; init; }

    public bool HasPeriodicTests { get; init; }

    /// <summary>Null if nothing changes with time.</summary>
    public TimeProfile? Profile { get; init; }
}

/// <summary>What was found for one top event. Whatever was not asked for, or could not be found, is null.</summary>
/// <param name="Tree">The tree, with only the events and gates that it uses.</param>
internal sealed record TreeResult(FaultTree Tree) : ProbabilityResult
{
    /// <summary>Each event's probability at the mission time; null if any event has no data.</summary>
    public double[]? Events { get; init; }

    public CutSetResult? CutSets { get; init; }

    public IReadOnlyList<Importance>? Importance { get; init; }

    public SampleSummary? Uncertainty { get; init; }

    /// <summary>The uncertainty of the mean over the mission, for trees with periodic tests.</summary>
    public SampleSummary? UncertaintyOfMean { get; init; }
}

/// <summary>A tree's minimal cut sets, within the truncation that was asked for.</summary>
/// <param name="Total">How many there are with no truncation.</param>
/// <param name="Truncation">Which of them are counted and listed.</param>
/// <param name="ByOrder">How many there are of each order.</param>
/// <param name="Listed">The most probable, in falling order.</param>
/// <param name="Stream">All of them, if all were asked for and they are too many to sort.</param>
internal sealed record CutSetResult(
    double Total,
    Truncation Truncation,
    double[] ByOrder,
    IReadOnlyList<CutSet> Listed,
    PackedCutSets? Stream
)
{
    public double Count => ByOrder.Sum();
}

/// <summary>
/// Cut sets that have been found, packed as a graph since they may be billions. Reading them solves nothing.
/// </summary>
/// <param name="Graph">The sets.</param>
/// <param name="Weights">The events' probabilities, or equal weights where data is missing.</param>
/// <param name="Truncation">Which of them are read.</param>
internal sealed record PackedCutSets(SetGraph Graph, double[] Weights, Truncation Truncation)
{
    public CutSetCursor Open(CancellationToken cancellation) => new(Graph, Weights, Truncation, cancellation);
}

/// <summary>The probability of a sequence, given its initiating event.</summary>
internal sealed record SequenceResult(string Initiator, string Name) : ProbabilityResult;

/// <summary>What was found for a whole model.</summary>
internal sealed record ModelResult(
    AnalysisOptions Options,
    IReadOnlyList<TreeResult> Trees,
    IReadOnlyList<SequenceResult> Sequences
);
