using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Execution;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// Improves a contraction tree by simulated annealing (Kalachev, Panteleev and Yung). A move turns (A·B)·C into
/// (A·C)·B, and a worse tree is accepted with the probability (old cost / new cost)^β. Effort is counted in moves and
/// not in time, so the plan is the same on every machine.
/// </summary>
internal sealed unsafe class Annealing
{
    private const int Stages = 100;
    private const int Thresholds = 1 << 10;
    private const double LastBeta = 14;

    private readonly ContractionTree start;
    private readonly SeededRandom random;

    // By node. A subtree that only makes its tables smaller is never taken apart, and is not among the movable nodes.
    private readonly int[] lefts;
    private readonly int[] rights;
    private readonly int[] ranks;
    private readonly double[] costs;
    private readonly bool[] isMovable;
    private readonly int[] movable;

    // By node, its open indices as a set of bits. Only the indices that a movable node handles have a bit.
    private readonly List<int> indexOfBit = [];
    private readonly int words;
    private readonly ulong[] sets;
    private readonly ulong[] gateBits;

    /// <param name="tree">Where to start.</param>
    /// <param name="firstGateIndex">
    /// Indices from this on stand for unsplit gates. See <see cref="GateNetwork"/>.
    /// </param>
    /// <param name="frozenRank">Subtrees whose tables have no more indices than this are left as they are.</param>
    /// <param name="seed">Of the random moves.</param>
    public Annealing(ContractionTree tree, int firstGateIndex, int frozenRank, int seed)
    {
        start = tree;
        random = new SeededRandom(seed);
        var open = tree.FindOpenIndices([]);
        ranks = Array.ConvertAll(open, indices => indices.Length);
        lefts = new int[tree.Count];
        rights = new int[tree.Count];
        costs = new double[tree.Count];
        isMovable = new bool[tree.Count];
        for (var node = tree.Leaves.Length; node < tree.Count; node++)
        {
            var left = lefts[node] = tree.Left(node);
            var right = rights[node] = tree.Right(node);
            var grows = ranks[node] > Math.Max(frozenRank, Math.Max(ranks[left], ranks[right]));
            isMovable[node] = grows || isMovable[left] || isMovable[right];
        }

        movable = [.. Enumerable.Range(0, tree.Count).Where(node => isMovable[node]).Reverse()];
        int[] handled = [.. movable.SelectMany(node => new[] { lefts[node], rights[node] })];
        indexOfBit.AddRange(handled.SelectMany(node => open[node]).Distinct());
        var bitOfIndex = indexOfBit.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        words = (indexOfBit.Count / 64) + 1;
        sets = new ulong[tree.Count * words];
        gateBits = new ulong[words];
        foreach (var node in handled)
        {
            foreach (var index in open[node])
            {
                var bit = bitOfIndex[index];
                sets[(node * words) + (bit >> 6)] |= 1UL << bit;
                gateBits[bit >> 6] |= index >= firstGateIndex ? 1UL << bit : 0;
            }
        }

        UpdateCosts();
    }

    /// <summary>The indices that have been fixed.</summary>
    public List<int> Sliced { get; } = [];

    /// <summary>Of the movable nodes, over all slices.</summary>
    public double Cost => movable.Sum(node => costs[node]) * StepCost.Entries(Sliced.Count);

    /// <summary>The most indices of any movable table.</summary>
    public int Width => movable.Select(node => ranks[node]).DefaultIfEmpty().Max();

    public int MovableCount => movable.Length;

    /// <summary>Tries a move at each node so many times, while β rises from the value that is given.</summary>
    public void Run(int sweeps, double firstBeta, Budget budget)
    {
        var thresholds = new double[Thresholds];
        var stages = Math.Clamp(sweeps / 4, 1, Stages);
        for (var stage = 1; stage <= stages; stage++)
        {
            var beta = double.Lerp(firstBeta, LastBeta, (double)stage / stages);
            for (var i = 0; i < thresholds.Length; i++)
            {
                thresholds[i] = Math.Pow(random.Uniform(), -1 / beta);
            }

            for (var sweep = 0; sweep < sweeps / stages; sweep++)
            {
                budget.Check();
                Sweep(thresholds, (ulong)random.Below(int.MaxValue));
            }
        }
    }

    /// <summary>Fixes the index that is in the most entries of the largest tables.</summary>
    public void SliceOne()
    {
        var shares = new double[64 * words];
        var totalCost = movable.Sum(node => costs[node]);
        var totalSize = movable.Sum(node => StepCost.Entries(ranks[node]));
        foreach (var node in movable)
        {
            for (var word = 0; word < words; word++)
            {
                var inOperands = sets[(lefts[node] * words) + word] | sets[(rights[node] * words) + word];
                Credit(word, inOperands, costs[node] / totalCost);
                Credit(word, sets[(node * words) + word], StepCost.Entries(ranks[node]) / totalSize / 4);
            }
        }

        var chosen = Array.IndexOf(shares, shares.Max());
        Sliced.Add(indexOfBit[chosen]);
        for (var node = 0; node < ranks.Length; node++)
        {
            ref var word = ref sets[(node * words) + (chosen >> 6)];
            ranks[node] -= (int)((word >> chosen) & 1);
            word &= ~(1UL << chosen);
        }

        UpdateCosts();

        void Credit(int word, ulong bits, double share)
        {
            for (; bits != 0; bits &= bits - 1)
            {
                shares[(64 * word) + BitOperations.TrailingZeroCount(bits)] += share;
            }
        }
    }

