using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Whether the leaves of a tree are failures of whole loops, or of the items in them.</summary>
internal enum Detail
{
    Loops,
    Units,
}

/// <summary>
/// Synthesises the trees and chains of one plant, sharing the work between them. It serves one thread at a time.
/// </summary>
internal sealed class PlantTrees
{
    private const int MostNodesToRetry = 3000;
    private const int MostBranchesInFull = 10_000;

    private readonly HashSet<EventName> cutTops = [];
    private readonly Dictionary<PlantEvent, ChainOrdering> judges = [];
    private readonly Dictionary<Pass, Synthesiser> synthesisers = [];
    private readonly Dictionary<PlantEvent, (IReadOnlyList<(ChainOrders, TreeNode)>, bool)> chains = [];
    private readonly Dictionary<TreeNode, double> counts = [];

    /// <exception cref="InputException">A loop or an order does not fit the plant.</exception>
    public PlantTrees(Plant plant, AnalysisContext context)
    {
        Budget = context.NewBudget();
        var (faults, problems) = (new FaultCatalogue(plant), new Problems());
        var scheme = ControlScheme.Of(plant, faults, problems);
        problems.ThrowIfAny();
        (Plant, Network) = (plant, new EventNetwork(plant.Flowsheet, faults, scheme));
        Expander = new TreeExpander(Network, Factory);
    }

    public Plant Plant { get; }

    public Budget Budget { get; }

    public EventNetwork Network { get; }

    public TreeFactory Factory { get; } = new();

    public TreeExpander Expander { get; }

    private Consistency Consistency => Expander.Consistency;

    /// <summary>Each event that loops control or measure.</summary>
    public IEnumerable<PlantEvent> OrderedEvents =>
        Network.Scheme.OrderSets.Select(orderSet => Network.Of(orderSet.Deviation));

    /// <summary>
    /// The tree of an event, with failures of whole loops; null if it has no cause. With no order it is the highest.
    /// </summary>
    public TreeNode? Tree(EventName top, Pass pass = Pass.Tree)
    {
        var phases = Walk(
            pass,
            synthesiser => Phases(top, synthesiser),
            trees => trees,
            trees => [.. trees.Select(Factory.Adopt)]
        );
        if (phases.IsCut)
        {
            cutTops.Add(top);
        }

        return Join(top, phases.Result);
    }

    /// <summary>The same with every long feedback cut, which is quicker.</summary>
    public TreeNode? Sketch(EventName top, Synthesiser? synthesiser = null) =>
        Join(top, (synthesiser ?? For(Pass.Tree)).Walk(each => Phases(top, each)).Result);

    /// <summary>
    /// A sketch that may still need an item in two modes. Such trees share their branches, so many can be made.
    /// </summary>
    public TreeNode? RoughSketch(EventName top) =>
        Factory.Or(null, For(Pass.Tree).Walk(each => Phases(top, each)).Result);

    /// <summary>
    /// Whether a tree that was made of this event leaves out long feedbacks, because there were too many to follow.
    /// </summary>
    public bool IsCut(EventName top) => cutTops.Contains(top);

    /// <summary>Several events at once.</summary>
    public TreeNode? Together(IReadOnlyList<TreeNode?> trees) =>
        Synthesiser.Deep(() => Consistency.Enforce(Factory.And(null, trees)));

    /// <summary>
    /// The chains of an ordered event, gathered by their rulings. Each path down a branch is one chain.
    /// </summary>
    public IReadOnlyList<(ChainOrders ChainOrders, TreeNode Branch)> ChainsOf(PlantEvent ordered) =>
        WalkChains(ordered).Chains;

    /// <summary>Whether those chains leave out long feedbacks.</summary>
    public bool HasCutChains(PlantEvent ordered) => WalkChains(ordered).IsCut;

    /// <summary>How many chains a branch from <see cref="ChainsOf"/> holds.</summary>
    public double CountChains(TreeNode branch)
    {
        double Count(TreeNode node) =>
            counts.TryGetValue(node, out var known)
                ? known
                : counts[node] =
                    node.Type == NodeType.Or
                        ? node.Inputs.Sum(Count)
                        : node.Inputs.Aggregate(1.0, (product, input) => product * Count(input));
        return counts.TryGetValue(branch, out var count) ? count
            : branch.Inputs.Count == 0 ? 1
            : Synthesiser.Deep(() => Count(branch));
    }

    public ChainOrdering OrderingOf(PlantEvent ordered) =>
        judges.TryGetValue(ordered, out var judge)
            ? judge
            : judges[ordered] = new ChainOrdering(
                Network,
                ordered,
                ordered.OrderSet ?? throw new ArgumentException("It has no orders.", nameof(ordered))
            );

    private (IReadOnlyList<(ChainOrders, TreeNode)> Chains, bool IsCut) WalkChains(PlantEvent ordered) =>
        chains.TryGetValue(ordered, out var known)
            ? known
            : chains[ordered] = Walk<IReadOnlyList<(ChainOrders ChainOrders, TreeNode Branch)>>(
                Pass.Chains,
                synthesiser => [.. synthesiser.ChainsOf(ordered).Distinct()],
                found => found.Select(each => each.Branch),
                found => [.. found.Select(each => (each.ChainOrders, Factory.Adopt(each.Branch)))]
            );

    // Long feedbacks multiply with the size of a plant. A walk that cut some is made again in full, if a fixed budget
    // allows. That one starts afresh, so that the outcome does not depend on which trees were made before.
    private (T Result, bool IsCut) Walk<T>(
        Pass pass,
        Func<Synthesiser, T> walk,
        Func<T, IEnumerable<TreeNode>> roots,
        Func<T, T> adopt
    )
    {
        var quick = For(pass).Walk(walk);
        if (!quick.IsCut || roots(quick.Result).Sum(root => root.Nodes().Count) > MostNodesToRetry)
        {
            return quick;
        }

        try
        {
            var whole = new Synthesiser(Network, new TreeFactory(), OrderingOf, pass, Budget, MostBranchesInFull)
                .Walk(walk)
                .Result;
            return (adopt(whole), false);
        }
        catch (LimitException)
        {
            return quick;
        }
    }

    private List<TreeNode> Phases(EventName top, Synthesiser synthesiser) =>
        top.Deviation is { } deviation
            ?
            [
                .. Network
                    .Each(deviation)
                    .Select(each => synthesiser.Develop(each, top.Order ?? OrderSet.MostOrders))
                    .OfType<TreeNode>(),
            ]
            : [Factory.Leaf(Network.Faults[top.Tag, top.Mode ?? ""])];

    private TreeNode? Join(EventName top, List<TreeNode> phases)
    {
        var caption =
            top.Deviation is { } all && Network.Each(all).Count() > 1
                ? new Caption(all.ToString(), all.Describe())
                : null;
        return Synthesiser.Deep(() => Consistency.Enforce(Factory.Or(caption, phases)));
    }

    private Synthesiser For(Pass pass) =>
        synthesisers.TryGetValue(pass, out var known)
            ? known
            : synthesisers[pass] = new Synthesiser(Network, Factory, OrderingOf, pass, Budget);
}
