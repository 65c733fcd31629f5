namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// A cursor over the sets of a family, depth first. It leaves out the branches in which no set passes the truncation.
/// </summary>
internal sealed class CutSetCursor
{
    private readonly SetGraph graph;
    private readonly Truncation truncation;
    private readonly bool takesAll;
    private readonly CancellationToken cancellation;
    private readonly double[] best;
    private readonly int[] leastOrders;
    private readonly int[] chosen;

    // Both grow by at most one for each node on the way down, and a way down meets each event or module once.
    private readonly Alternative[] choices;
    private readonly Pending[] pending;
    private int depth;
    private int order;

    public CutSetCursor(SetGraph graph, double[] probabilities, Truncation truncation, CancellationToken cancellation)
    {
        this.graph = graph;
        this.truncation = truncation;
        this.cancellation = cancellation;
        takesAll = truncation.TakesAll;
        best = graph.BestProbabilities(probabilities);
        leastOrders = graph.LeastOrders();
        chosen = new int[probabilities.Length];
        choices = new Alternative[graph.Sources + 1];
        pending = new Pending[graph.Sources + 1];
        pending[0] = new Pending(SetGraph.NoSets, 0, 1, 0);
        choices[depth++] = new Alternative(graph.Root, 0, 0, 1);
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
        var items = graph.Items;
        var firstNode = graph.FirstNode;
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
                    choices[depth++] = new Alternative(low, rest, size, probability);
                    pending[depth] = new Pending(
                        high,
                        rest,
                        best[high] * pending[rest].Best,
                        leastOrders[high] + pending[rest].Order
                    );
                    item = best[high] < 0 ? SetGraph.NoSets : variable;
                    rest = depth;
                    continue;
                }

                // An event, unlike a module, is chosen at once and leaves nothing pending.
                choices[depth] = new Alternative(low, rest, size, probability);
                depth += low == SetGraph.NoSets ? 0 : 1;
                chosen[size++] = variable - SetGraph.FirstEvent;
                item = high;
                probability = probability * best[variable];
                continue;
            }

            if (item != SetGraph.EmptySet)
            {
                chosen[size++] = item - SetGraph.FirstEvent;
                probability *= best[item];
            }

            if (rest == 0)
            {
                order = size;
                Probability = probability;
                return true;
            }

            item = pending[rest].Item;
            rest = pending[rest].Next;
        }

        return false;
    }

    /// <summary>A low branch to come back to, with the state at the time.</summary>
    private readonly record struct Alternative(int Item, int Rest, int Order, double Probability);

    /// <summary>
    /// A link of the list of items from each of which a set is still to be chosen, with the best that they can give
    /// together.
    /// </summary>
    private readonly record struct Pending(int Item, int Next, double Best, int Order);
}
