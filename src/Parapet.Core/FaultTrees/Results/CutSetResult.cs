using Parapet.Core.FaultTrees.CutSets;

namespace Parapet.Core.FaultTrees.Results;

/// <summary>Minimal cut sets, within the truncation that was asked for. Each case has its own.</summary>
/// <param name="Total">How many there are with no truncation; null if they were searched for, and not counted.</param>
/// <param name="Truncation">Which of them are counted and listed.</param>
/// <param name="ByOrder">How many there are of each order.</param>
/// <param name="Listed">The most probable, in falling order. A probability includes the factors of its case.</param>
/// <param name="Stream">All of them, case by case, if all were asked for and they are too many to sort.</param>
internal sealed record CutSetResult(
    double? Total,
    Truncation Truncation,
    double[] ByOrder,
    IReadOnlyList<CutSet> Listed,
    IReadOnlyList<PackedCutSets>? Stream
)
{
    /// <summary>Within the truncation; null if they were not counted.</summary>
    public double? Count
    {
        get
        {
            var count = 0.0;
            foreach (var ofOneOrder in ByOrder)
            {
                count += ofOneOrder;
            }

            return Total is null ? null : count;
        }
    }

    public bool IsEmpty => (Count ?? Listed.Count) == 0;
}

/// <summary>
/// The cut sets of one case, packed as a graph since they may be billions. Reading them solves nothing.
/// </summary>
/// <param name="Graph">The sets.</param>
/// <param name="Weights">The events' probabilities, or equal weights where data is missing.</param>
/// <param name="Truncation">Which of them are read.</param>
/// <param name="Events">For each event of the graph, its index in the result.</param>
/// <param name="Factor">What each set's probability is to be multiplied by.</param>
/// <param name="Case">The label of the case, if there are several.</param>
internal sealed record PackedCutSets(
    SetGraph Graph,
    double[] Weights,
    Truncation Truncation,
    int[] Events,
    double Factor,
    string? Case
)
{
    public CutSetCursor Open(CancellationToken cancellation) => new(Graph, Weights, Truncation, cancellation);
}
