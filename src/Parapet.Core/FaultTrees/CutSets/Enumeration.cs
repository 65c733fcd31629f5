namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>A cursor over the sets of a family, depth first. It leaves out the branches in which no set passes the truncation.</summary>
internal sealed class Enumeration
{
    private readonly SetGraph graph;
    private readonly Truncation truncation;
    private readonly CancellationToken cancellation;
    private readonly double[] best;
    private readonly int[] leastOrders, chosen;

    // Both grow by one for each node on the way down, and a way down meets each event or module once.
    private readonly Choice[] choices;
    private readonly Pending[] pending;
    private int depth, order;

    public Enumeration(SetGraph graph, double[] probabilities, Truncation truncation, CancellationToken cancellation)
    {
        (this.graph, this.truncation, this.cancellation) = (graph, truncation, cancellation);
        (best, leastOrders, chosen) = (graph.BestProbabilities(probabilities), graph.LeastOrders(), new int[probabilities.Length]);
        (choices, pending) = (new Choice[graph.Sources + 1], new Pending[graph.Sources + 1]);
        pending[0] = new Pending(Zbdd.Empty, 0, 1, 0);
        choices[depth++] = new Choice(graph.Root, 0, 0, 1);
    }

    /// <summary>The current set, in no particular order. It is valid until the next move.</summary>
    public ReadOnlySpan<int> Events => chosen.AsSpan(0, order);

    public double Probability { get; private set; }

    public bool MoveNext()
    {
        cancellation.ThrowIfCancellationRequested();
        while (depth > 0)
        {
            if (Descend(choices[--depth]))
            {
                return true;
            }
        }

        return false;
    }

    private bool Descend(Choice from)
    {
        var (item, rest, size, probability) = from;
        while (best[item] >= 0
            && truncation.Admits(size + leastOrders[item] + pending[rest].Order, probability * best[item] * pending[rest].Best))
        {
            if (item >= graph.FirstNode)
            {
                var (variable, low, high) = graph.Items[item];
                choices[depth++] = new Choice(low, rest, size, probability);
                pending[depth] = new Pending(high, rest, best[high] * pending[rest].Best, leastOrders[high] + pending[rest].Order);
                (item, rest) = (best[high] < 0 ? Zbdd.Empty : variable, depth);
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
    /// A link of the list of items from each of which a set is still to be chosen, with the best that they can give together.
    /// </summary>
    private readonly record struct Pending(int Item, int Next, double Best, int Order);
}
