using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>What a contraction gives.</summary>
/// <param name="Sum">The sum over all states of the product of all factors.</param>
/// <param name="Slopes">By factor of one index: the derivative of the sum by its two entries, side by side.</param>
internal sealed record Contracted(double Sum, double[] Slopes);

/// <summary>
/// A contraction that is ready to run. Some indices are sliced: each combination of their values is a job of its own,
/// with tables that fit the memory. The jobs go to all cores, and are added in a fixed order.
/// </summary>
internal sealed unsafe class ContractionPlan
{
    // Derivatives take about this many times the work of the sum alone.
    private const double ReverseCost = 3;
    private const int Alignment = 8;
    private const int MostBatches = 256;

    private readonly FactorNetwork network;
    private readonly int[] sliced;
    private readonly bool differentiates;
    private readonly List<Multiplication> steps = [];

    // By node of the tree: where its table lies in a worker's memory. The scratch room follows the tables.
    private readonly long[] starts;
    private readonly long scratchEntries;
    private long tableEntries;

    /// <param name="network">The tables and their order.</param>
    /// <param name="sliced">The indices to slice.</param>
    /// <param name="differentiates">Whether derivatives are found too, for which every table is kept.</param>
    public ContractionPlan(FactorNetwork network, int[] sliced, bool differentiates)
    {
        this.network = network;
        this.sliced = sliced;
        this.differentiates = differentiates;
        var tree = network.Tree;
        var layouts = tree.FindOpenIndices(sliced);
        Cost = StepCost.Of(tree, layouts) * SliceCount * (differentiates ? ReverseCost : 1);
        starts = new long[tree.Count];
        var freeByRank = new Dictionary<int, Stack<long>>();
        var roundings = tree.Leaves.Length + SliceCount;
        for (var node = 0; node < tree.Count; node++)
        {
            starts[node] = Free(node).TryPop(out var start) ? start : Allocate(layouts[node].Length);
            if (node < tree.Leaves.Length)
            {
                continue;
            }

            var isLeftSmaller = layouts[tree.Left(node)].Length < layouts[tree.Right(node)].Length;
            var sparse = isLeftSmaller ? tree.Left(node) : tree.Right(node);
            var dense = isLeftSmaller ? tree.Right(node) : tree.Left(node);
            var product = new TableProduct(layouts[sparse], layouts[dense], layouts[node]);
            layouts[node] = product.Layout;
            steps.Add(new Multiplication(product, sparse, dense, node));
            scratchEntries = Math.Max(scratchEntries, product.ScratchEntries);
            roundings += product.TermCount;
            if (!differentiates)
            {
                Free(sparse).Push(starts[sparse]);
                Free(dense).Push(starts[dense]);
            }
        }

        // No term is negative, so each rounding adds at most 2^−53 of the result, and twice their number covers how
        // they compound (Higham's γ).
        RelativeError = roundings * Math.ScaleB(1, -52);

        Stack<long> Free(int node)
        {
            freeByRank.TryAdd(layouts[node].Length, []);
            return freeByRank[layouts[node].Length];
        }
    }

    /// <summary>The predicted work, in the units of <see cref="StepCost"/>.</summary>
    public double Cost { get; }

    /// <summary>A proven limit on the share of the sum that rounding can add or take away.</summary>
    public double RelativeError { get; }

    public IReadOnlyList<Factor> Factors => network.Factors;

    public long BytesPerWorker => (tableEntries + scratchEntries + Alignment) * sizeof(double);

    private long SliceCount => 1L << sliced.Length;

