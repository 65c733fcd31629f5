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
    private Pair[] pairs = new Pair[64];

    // The pairs by hash, with open addressing. Only the part under the mask is in use, so a small operation clears
    // little.
    private int[] slots = [];
    private int mask;
    private double[] probabilities = [0, 1];
    private int count,
        measured = 1;

    /// <summary>How many pairs have been left out so far. While it is 0, every result is exact.</summary>
    public long Pruned { get; private set; }

    /// <summary>To be called when the diagram's nodes have been renumbered.</summary>
    public void Forget() => measured = 1;

    public int And(int f, int g, double threshold, bool fromAbove)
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

    private int Level(int f, int g) => Math.Min(bdd[f >> 1].Variable, bdd[g >> 1].Variable);

    // An answer is an edge, or the complement of the index of a pair that will give one.
    private int Resolve(int answer) => answer >= 0 ? answer : pairs[~answer].Result;

    private int Request(int f, int g, double reach)
    {
        (f, g) = (Math.Min(f, g), Math.Max(f, g));
        if (f <= Bdd.True || (f ^ g) <= 1)
        {
            return f == Bdd.True || f == g ? g : Bdd.False;
        }

        if (2 * count > mask)
        {
            Rehash(4 * (mask + 1));
        }

        ref var index = ref Slot(f, g);
        index = index == 0 ? Add(f, g) : index;
        pairs[index].Reach += reach;
        return ~index;
    }

    private ref int Slot(int f, int g)
    {
        var position = (int)(((((ulong)f << 32) | (uint)g) * 0x9E3779B97F4A7C15) >> 34) & mask;
        while (slots[position] != 0 && (pairs[slots[position]].First != f || pairs[slots[position]].Second != g))
        {
            position = (position + 1) & mask;
        }

        return ref slots[position];
    }

    private void Rehash(int size)
    {
        (slots, mask) = (size > slots.Length ? new int[size] : slots, size - 1);
        Array.Clear(slots, 0, size);
        for (var index = 1; index < count; index++)
        {
            Slot(pairs[index].First, pairs[index].Second) = index;
        }
    }

    private int Add(int f, int g)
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
        pairs[count] = new Pair
        {
            First = f,
            Second = g,
            Next = heads[level],
        };
        return heads[level] = count++;
    }

    private void Expand(int index, int level, double threshold, bool fromAbove)
    {
        var (f, g, reach) = (pairs[index].First, pairs[index].Second, pairs[index].Reach);
        var (rarer, other) = probabilities[f] < probabilities[g] ? (f, g) : (g, f);
        var error = fromAbove ? Math.Min(probabilities[rarer], probabilities[other ^ 1]) : probabilities[rarer];
        if (reach * error < threshold)
        {
            pairs[index].Result = fromAbove ? rarer : Bdd.False;
            Pruned++;
            return;
        }

        var low = Request(Branch(f, level, high: false), Branch(g, level, high: false), reach * (1 - chances[level]));
        var high = Request(Branch(f, level, high: true), Branch(g, level, high: true), reach * chances[level]);
        (pairs[index].Low, pairs[index].High) = (low, high);
        visited.Add(index);
    }

    private int Branch(int edge, int level, bool high) =>
        bdd[edge >> 1] is var node && node.Variable == level ? (high ? node.High : node.Low) ^ (edge & 1) : edge;

    private void Measure()
    {
        if (probabilities.Length < 2 * bdd.Count)
        {
            budget.Require(2L * sizeof(double) * bdd.Capacity);
            Array.Resize(ref probabilities, 2 * bdd.Capacity);
        }

        for (var edge = 2 * measured; edge < 2 * bdd.Count; edge++)
        {
            var (level, low, high) = bdd[edge >> 1];
            probabilities[edge] =
                (chances[level] * probabilities[high ^ (edge & 1)])
                + ((1 - chances[level]) * probabilities[low ^ (edge & 1)]);
        }

        measured = bdd.Count;
    }

    private struct Pair
    {
        public int First,
            Second,
            Low,
            High,
            Next,
            Result;
        public double Reach;
    }
}
