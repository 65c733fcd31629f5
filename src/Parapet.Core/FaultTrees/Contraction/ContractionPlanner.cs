using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// Plans the contraction of one module. A first tree is found at once, and tells roughly what the contraction would
/// cost. Annealing then improves it, with an effort in proportion to that cost, and slicing makes its tables fit.
/// </summary>
internal sealed class ContractionPlanner
{
    private const int MostNodes = 10_000;
    private const int MostFirstWidth = 128;
    private const double MostFirstCost = 1e16;
    private const int MostSliced = 24;

    // Tables of 2^21 entries stay in the processor's cache. They are larger only if slicing would cost too much.
    private const int UsualWidth = 21;
    private const int UsualSliced = 9;
    private const int MostWidth = 27;

    // About how many of the largest tables are held at once, for the sum alone and with its derivatives.
    private const int TablesHeld = 4;
    private const int TablesHeldForSlopes = 24;

    // Work above this cost is sliced so that it can go to all cores.
    private const double SharedFrom = 1e10;
    private const int FewestShared = 5;

    // Annealing is run from several seeds, since one now and then ends in a plan that costs three times as much.
    private const int Seeds = 2;
    private const double CostPerMove = 3e4;
    private const double MostMoves = 1.5e7;

    private readonly GateNetwork network;
    private readonly ContractionTree first;
    private readonly int variables;
    private double? firstCost;

    private ContractionPlanner(GateNetwork network, ContractionTree first, int variables)
    {
        this.network = network;
        this.variables = variables;
        this.first = first;
    }

    /// <summary>
    /// The cost of the first tree. Annealing can take a dear one down by a factor of a hundred or more.
    /// </summary>
    public double FirstCost => firstCost ??= StepCost.Of(first, first.FindOpenIndices([]));

    /// <summary>Null if the module is too large or too wide to be worth a plan.</summary>
    public static ContractionPlanner? For(Circuit circuit, Budget budget)
    {
        if (circuit.Root.IsConstant || GateNetwork.CountNodes(circuit) > MostNodes)
        {
            return null;
        }

        var network = new GateNetwork(circuit);
        var first = MinFill.Plan(network.LeafIndices(), network.IndexCount, MostFirstWidth, budget.Cancellation);
        return first is null ? null : new ContractionPlanner(network, first, circuit.Variables);
    }

    /// <summary>
    /// The variables as a depth-first walk of the first tree meets them. The two halves of each of its nodes share few
    /// indices, so this is often a good order for a decision diagram.
    /// </summary>
    public int[] OrderVariables(bool largerFirst) => OrderVariables(first, largerFirst);

    /// <summary>The same for a tree that has been annealed briefly.</summary>
    public int[] OrderVariablesAnnealed(Budget budget)
    {
        const int sweeps = 100;
        var annealing = new Annealing(first, network.FirstGateIndex, frozenRank: 2, seed: 1);
        annealing.Run(sweeps, firstBeta: 2, budget);
        return OrderVariables(annealing.ToTree(), largerFirst: true);
    }

    /// <summary>Null if no plan fits the memory.</summary>
    /// <param name="differentiates">Whether the plan must find derivatives too.</param>
    /// <param name="budget">The limits.</param>
    public ContractionPlan? Plan(bool differentiates, Budget budget)
    {
        if (FirstCost > MostFirstCost)
        {
            return null;
        }

        var moves = Math.Min(FirstCost / CostPerMove, MostMoves);
        if (moves < first.Count)
        {
            var plain = new ContractionPlan(network.Split(first), [], differentiates);
            if (plain.BytesPerWorker <= budget.Available)
            {
                return plain;
            }
        }

        budget.Progress?.Invoke("planning the contraction");
        var plans = new ContractionPlan?[Seeds];
        var taken = -1;
        DeepStack.RunTogether(Math.Min(Seeds, budget.Threads), depth: 0, () =>
        {
            for (var seed = Interlocked.Increment(ref taken); seed < Seeds; seed = Interlocked.Increment(ref taken))
            {
                plans[seed] = Anneal(seed, moves, differentiates, budget);
            }
        });
        return plans.MinBy(plan => plan?.Cost ?? double.PositiveInfinity);
    }

    private static ContractionPlan? Slice(FactorNetwork split, int sweeps, int seed, bool differentiates, Budget budget)
    {
        var annealing = new Annealing(split.Tree, firstGateIndex: int.MaxValue, frozenRank: 6, seed);
        annealing.Run(sweeps / 4, firstBeta: 5, budget);

        // Half of the memory, for each of two workers.
        var entries = budget.Available / 4 / sizeof(double) / (differentiates ? TablesHeldForSlopes : TablesHeld);
        var widest = Math.Min(MostWidth, (int)long.Log2(entries));
        var width = Math.Min(widest, Math.Max(UsualWidth, annealing.Width - UsualSliced));
        while (annealing.Width > width || (annealing.Cost > SharedFrom && annealing.Sliced.Count < FewestShared))
        {
            if (annealing.Sliced.Count == MostSliced)
            {
                return null;
            }

            annealing.SliceOne();
            annealing.Run(sweeps / 32, firstBeta: 8, budget);
        }

        var plan = new ContractionPlan(split with { Tree = annealing.ToTree() }, [.. annealing.Sliced], differentiates);
        return plan.BytesPerWorker <= budget.Available ? plan : null;
    }

    private int[] OrderVariables(ContractionTree tree, bool largerFirst)
    {
        var sizes = new int[tree.Count];
        for (var node = 0; node < sizes.Length; node++)
        {
            sizes[node] = node < tree.Leaves.Length ? 1 : sizes[tree.Left(node)] + sizes[tree.Right(node)];
        }

        var order = new List<int>();
        var isPlaced = new bool[variables];
        var pending = new List<int> { tree.Count - 1 };
        while (pending.Count > 0)
        {
            var node = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (node < tree.Leaves.Length)
            {
                // The index of a variable is its node in the circuit.
                Array.ForEach(tree.Leaves[node], index => Place(index - 1));
                continue;
            }

            var difference = sizes[tree.Left(node)] - sizes[tree.Right(node)];
            var isLeftNext = largerFirst ? difference >= 0 : difference <= 0;
            pending.Add(isLeftNext ? tree.Right(node) : tree.Left(node));
            pending.Add(isLeftNext ? tree.Left(node) : tree.Right(node));
        }

        for (var unused = 0; unused < variables; unused++)
        {
            Place(unused);
        }

        return order.ToArray();

        void Place(int variable)
        {
            if (variable < variables && !isPlaced[variable])
            {
                isPlaced[variable] = true;
                order.Add(variable);
            }
        }
    }

    private ContractionPlan? Anneal(int seed, double moves, bool differentiates, Budget budget)
    {
        var annealing = new Annealing(first, network.FirstGateIndex, frozenRank: 2, seed);
        var sweeps = (int)(moves / Math.Max(1, annealing.MovableCount));
        annealing.Run(sweeps, firstBeta: 1, budget);
        return Slice(network.Split(annealing.ToTree()), sweeps, seed, differentiates, budget);
    }
}
