using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// A mode's tree with the leaves that its cut sets are listed in. A listed frequency must follow from the listed
/// events, so at loop detail an item with data that several loops share stands by itself, and each loop's mode stands
/// for the rest of its items.
/// </summary>
internal sealed class ShownTree
{
    private readonly Dictionary<Fault, TreeNode?> remainders = [];
    private readonly HashSet<Fault> apart;

    public ShownTree(TreeWithData mode, Detail detail, FailureBook book, AnalysisContext context)
    {
        Mode = mode;
        var breakdown = mode.Breakdown;
        var trees = breakdown.Trees;
        apart =
        [
            .. breakdown.Shared.Select(shared => shared.Part).Where(part => breakdown.FiguresOf(part) is not null),
        ];
        ByItems = trees.At(Detail.Units, mode.Tree);
        Tree = detail == Detail.Units ? ByItems : trees.Expand(mode.Tree, Show);
        var parts = (mode.Tree?.Faults() ?? []).SelectMany(fault => breakdown.BranchOf(fault).Faults());
        var grid = new TestCycle(
            parts.Select(part => breakdown.FiguresOf(part)?.Unavailability).OfType<Unavailability>()
        );
        Whole = new SetFrequency(breakdown.BranchOf, breakdown.FiguresOf, grid, context);
        Members =
            detail == Detail.Units
                ? new SetFrequency(trees.Factory.Leaf, book.Of, grid, context)
                : new SetFrequency(RemainderOf, breakdown.FiguresOf, grid, context);
    }

    public TreeWithData Mode { get; }

    public string Name => Mode.Breakdown.Trees.Network.Mode?.Name ?? OperatingMode.Normal;

    /// <summary>Null if the hazard has no cause in this mode.</summary>
    public TreeNode? Tree { get; }

    public TreeNode? ByItems { get; }

    /// <summary>The figures of its leaves.</summary>
    public SetFrequency Members { get; }

    /// <summary>Those of whole loops, with all their items.</summary>
    public SetFrequency Whole { get; }

    private TreeNode? RemainderOf(Fault fault) =>
        remainders.TryGetValue(fault, out var remainder) ? remainder : Mode.Breakdown.Trees.Factory.Leaf(fault);

    private TreeNode Show(Fault fault)
    {
        var tree = Mode.Breakdown.Trees.Factory;
        var branch = Mode.Breakdown.BranchOf(fault);
        var shared = branch.Faults().Where(part => part != fault && apart.Contains(part)).ToList();
        if (shared.Count == 0)
        {
            remainders[fault] = branch;
            return tree.Leaf(fault);
        }

        // A shared item that is one channel of a vote does not fail the loop alone, so all the items are shown.
        if (branch.Type != NodeType.Or || !shared.TrueForAll(part => branch.Inputs.Contains(tree.Leaf(part))))
        {
            return branch;
        }

        remainders[fault] = shared.Aggregate((TreeNode?)branch, tree.Without);
        var caption = new Caption($"{fault.Name} or shared", $"{fault.Text}, by itself or by an item that it shares");
        return tree.Or(caption, [tree.Leaf(fault), .. shared.Select(tree.Leaf)]) ?? branch;
    }
}
