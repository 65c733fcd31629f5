namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// A cursor over the sets of a family, depth first. It leaves out the branches in which no set passes the truncation.
/// </summary>
internal sealed class Enumeration
{
    private readonly SetGraph graph;
    private readonly Truncation truncation;
    private readonly bool takesAll;
    private readonly CancellationToken cancellation;
    private readonly double[] best;
    private readonly int[] leastOrders,
        chosen;

    // Both grow by at most one for each node on the way down, and a way down meets each event or module once.
    private readonly Choice[] choices;
    private readonly Pending[] pending;
    private int depth,
        order;

    public Enumeration(SetGraph graph, double[] probabilities, Truncation truncation, CancellationToken cancellation)
    {
        (this.graph, this.truncation, this.cancellation) = (graph, truncation, cancellation);
        takesAll = truncation is { MaxOrder: int.MaxValue, CutOff: 0 };
        (best, leastOrders, chosen) = (
            graph.BestProbabilities(probabilities),
            graph.LeastOrders(),
            new int[probabilities.Length]
        );
        (choices, pending) = (new Choice[graph.Sources + 1], new Pending[graph.Sources + 1]);
        pending[0] = new Pending(Zbdd.Empty, 0, 1, 0);
        choices[depth++] = new Choice(graph.Root, 0, 0, 1);
    }

    /// <summary>The current set, in no particular order. It is valid until the next move.</summary>
    public ReadOnlySpan<int> Events => chosen.AsSpan(0, order);

    /// <summary>How many of its first events are those of the set before, in the same places.</summary>
    public int Unchanged { get; private set; }

    public double Probability { get; private set; }

    public bool MoveNext()
    {
        cancellation.ThrowIfCancellationRequested();
        Unchanged = order;
        while (depth > 0)
        {
            Unchanged = Math.Min(Unchanged, choices[--depth].Order);
            if (Descend())
            {
                return true;
            }
        }

        return false;
    }

    // Takes up the choice that has just left the stack, and follows high branches to a whole set or a dead end.
    private bool Descend()
    {
        var (item, rest, size, probability) = choices[depth];
        var (items, firstNode) = (graph.Items, graph.FirstNode);
        while (
            best[item] >= 0
            && (
                takesAll
                || truncation.Admits(
                    size + leastOrders[item] + pending[rest].Order,
                    probability * best[item] * pending[rest].Best
                )
            )
        )
        {
            if (item >= firstNode)
            {
                var (variable, low, high) = items[item];
                if (variable >= firstNode || variable < SetGraph.FirstEvent)
                {
                    choices[depth++] = new Choice(low, rest, size, probability);
                    pending[depth] = new Pending(
                        high,
                        rest,
                        best[high] * pending[rest].Best,
                        leastOrders[high] + pending[rest].Order
                    );
                    (item, rest) = (best[high] < 0 ? Zbdd.Empty : variable, depth);
                    continue;
                }

                // An event, unlike a module, is chosen at once and leaves nothing pending.
                choices[depth] = new Choice(low, rest, size, probability);
                depth += low == Zbdd.Empty ? 0 : 1;
                chosen[size++] = variable - SetGraph.FirstEvent;
                (item, probability) = (high, probability * best[variable]);
                continue;
            }

            if (item != Zbdd.Base)
            {
                chosen[size++] = item - SetGraph.FirstEvent;
                probability *= best[item];
            }

            if (rest == 0)
            {
                (order, Probability) = (size, probability);
                return true;
            }

            (item, rest) = (pending[rest].Item, pending[rest].Next);
        }

        return false;
    }

    /// <summary>A low branch to come back to, with the state at the time.</summary>
    private readonly record struct Choice(int Item, int Rest, int Order, double Probability);

    /// <summary>
    /// A link of the list of items from each of which a set is still to be chosen, with the best that they can give
    /// together.
    /// </summary>
    private readonly record struct Pending(int Item, int Next, double Best, int Order);
}