    public Contracted Run(ModuleWeights weights, bool withSlopes, Budget budget)
    {
        var entries = network.Factors.Select(factor => factor.Entries(weights)).ToArray();
        var hasZeros = Array.Exists(weights.Variables, chances => chances.Absent == 0 || chances.Occurs == 0);
        var batches = new Contracted[Math.Min(SliceCount, MostBatches)];
        var workers = (int)Math.Clamp(budget.Available / BytesPerWorker, 1, Math.Min(budget.Threads, batches.Length));
        var taken = -1;
        var done = 0;
        if (workers == 1)
        {
            Work();
        }
        else
        {
            DeepStack.RunTogether(workers, depth: 0, Work);
        }

        return batches.Aggregate(Add);

        void Work()
        {
            using var block = new NativeBlock(budget);
            var memory = (double*)(((nuint)block.Resize(BytesPerWorker) + 63) & ~(nuint)63);
            var scratch = new ProductScratch(memory + tableEntries, hasZeros, budget.Cancellation);
            for (var batch = TakeBatch(); batch < batches.Length; batch = TakeBatch())
            {
                var slopes = new double[withSlopes && differentiates ? 2 * entries.Length : 0];
                var sum = 0.0;
                for (long slice = batch; slice < SliceCount; slice += batches.Length)
                {
                    sum += RunSlice(slice, entries, memory, scratch, slopes, budget);
                }

                batches[batch] = new Contracted(sum, slopes);
                if (batches.Length > 1)
                {
                    budget.Progress?.Invoke($"contracting, {100 * Interlocked.Increment(ref done) / batches.Length}%");
                }
            }
        }

        int TakeBatch() => Interlocked.Increment(ref taken);
    }

    private static Contracted Add(Contracted first, Contracted second) =>
        new(first.Sum + second.Sum, [.. first.Slopes.Zip(second.Slopes, (a, b) => a + b)]);

    private long Allocate(int rank)
    {
        var start = tableEntries;
        tableEntries += Math.Max(Alignment, 1L << rank);
        return start;
    }

    private double RunSlice(
        long slice,
        double[][] entries,
        double* memory,
        ProductScratch scratch,
        double[] slopes,
        Budget budget
    )
    {
        for (var leaf = 0; leaf < entries.Length; leaf++)
        {
            var table = memory + starts[leaf];
            var (fixedBits, values) = SliceOf(leaf, slice);
            for (var position = 0; position < entries[leaf].Length; position++)
            {
                if ((position & fixedBits) == values)
                {
                    *table++ = entries[leaf][position];
                }
            }
        }

        foreach (var (product, sparse, dense, result) in steps)
        {
            budget.Check();
            product.Multiply(memory + starts[sparse], memory + starts[dense], memory + starts[result], scratch);
        }

        var sum = memory[starts[^1]];
        if (slopes.Length > 0)
        {
            AddSlopes(slice, memory, scratch, slopes, budget);
        }

        return sum;
    }

    private void AddSlopes(long slice, double* memory, ProductScratch scratch, double[] slopes, Budget budget)
    {
        memory[starts[^1]] = 1;
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            var (product, sparse, dense, result) = steps[index];
            budget.Check();
            product.Differentiate(memory + starts[sparse], memory + starts[dense], memory + starts[result], scratch);
        }

        for (var leaf = 0; leaf < network.Factors.Count; leaf++)
        {
            var table = memory + starts[leaf];
            var (fixedBits, values) = SliceOf(leaf, slice);
            for (var state = 0; state < 2 && network.Factors[leaf].Indices.Length == 1; state++)
            {
                if ((state & fixedBits) == values)
                {
                    slopes[(2 * leaf) + state] += *table++;
                }
            }
        }
    }

    private FixedBits SliceOf(int leaf, long slice)
    {
        var indices = network.Factors[leaf].Indices;
        var mask = 0;
        var values = 0;
        for (var bit = 0; bit < indices.Length; bit++)
        {
            var place = Array.IndexOf(sliced, indices[bit]);
            if (place >= 0)
            {
                mask |= 1 << bit;
                values |= (int)((slice >> place) & 1) << bit;
            }
        }

        return new FixedBits(mask, values);
    }

    /// <summary>Which bits of a leaf's positions a slice fixes, and to what.</summary>
    private readonly record struct FixedBits(int Mask, int Values);

    /// <summary>One step, with the nodes of its two tables and of its result.</summary>
    private sealed record Multiplication(TableProduct Product, int Sparse, int Dense, int Result);
}
