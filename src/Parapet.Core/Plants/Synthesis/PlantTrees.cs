using Parapet.Core.Findings;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Whether the leaves of a tree are failures of whole loops, or of the items in them.</summary>
internal enum Detail
{
    Loops,
    Units,
}

/// <summary>Synthesises the trees and chains of one plant, sharing the work between them. It serves one thread at a time.</summary>
internal sealed class PlantTrees
{
    private readonly Dictionary<PlantEvent, ChainJudge> judges = [];
    private readonly Dictionary<Pass, Synthesiser> synthesisers = [];
    private readonly Dictionary<PlantEvent, IReadOnlyList<(Ruling, TreeNode)>> chains = [];
    private readonly Dictionary<TreeNode, double> counts = [];

    /// <exception cref="InputException">A loop or an order does not fit the plant.</exception>
    public PlantTrees(Plant plant)
    {
        var (faults, problems) = (new FaultCatalogue(plant.Flowsheet, plant.Loops), new Problems());
        var scheme = ControlScheme.Of(plant, faults, problems);
        problems.ThrowIfAny();
        (Plant, Network) = (plant, new EventNetwork(plant.Flowsheet, faults, scheme));
        (Consistency, Parts) = (new Consistency(Factory, faults), new LoopParts(Network, Factory));
    }

    public Plant Plant { get; }

    public EventNetwork Network { get; }

    public TreeFactory Factory { get; } = new();

    public LoopParts Parts { get; }

    public Consistency Consistency { get; }

    /// <summary>Each event that loops control or measure.</summary>
    public IEnumerable<PlantEvent> OrderedEvents => Network.Scheme.Scales.Select(scale => Network.Of(scale.Deviation));

    /// <summary>The tree of an event, with failures of whole loops; null if it has no cause. With no order it is the highest.</summary>
    public TreeNode? Tree(EventName top, Pass pass = Pass.Tree) => Tree(top, For(pass));

    public TreeNode? Tree(EventName top, Synthesiser synthesiser) => Synthesiser.Deep(() =>
    {
        if (top.Deviation is not { } deviation)
        {
            return Factory.Leaf(Network.Faults[top.Tag, top.Mode ?? ""]);
        }

        List<TreeNode?> phases = [.. Network.Each(deviation).Select(each => synthesiser.Develop(each, top.Order ?? Scale.MostOrders))];
        return Consistency.Enforce(Factory.Or(phases.Count > 1 ? new Caption(deviation.ToString(), deviation.Describe()) : null, phases));
    });

    /// <summary>Several events at once.</summary>
    public TreeNode? Together(IReadOnlyList<TreeNode?> trees) => Synthesiser.Deep(() => Consistency.Enforce(Factory.And(null, trees)));

    /// <summary>The tree with each fault replaced by a branch, and made consistent again.</summary>
    public TreeNode? Expand(TreeNode? top, Func<Fault, TreeNode> branchOf) =>
        top is null ? null : Synthesiser.Deep(() => Consistency.Enforce(Factory.Replace(top, branchOf)));

    public TreeNode? At(Detail detail, TreeNode? top) => detail == Detail.Loops ? top : Expand(top, Parts.Of);

    /// <summary>The chains of an ordered event, gathered by their rulings. Each path down a branch is one chain.</summary>
    public IReadOnlyList<(Ruling Ruling, TreeNode Branch)> ChainsOf(PlantEvent ordered) =>
        chains.TryGetValue(ordered, out var known)
            ? known
            : chains[ordered] = [.. Synthesiser.Deep(() => For(Pass.Chains).ChainsOf(ordered)).Distinct()];

    /// <summary>How many chains a branch from <see cref="ChainsOf"/> holds.</summary>
    public double CountChains(TreeNode branch)
    {
        double Count(TreeNode node) => counts.TryGetValue(node, out var known) ? known
            : counts[node] = node.Type == NodeType.Or
                ? node.Inputs.Sum(Count)
                : node.Inputs.Aggregate(1.0, (product, input) => product * Count(input));
        return counts.TryGetValue(branch, out var count) ? count : branch.Inputs.Count == 0 ? 1 : Synthesiser.Deep(() => Count(branch));
    }

    public ChainJudge JudgeOf(PlantEvent ordered) => judges.TryGetValue(ordered, out var judge) ? judge
        : judges[ordered] =
            new ChainJudge(Network, ordered, ordered.Scale ?? throw new ArgumentException("It has no orders.", nameof(ordered)));

    private Synthesiser For(Pass pass) =>
        synthesisers.TryGetValue(pass, out var known) ? known : synthesisers[pass] = new Synthesiser(Network, Factory, JudgeOf, pass);
}
