using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// A minimal cut set: its events' indices in ascending order, and the product of their probabilities.
/// </summary>
internal sealed record CutSet(int[] Events, double Probability);

/// <summary>
/// Receives one cut set. The events are in no particular order, and the span is valid during the call only.
/// </summary>
internal delegate void CutSetVisitor(ReadOnlySpan<int> events, double probability);

/// <summary>Which cut sets are wanted. The default is all of them.</summary>
/// <param name="MaxOrder">The most events in a set.</param>
/// <param name="CutOff">The least probability of a set.</param>
internal sealed record Truncation(int MaxOrder = int.MaxValue, double CutOff = 0)
{
    public static Truncation None { get; } = new();

    // A set exactly at the cut-off stays in, however its product rounds.
    public bool Admits(int order, double probability) => order <= MaxOrder && probability >= CutOff * (1 - 1e-12);
}

/// <summary>
/// The minimal cut sets of a tree, held as one zero-suppressed diagram for each module and never as a list. Immutable.
/// </summary>
internal sealed class CutSetFamily
{
    private readonly Budget budget;

    private CutSetFamily(int eventCount, IReadOnlyList<ModuleDiagram> modules, Budget budget)
    {
        (EventCount, Modules, this.budget) = (eventCount, modules, budget);
        Graph = new SetGraph(eventCount, modules);
        Count = Graph.Count();
    }

    /// <summary>
    /// Exact up to 2^53, and rounded above that. A top that is always true has one cut set, which is empty.
    /// </summary>
    public double Count { get; }

    public int EventCount { get; }

    public IReadOnlyList<ModuleDiagram> Modules { get; }

    private SetGraph Graph { get; }

    public static CutSetFamily Of(DecisionDiagram diagram, Budget budget) =>
        new(diagram.EventCount, [.. diagram.Modules.Select(module => Minimisation.Run(module, budget))], budget);

    /// <summary>How many sets have each number of events, indexed by that number.</summary>
    public double[] CountByOrder() => Graph.CountByOrder();

    /// <summary>The same within a truncation. A cut-off on probability has to visit each set that passes it.</summary>
    public double[] CountByOrder(ReadOnlySpan<double> probabilities, Truncation truncation)
    {
        var counts = CountByOrder();
        counts = counts.Length > truncation.MaxOrder ? counts[..(truncation.MaxOrder + 1)] : counts;
        if (truncation.CutOff > 0)
        {
            Array.Clear(counts);
            for (var (sets, seen) = (Enumerate(probabilities, truncation), 0); sets.MoveNext(); seen++)
            {
                counts[sets.Events.Length]++;
                if ((ushort)seen == 0)
                {
                    budget.Check();
                }
            }
        }

        return counts;
    }

    /// <summary>
    /// The most probable sets, in falling order. Any weights of zero or more will do in place of probabilities.
    /// </summary>
    /// <remarks>
    /// A search long after the family was made needs its own budget, since the family's clock has run on.
    /// </remarks>
    public IReadOnlyList<CutSet> MostProbable(
        int count,
        ReadOnlySpan<double> probabilities,
        Truncation? truncation = null,
        Budget? ownBudget = null
    ) =>
        new BestFirstSearch(Graph, probabilities.ToArray(), truncation ?? Truncation.None, ownBudget ?? budget).Take(
            count
        );

    /// <summary>Streams the sets in the diagram's order, in memory that does not grow with their number.</summary>
    public Enumeration Enumerate(ReadOnlySpan<double> probabilities, Truncation? truncation = null) =>
        new(Graph, probabilities.ToArray(), truncation ?? Truncation.None, budget.Cancellation);

    /// <inheritdoc cref="Enumerate"/>
    public void ForEach(ReadOnlySpan<double> probabilities, CutSetVisitor visit, Truncation? truncation = null)
    {
        for (var sets = Enumerate(probabilities, truncation); sets.MoveNext();)
        {
            visit(sets.Events, sets.Probability);
        }
    }

    /// <summary>The family without the sets that hold two or more events of any one group.</summary>
    public CutSetFamily WithoutExclusive(IEnumerable<IReadOnlyCollection<int>> groups) =>
        new(EventCount, [Exclusion.Run(EventCount, Modules, groups, budget)], budget);
}
