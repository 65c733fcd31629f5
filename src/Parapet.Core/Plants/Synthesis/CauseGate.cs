using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>A gate in a system of cause equations. Unlike a tree's, it may stand among its own inputs.</summary>
internal sealed class CauseGate(NodeType type, Caption? caption = null)
{
    public NodeType Type => type;

    public Caption? Caption => caption;

    public List<CauseGate> Inputs { get; init; } = [];

    /// <summary>For a failure, or an ordered event that is not developed, its node.</summary>
    public TreeNode? End { get; init; }

    /// <summary>For a guard, what must fail. Its one input is the demand.</summary>
    public FailedProtection? Protection { get; init; }

    /// <summary>A failure that cannot be among its causes: a loop that responds is not stuck.</summary>
    public Fault? Absent { get; init; }

    /// <summary>Whether it needs more than any one of its inputs.</summary>
    public bool IsJoint => type is NodeType.And or NodeType.Guard;
}

/// <summary>The failure of the protection of one order, against chains that some of its loops are lost to.</summary>
internal sealed record FailedProtection(ChainOrdering Ordering, int Order, ulong Lost)
{
    /// <summary>A fault in the demand that takes a loop's authority away counts as a failure of that loop.</summary>
    public TreeNode? Against(TreeNode demand, TreeFactory tree) =>
        Ordering.OrderSet.ProtectionOf(Order) is { } protection ? Failure(protection, demand, tree) : null;

    private static Caption Fails(IEnumerable<string> loops) =>
        new($"{string.Join(' ', loops)} no-protection", $"the protection by {Words.List(loops)} fails");

    // Null if the lost loops are enough to bring it down.
    private TreeNode? Failure(Protection protection, TreeNode demand, TreeFactory tree)
    {
        var lost = Ordering.OrderSet.LoopsIn(Lost).Select(loop => loop.Tag).ToList();
        if (protection.Loop is { } tag)
        {
            var loop = Ordering.OrderSet.LoopNamed(tag);
            var present = Ordering.Authority.Defeaters(loop).Where(fault => demand.Support.Has(fault.Index));
            List<TreeNode> ways = [.. Ordering.Authority.FailuresToAct(loop).Union(present).Select(tree.Leaf)];
            var name = ways.Count > 1 ? Fails([tag]) : null;
            return lost.Contains(tag) ? null : tree.Or(name, ways);
        }

        var members = protection.Members.Select(member => Failure(member, demand, tree)).OfType<TreeNode>().ToList();
        var needed = members.Count - protection.AtLeast + 1;
        var caption = members.Count > 1 ? Fails(protection.Loops.Except(lost)) : null;
        return needed <= 0 ? null : tree.AtLeast(caption, needed, members);
    }
}
