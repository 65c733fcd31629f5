using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// An AND that errs on a chosen side. It goes down level by level, so it knows how probable it is to reach each pair of
/// nodes. A pair that can add less than the threshold to the error is not followed: from below it is false, and from
/// above the rarer of the two. The probabilities only steer the pruning; the result is a bound whatever they are.
/// </summary>
internal sealed class PrunedConjunction(Bdd bdd, double[] chances, Budget budget)
{
    private const int BytesPerPair = 140;
    private const int PairsBetweenChecks = 1 << 14;

    private readonly List<int> visited = [];
    private readonly int[] heads = new int[chances.Length];
    private OperandPair[] pairs = new OperandPair[64];

    // The pairs by hash, with open addressing. Only the part under the mask is in use, so a small operation clears
    // little.
    private int[] slots = [];
    private int mask;
    private double[] probabilities = [0, 1];
    private int count;
    private int measured = 1;

    /// <summary>How many pairs have been left out so far. While it is 0, every result is exact.</summary>
    public long Pruned { get; private set; }

    /// <summary>To be called when the diagram's nodes have been renumbered.</summary>
    public void Forget() => measured = 1;

    public Edge And(Edge f, Edge g, double threshold, bool fromAbove)
    {
        Measure();
        visited.Clear();
        count = 1;
        Rehash(64);
        var root = Request(f, g, 1);
        for (var level = 0; level < heads.Length; level++)
        {
            for (; heads[level] != 0; heads[level] = pairs[heads[level]].Next)
            {
                Expand(heads[level], level, threshold, fromAbove);
            }
        }

        for (var i = visited.Count - 1; i >= 0; i--)
        {
            ref var pair = ref pairs[visited[i]];
            pair.Result = bdd.Decide(Level(pair.First, pair.Second), Resolve(pair.Low), Resolve(pair.High));
        }

        return Resolve(root);
    }

    private int Level(Edge f, Edge g) => Math.Min(bdd[f.Node].Variable, bdd[g.Node].Variable);

    private Edge Resolve(PairResult answer) => answer.Pair == 0 ? answer.Known : pairs[answer.Pair].Result;

    private PairResult Request(Edge f, Edge g, double reach)
    {
        if (f.Index > g.Index)
        {
            (f, g) = (g, f);
        }

        if (f.IsConstant || f.Node == g.Node)
        {
            return new PairResult(f == Edge.True || f == g ? g : Edge.False, Pair: 0);
        }

        if (2 * count > mask)
        {
            Rehash(4 * (mask + 1));
        }

        ref var index = ref Slot(f, g);
        index = index == 0 ? Add(f, g) : index;
        pairs[index].Reach += reach;
        return new PairResult(Edge.Unfinished, index);
    }

    private ref int Slot(Edge f, Edge g)
    {
        var position = (int)(((((ulong)f.Index << 32) | (uint)g.Index) * 0x9E3779B97F4A7C15) >> 34) & mask;
        while (slots[position] != 0 && (pairs[slots[position]].First != f || pairs[slots[position]].Second != g))
        {
            position = (position + 1) & mask;
        }

        return ref slots[position];
    }

    private void Rehash(int size)
    {
        slots = size > slots.Length ? new int[size] : slots;
        mask = size - 1;
        Array.Clear(slots, 0, size);
        for (var index = 1; index < count; index++)
        {
            Slot(pairs[index].First, pairs[index].Second) = index;
        }
    }

    private int Add(Edge f, Edge g)
    {
        if (count % PairsBetweenChecks == 0)
        {
            budget.Check();
            budget.Require((long)count * BytesPerPair);
        }

        if (count == pairs.Length)
        {
            Array.Resize(ref pairs, 2 * count);
        }

        var level = Level(f, g);
        pairs[count] = new OperandPair
        {
            First = f,
            Second = g,
            Next = heads[level],
        };
        return heads[level] = count++;
    }

    private void Expand(int index, int level, double threshold, bool fromAbove)
    {
        var f = pairs[index].First;
        var g = pairs[index].Second;
        var reach = pairs[index].Reach;
        var rarer = probabilities[f.Index] < probabilities[g.Index] ? f : g;
        var other = rarer == f ? g : f;
        var error = fromAbove
            ? Math.Min(probabilities[rarer.Index], probabilities[(!other).Index])
            : probabilities[rarer.Index];
        if (reach * error < threshold)
        {
            pairs[index].Result = fromAbove ? rarer : Edge.False;
            Pruned++;
            return;
        }

        var low = Request(
            Cofactor(f, level, high: false),
            Cofactor(g, level, high: false),
            reach * (1 - chances[level])
        );
        var high = Request(Cofactor(f, level, high: true), Cofactor(g, level, high: true), reach * chances[level]);
        pairs[index].Low = low;
        pairs[index].High = high;
        visited.Add(index);
    }

    private Edge Cofactor(Edge edge, int level, bool high)
    {
        var node = bdd[edge.Node];
        if (node.Variable != level)
        {
            return edge;
        }

        return (high ? node.High : node.Low).Under(edge);
    }

    private void Measure()
    {
        if (probabilities.Length < 2 * bdd.Count)
        {
            budget.Require(2L * sizeof(double) * bdd.Capacity);
            Array.Resize(ref probabilities, 2 * bdd.Capacity);
        }

        for (var index = 2 * measured; index < 2 * bdd.Count; index++)
        {
            var edge = Edge.AtIndex(index);
            var (level, low, high) = bdd[edge.Node];
            probabilities[index] =
                (chances[level] * probabilities[high.Under(edge).Index])
                + ((1 - chances[level]) * probabilities[low.Under(edge).Index]);
        }

        measured = bdd.Count;
    }

    /// <summary>The pair that will give a result, or no pair (0) and a result that is known at once.</summary>
    private readonly record struct PairResult(Edge Known, int Pair);

    private struct OperandPair
    {
        public Edge First;
        public Edge Second;
        public PairResult Low;
        public PairResult High;
        public int Next;
        public Edge Result;
        public double Reach;
    }
}
