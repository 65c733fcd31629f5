using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Whether the leaves of a tree are failures of whole loops, or of the items in them.</summary>
internal enum Detail
{
    Loops,
    Units,
}

/// <summary>How much work a tree may take before distant feedbacks are summarised.</summary>
/// <param name="Visits">The most visits of a walk that has more than the shortest memory.</param>
/// <param name="Sets">The most sets of failed protections that are told apart on a feedback.</param>
internal sealed record SynthesisEffort(int Visits, int Sets)
{
    public static SynthesisEffort ForHazard { get; } = new(20_000, 300);

    /// <summary>Several trees must fit one decision diagram.</summary>
    public static SynthesisEffort ForDiagnosis { get; } = new(10_000, 60);

    /// <summary>For work that is repeated for each ordered event of a plant.</summary>
    public static SynthesisEffort Light { get; } = new(1_500, 60);
}

/// <summary>The chains of an ordered event that have the same orders. Each path down the branch is one chain.</summary>
internal sealed record ChainGroup(ChainOrders Orders, TreeNode Branch);

/// <summary>
/// Synthesises the trees and chains of a plant in one operating mode, with failures of whole loops as their leaves. A
/// <see cref="CauseWalk"/> finds the branches, <see cref="CauseEquations"/> makes gates of them, and
/// <see cref="LeastFixedPoint"/> resolves their feedbacks. It serves one thread at a time.
/// </summary>
internal sealed class PlantTrees(EventNetwork network, AnalysisContext context)
{
    // With one step of memory a walk is about as large as the network, so this is met only by a huge plant.
    private const int MostVisits = 2_000_000;
    private static readonly int[] Memories = [2, 3, 5, 8, 12];

    private readonly Budget budget = context.NewBudget();
    private readonly Contradictions contradictions = new(network);
    private readonly Dictionary<PlantEvent, ChainOrdering> orderings = [];
    private readonly Dictionary<Deviation, CauseWalk> walks = [];
    private readonly Dictionary<PlantEvent, List<ChainGroup>> chains = [];
    private readonly Dictionary<TreeNode, double> counts = [];

    public EventNetwork Network => network;

    public TreeExpander Expander { get; } = new(network, new TreeFactory());

    public TreeFactory Factory => Expander.Factory;

    public SynthesisEffort Effort { get; init; } = SynthesisEffort.ForHazard;

    /// <summary>Whether a tree so far has been approximated, which can only have added cut sets.</summary>
    public bool IsApproximate { get; private set; }

    /// <summary>Each event that loops control or measure.</summary>
    public IEnumerable<PlantEvent> OrderedEvents =>
        network.Scheme.OrderSets.Select(orders => network.Of(orders.Deviation));

    /// <summary>The visits of the walks that the trees so far were made from.</summary>
    public IEnumerable<Visit> Visits => walks.Values.SelectMany(walk => walk.Visits);

    /// <summary>The tree of an event; null if it has no cause. With no order it is the highest.</summary>
    public TreeNode? Tree(EventName top, Pass pass = Pass.Tree)
    {
        if (top.Deviation is not { } deviation)
        {
            return Factory.Leaf(network.Faults[top.Tag, top.Mode ?? ""]);
        }

        if (!walks.TryGetValue(deviation, out var walk))
        {
            walks[deviation] = walk = Walk([.. network.Each(deviation)], endsAtOrdered: false, Effort);
        }

        var equations = new CauseEquations(network, Factory, pass);
        CauseGate GateOf(Visit phase) =>
            equations.Of(new TermVisit(phase, Math.Min(top.Order ?? int.MaxValue, phase.Event.OrderSet?.Highest ?? 0)));
        var caption = walk.Tops.Count > 1 ? new Caption(deviation.ToString(), deviation.Describe()) : null;
        var solver = new LeastFixedPoint(Factory, budget);
        var tree = solver.Solve(
            new CauseGate(NodeType.Or, caption) { Inputs = [.. walk.Tops.Select(GateOf)] },
            Effort.Sets
        );
        IsApproximate |= solver.IsSummarised;
        return TreeExpander.Deep(() => Expander.Consistency.Enforce(new UtilityLoss(network, Factory).Apply(tree)));
    }

    /// <summary>Several events at once.</summary>
    public TreeNode? Together(IReadOnlyList<TreeNode?> trees, Caption? caption = null) =>
        trees is [var only] ? only : TreeExpander.Deep(() => Expander.Consistency.Enforce(Factory.And(caption, trees)));

    /// <summary>The chains of an ordered event, which end at failures and at other ordered events.</summary>
    public IReadOnlyList<ChainGroup> ChainsOf(PlantEvent ordered)
    {
        if (chains.TryGetValue(ordered, out var groups))
        {
            return groups;
        }

        var top = Walk([ordered], endsAtOrdered: true, SynthesisEffort.Light).Tops[0];
        var equations = new CauseEquations(network, Factory, Pass.Chains);
        var solver = new LeastFixedPoint(Factory, budget);
        groups = [];
        foreach (var orders in top.Endings)
        {
            if (solver.Solve(equations.ChainsOf(top, orders), SynthesisEffort.Light.Sets) is { } branch)
            {
                groups.Add(new ChainGroup(orders, branch));
            }
        }

        return chains[ordered] = groups;
    }

    /// <summary>How many chains a branch from <see cref="ChainsOf"/> holds.</summary>
    public double CountChains(TreeNode branch)
    {
        if (!counts.TryGetValue(branch, out var count))
        {
            counts[branch] = count = branch.Fold<double>(
                (node, inputs) =>
                    node.Type == NodeType.Or ? inputs.Sum() : inputs.Aggregate(1.0, (product, input) => product * input)
            );
        }

        return count;
    }

    public ChainOrdering OrderingOf(PlantEvent ordered)
    {
        if (!orderings.TryGetValue(ordered, out var ordering))
        {
            var orders = ordered.OrderSet ?? throw new ArgumentException("It has no orders.", nameof(ordered));
            orderings[ordered] = ordering = new ChainOrdering(network, ordered, orders);
        }

        return ordering;
    }

    // The exact walk if it fits the effort, or else the one with the longest memory that does.
    private CauseWalk Walk(IReadOnlyList<PlantEvent> tops, bool endsAtOrdered, SynthesisEffort effort)
    {
        bool IsDeveloped(PlantEvent each) => !endsAtOrdered || each.OrderSet is null || tops.Contains(each);
        var register = new EventRegister(tops, IsDeveloped, contradictions, budget);
        CauseWalk? Try(int memory, int mostVisits)
        {
            var walk = new CauseWalk(register, OrderingOf, memory, endsAtOrdered);
            return walk.Run(tops, mostVisits, budget) ? walk : null;
        }

        if (Try(int.MaxValue, effort.Visits) is { } exact)
        {
            return exact;
        }

        IsApproximate |= !endsAtOrdered;
        var best = Try(1, MostVisits)
            ?? throw new LimitException(
                $"over {Words.Count(MostVisits, "branch", "branches")} lead to {tops[0]}; split the plant into studies "
                    + "of "
                    + "a few hundred units, and list under 'boundary' what each receives from the others"
            );
        foreach (var memory in Memories)
        {
            if (best.Visits.Count > effort.Visits * 2 / 3 || Try(memory, effort.Visits) is not { } better)
            {
                break;
            }

            best = better;
        }

        return best;
    }
}