    /// <summary>
    /// The tree as it stands. The dearer child of a node is contracted first, so fewer large tables wait.
    /// </summary>
    public ContractionTree ToTree()
    {
        var tree = new ContractionTree(start.Leaves, start.IndexCount);
        var totals = new double[costs.Length];
        return DeepStack.Run(costs.Length, () =>
        {
            AddUp(start.Count - 1);
            Copy(start.Count - 1);
            return tree;
        });

        double AddUp(int node) =>
            totals[node] = isMovable[node] ? costs[node] + AddUp(lefts[node]) + AddUp(rights[node]) : 0;

        int Copy(int node)
        {
            if (node < start.Leaves.Length)
            {
                return node;
            }

            return totals[lefts[node]] >= totals[rights[node]]
                ? tree.Join(Copy(lefts[node]), Copy(rights[node]))
                : tree.Join(Copy(rights[node]), Copy(lefts[node]));
        }
    }

    // A gate that is still open after it was met in both tables adds an index to the smaller: see GateNetwork.Split.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CostOf(int left, int right, int union, int result, int gatesInAll) =>
        StepCost.Of(Math.Max(left, right), Math.Min(left, right) + gatesInAll, union + gatesInAll, result);

    private void UpdateCosts()
    {
        foreach (var node in movable)
        {
            var union = 0;
            var gatesInAll = 0;
            for (var word = 0; word < words; word++)
            {
                var left = sets[(lefts[node] * words) + word];
                var right = sets[(rights[node] * words) + word];
                union += BitOperations.PopCount(left | right);
                gatesInAll += BitOperations.PopCount(left & right & sets[(node * words) + word] & gateBits[word]);
            }

            costs[node] = CostOf(ranks[lefts[node]], ranks[rights[node]], union, ranks[node], gatesInAll);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double[] thresholds, ulong state)
    {
        fixed (
            ulong* allSets = sets,
                gates = gateBits
        )
        {
            foreach (var parent in movable)
            {
                // Knuth's linear congruential generator, whose top bits choose the move and the threshold.
                state = (state * 6364136223846793005) + 1442695040888963407;
                var takesLeft = isMovable[lefts[parent]] && (!isMovable[rights[parent]] || state >> 63 == 0);
                var child = takesLeft ? lefts[parent] : rights[parent];
                if (isMovable[child])
                {
                    var stays = ((state >> 62) & 1) == 0 ? lefts[child] : rights[child];
                    TryMove(parent, child, stays, thresholds[(state >> 40) % Thresholds], allSets, gates);
                }
            }
        }
    }

    // The parent is (stays · leaves) · enters, and would become (stays · enters) · leaves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryMove(int parent, int child, int stays, double mostGrowth, ulong* allSets, ulong* gates)
    {
        var leaves = lefts[child] + rights[child] - stays;
        var enters = lefts[parent] + rights[parent] - child;
        var staysSet = allSets + (stays * words);
        var leavesSet = allSets + (leaves * words);
        var entersSet = allSets + (enters * words);
        var parentSet = allSets + (parent * words);
        int childUnion = 0,
            childRank = 0,
            childGates = 0,
            parentUnion = 0,
            parentGates = 0;
        for (var word = 0; word < words; word++)
        {
            var union = staysSet[word] | entersSet[word];
            var open = union & (leavesSet[word] | parentSet[word]);
            var openGates = open & gates[word];
            childUnion += BitOperations.PopCount(union);
            childRank += BitOperations.PopCount(open);
            childGates += BitOperations.PopCount(openGates & staysSet[word] & entersSet[word]);
            parentUnion += BitOperations.PopCount(open | leavesSet[word]);
            parentGates += BitOperations.PopCount(openGates & leavesSet[word] & parentSet[word]);
        }

        var childCost = CostOf(ranks[stays], ranks[enters], childUnion, childRank, childGates);
        var parentCost = CostOf(childRank, ranks[leaves], parentUnion, ranks[parent], parentGates);
        if (childCost + parentCost > mostGrowth * (costs[child] + costs[parent]))
        {
            return;
        }

        for (var word = 0; word < words; word++)
        {
            allSets[(child * words) + word] = (staysSet[word] | entersSet[word]) & (leavesSet[word] | parentSet[word]);
        }

        lefts[child] = stays;
        rights[child] = enters;
        lefts[parent] = child;
        rights[parent] = leaves;
        ranks[child] = childRank;
        costs[child] = childCost;
        costs[parent] = parentCost;
    }
}
