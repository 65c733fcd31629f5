namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>Walks every set of a family, depth first, and leaves out the branches in which no set passes the truncation.</summary>
internal sealed unsafe class Enumeration(SetGraph graph, double[] probabilities, Truncation truncation, CancellationToken cancellation)
{
    private readonly double[] best = graph.BestProbabilities(probabilities);
    private readonly int[] leastOrders = graph.LeastOrders();
    private readonly int[] chosen = new int[probabilities.Length];

    public void Run(CutSetVisitor visit) => DeepStack.Run(probabilities.Length, () =>
    {
        var nothing = new Pending(Zbdd.Empty, null, 1, 0);
        Walk(graph.Root, &nothing, 0, 1, visit);
        return true;
    });

    private void Walk(int item, Pending* rest, int order, double probability, CutSetVisitor visit)
    {
        while (best[item] >= 0 && truncation.Admits(order + leastOrders[item] + rest->Order, probability * best[item] * rest->Best))
        {
            if (item >= graph.FirstNode)
            {
                var (variable, low, high) = graph.Items[item];
                if (best[high] >= 0)
                {
                    var after = new Pending(high, rest, best[high] * rest->Best, leastOrders[high] + rest->Order);
                    Walk(variable, &after, order, probability, visit);
                }

                item = low;
                continue;
            }

            if (item != Zbdd.Base)
            {
                chosen[order++] = item - SetGraph.FirstEvent;
                probability *= best[item];
            }

            if (rest->Next is null)
            {
                cancellation.ThrowIfCancellationRequested();
                visit(chosen.AsSpan(0, order), probability);
                return;
            }

            item = rest->Item;
            rest = rest->Next;
        }
    }

    /// <summary>The items from each of which a set is still to be chosen, as a list on the stack, with the best that they can give.</summary>
    private readonly struct Pending(int item, Pending* next, double best, int order)
    {
        public int Item { get; } = item;

        public Pending* Next { get; } = next;

        public double Best { get; } = best;

        public int Order { get; } = order;
    }
}
