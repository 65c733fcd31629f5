using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// A minimal cut set: its events' indices in ascending order, and the product of their probabilities.
/// </summary>
internal sealed record CutSet(int[] Events, double Probability)
{
    /// <summary>The phase or the path that it belongs to, if there are several.</summary>
    public string? Case { get; init; }
}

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

    public bool TakesAll => MaxOrder == int.MaxValue && CutOff == 0;

    // A set exactly at the cut-off stays in, however its product rounds.
    public bool Admits(int order, double probability) => order <= MaxOrder && probability >= CutOff * (1 - 1e-12);
}

/// <summary>
/// The minimal cut sets of a tree, held as one zero-suppressed diagram for each module and never as a list. Immutable.
/// </summary>
internal sealed class CutSetFamily
{
    public CutSetFamily(int eventCount, IReadOnlyList<ModuleDiagram> modules)
    {
        EventCount = eventCount;
        Modules = modules;
        Graph = new SetGraph(eventCount, modules);
        Count = Graph.Count();
    }

    /// <summary>
    /// Exact up to 2^53, and rounded above that. A top that is always true has one cut set, which is empty.
    /// </summary>
    public double Count { get; }

    public int EventCount { get; }

    public IReadOnlyList<ModuleDiagram> Modules { get; }

    public SetGraph Graph { get; }

    public static CutSetFamily Of(int eventCount, IReadOnlyList<ModuleDiagram> functions, Budget budget)
    {
        var families = new ModuleDiagram[functions.Count];
        for (var index = 0; index < families.Length; index++)
        {
            families[index] = Minimisation.Run(functions[index], budget);
        }

        return new CutSetFamily(eventCount, families);
    }

    /// <summary>How many sets have each number of events, indexed by that number.</summary>
    public double[] CountByOrder() => Graph.CountByOrder();

    /// <summary>The same within a truncation. A cut-off on probability has to visit each set that passes it.</summary>
    public double[] CountByOrder(ReadOnlySpan<double> probabilities, Truncation truncation, Budget budget)
    {
        const int setsBetweenChecks = 1 << 16;
        var counts = CountByOrder();
        counts = counts.Length > truncation.MaxOrder ? counts[..(truncation.MaxOrder + 1)] : counts;
        if (truncation.CutOff > 0)
        {
            Array.Clear(counts);
            var sets = Enumerate(probabilities, truncation, budget.Cancellation);
            for (var seen = 0L; sets.MoveNext(); seen++)
            {
                counts[sets.Events.Length]++;
                if (seen % setsBetweenChecks == 0)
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
    public IReadOnlyList<CutSet> MostProbable(
        int count,
        ReadOnlySpan<double> probabilities,
        Truncation? truncation,
        Budget budget
    ) => new BestFirstSearch(Graph, probabilities.ToArray(), truncation ?? Truncation.None, budget).Take(count);

    /// <summary>Streams the sets in the diagram's order, in memory that does not grow with their number.</summary>
    public CutSetCursor Enumerate(
        ReadOnlySpan<double> probabilities,
        Truncation? truncation = null,
        CancellationToken cancellation = default
    ) => new(Graph, probabilities.ToArray(), truncation ?? Truncation.None, cancellation);

    /// <inheritdoc cref="Enumerate"/>
    public void ForEach(
        ReadOnlySpan<double> probabilities,
        CutSetVisitor visit,
        Truncation? truncation = null,
        CancellationToken cancellation = default
    )
    {
        for (var sets = Enumerate(probabilities, truncation, cancellation); sets.MoveNext();)
        {
            visit(sets.Events, sets.Probability);
        }
    }

    /// <summary>The family without the sets that hold two or more events of any one group.</summary>
    public CutSetFamily WithoutExclusive(IEnumerable<IReadOnlyCollection<int>> groups, Budget budget) =>
        new(EventCount, [Exclusion.Run(EventCount, Modules, groups, budget)]);
}
