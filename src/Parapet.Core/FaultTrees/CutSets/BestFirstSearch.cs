using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// Finds the most probable sets without listing the rest. It follows the best branch down to a whole set, and queues
/// every branch that it passes by under the probability of the best set in it, which is known exactly.
/// </summary>
internal sealed class BestFirstSearch(SetGraph graph, double[] probabilities, Truncation truncation, Budget budget)
{
    private const int BytesPerBranch = 160;

    private readonly double[] best = graph.BestProbabilities(probabilities);
    private readonly int[] leastOrders = graph.LeastOrders();
    private readonly PriorityQueue<PartialSet, PartialSet> queue = new(Comparer<PartialSet>.Create(Compare));
    private int made;

    public IReadOnlyList<CutSet> Take(int count)
    {
        var found = new List<CutSet>();
        Queue(new PartialSet(null, Push(graph.Root, null), made++));
        while (found.Count < count && queue.TryDequeue(out var branch, out _))
        {
            budget.Check();
            budget.Require((long)(queue.Count + found.Count) * BytesPerBranch);
            if (Complete(branch) is { } cutSet)
            {
                found.Add(cutSet);
            }
        }

        found.Sort(Compare);
        return found;
    }

    private static int Compare(PartialSet a, PartialSet b)
    {
        if (a.Best != b.Best)
        {
            return b.Best.CompareTo(a.Best);
        }

        return a.Order != b.Order ? a.Order - b.Order : b.Serial - a.Serial;
    }

    /// <summary>The more probable set comes first, then the shorter, then that with the earlier event.</summary>
    public static int Compare(CutSet a, CutSet b)
    {
        if (a.Probability != b.Probability)
        {
            return b.Probability.CompareTo(a.Probability);
        }

        if (a.Events.Length != b.Events.Length)
        {
            return a.Events.Length - b.Events.Length;
        }

        var same = 0;
        while (same < a.Events.Length && a.Events[same] == b.Events[same])
        {
            same++;
        }

        return same == a.Events.Length ? 0 : a.Events[same] - b.Events[same];
    }

    private CutSet? Complete(PartialSet branch)
    {
        while (branch.Pending is { Item: var item, Next: var rest })
        {
            if (item < graph.FirstNode)
            {
                branch = new PartialSet(
                    item == SetGraph.EmptySet ? branch.Chosen : Push(item, branch.Chosen),
                    rest,
                    made++
                );
                continue;
            }

            var node = graph.Items[item];
            var with = new PartialSet(branch.Chosen, Push(node.Variable, Push(node.High, rest)), made++);
            var without = new PartialSet(branch.Chosen, Push(node.Low, rest), made++);
            var isBetterWith = Compare(with, without) < 0;
            branch = isBetterWith ? with : without;
            Queue(isBetterWith ? without : with);
            if (!IsWanted(branch))
            {
                return null;
            }
        }

        var events = new List<int>();
        for (var link = branch.Chosen; link is not null; link = link.Next)
        {
            events.Add(link.Item - SetGraph.FirstEvent);
        }

        events.Sort();
        var probability = 1.0;
        events.ForEach(index => probability *= probabilities[index]);
        return new CutSet([.. events], probability);
    }

    private bool IsWanted(PartialSet branch) => branch.Best >= 0 && truncation.Admits(branch.Order, branch.Best);

    private void Queue(PartialSet branch)
    {
        if (IsWanted(branch))
        {
            queue.Enqueue(branch, branch);
        }
    }

    private ItemList Push(int item, ItemList? next) =>
        new(item, next, Times(best[item], next?.Best ?? 1), leastOrders[item] + (next?.Order ?? 0));

    // "No set" stays negative even beside a probability of zero.
    private static double Times(double a, double b) => a < 0 || b < 0 ? -1 : a * b;

    /// <summary>
    /// A list of items that shares its tail, with the best probability and least order of the product of them all.
    /// </summary>
    private sealed record ItemList(int Item, ItemList? Next, double Best, int Order);

    /// <summary>The events chosen so far, and the items from each of which a set is still to be chosen.</summary>
    private sealed record PartialSet(ItemList? Chosen, ItemList? Pending, int Serial)
    {
        public double Best { get; } = Times(Chosen?.Best ?? 1, Pending?.Best ?? 1);

        public int Order { get; } = (Chosen?.Order ?? 0) + (Pending?.Order ?? 0);
    }
}
