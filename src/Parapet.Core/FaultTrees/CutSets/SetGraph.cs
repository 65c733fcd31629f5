using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>(Variable × High) ∪ Low, where all three are items of a <see cref="SetGraph"/>.</summary>
internal readonly record struct SetNode(int Variable, int Low, int High);

/// <summary>
/// The modules' families joined into one graph. Item 0 has no sets and item 1 the empty set; then come the events, each
/// a set of one. Every later item is (Variable × High) ∪ Low, where all three are earlier items: the variable is an
/// event or a whole module.
/// </summary>
internal sealed class SetGraph
{
    public const int NoSets = 0;
    public const int EmptySet = 1;
    public const int FirstEvent = 2;

    private readonly int[] roots;

    public SetGraph(int eventCount, IReadOnlyList<ModuleDiagram> modules)
    {
        FirstNode = FirstEvent + eventCount;
        Sources = eventCount + modules.Count;
        var count = FirstNode;
        foreach (var module in modules)
        {
            count += module.Nodes.Length - 1;
        }

        Items = new SetNode[count];
        roots = new int[modules.Count];
        var offset = FirstNode - 1;
        for (var m = 0; m < roots.Length; m++)
        {
            var (nodes, root, sources, _) = modules[m];
            for (var index = 1; index < nodes.Length; index++)
            {
                var source = sources[nodes[index].Variable];
                var variable = ItemOf(source);
                Items[offset + index] = new SetNode(variable, Item(nodes[index].Low), Item(nodes[index].High));
            }

            Root = roots[m] = Item(root);
            offset += nodes.Length - 1;
        }

        int Item(Edge edge) => edge.IsConstant ? edge.Index : offset + edge.Node;
    }

    public SetNode[] Items { get; }

    public int FirstNode { get; }

    public int Root { get; }

    /// <summary>The number of events and modules.</summary>
    public int Sources { get; }

    /// <summary>The item of an event or a module.</summary>
    public int ItemOf(int source) =>
        FirstEvent + source < FirstNode ? FirstEvent + source : roots[FirstEvent + source - FirstNode];

    public double Count()
    {
        var counts = new double[Items.Length];
        Numbers.Fill(counts, 1, EmptySet, FirstNode);
        for (var item = FirstNode; item < Items.Length; item++)
        {
            counts[item] = (counts[Items[item].Variable] * counts[Items[item].High]) + counts[Items[item].Low];
        }

        return counts[Root];
    }

    /// <summary>For each item, the probability of its most probable set; negative if it has no set.</summary>
    public double[] BestProbabilities(double[] events)
    {
        var best = new double[Items.Length];
        best[NoSets] = -1;
        best[EmptySet] = 1;
        events.CopyTo(best, FirstEvent);
        for (var item = FirstNode; item < Items.Length; item++)
        {
            var (variable, low, high) = Items[item];
            best[item] = Math.Max(best[low], best[variable] < 0 || best[high] < 0 ? -1 : best[variable] * best[high]);
        }

        return best;
    }

    /// <summary>For each item, the order of its smallest set.</summary>
    public int[] LeastOrders()
    {
        var least = new int[Items.Length];
        least[NoSets] = int.MaxValue / 4;
        Numbers.Fill(least, 1, FirstEvent, FirstNode);
        for (var item = FirstNode; item < Items.Length; item++)
        {
            least[item] = Math.Min(least[Items[item].Low], least[Items[item].Variable] + least[Items[item].High]);
        }

        return least;
    }

    public double[] CountByOrder()
    {
        // Each item has a polynomial whose first coefficient is for its least order. It is dropped after its last use.
        var least = LeastOrders();
        var lastUses = new int[Items.Length];
        var counts = new double[Items.Length][];
        Numbers.Fill(counts, [1], EmptySet, FirstNode);
        counts[NoSets] = [];
        for (var item = FirstNode; item < Items.Length; item++)
        {
            lastUses[Items[item].Variable] = lastUses[Items[item].Low] = lastUses[Items[item].High] = item;
        }

        Array.Clear(lastUses, 0, FirstNode);
        lastUses[Root] = 0;
        for (var item = FirstNode; item < Items.Length; item++)
        {
            var (variable, low, high) = Items[item];
            counts[item] = MultiplyAdd(
                counts[variable],
                counts[high],
                least[variable] + least[high] - least[item],
                counts[low],
                least[low] - least[item]
            );
            counts[variable] = lastUses[variable] == item ? [] : counts[variable];
            counts[low] = lastUses[low] == item ? [] : counts[low];
            counts[high] = lastUses[high] == item ? [] : counts[high];
        }

        return counts[Root].Length == 0 ? [] : [.. new double[least[Root]], .. counts[Root]];
    }

    private static double[] MultiplyAdd(double[] a, double[] b, int productShift, double[] c, int sumShift)
    {
        var productLength = a.Length == 0 || b.Length == 0 ? 0 : productShift + a.Length + b.Length - 1;
        var result = new double[Math.Max(productLength, c.Length == 0 ? 0 : sumShift + c.Length)];
        for (var i = 0; i < c.Length; i++)
        {
            result[sumShift + i] = c[i];
        }

        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
            {
                result[productShift + i + j] += a[i] * b[j];
            }
        }

        return result;
    }
}
