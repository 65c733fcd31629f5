using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Builds an ordered event from its chains (Harris, section 7.3): order n comes from the chains of causal order n, or
/// from order n − 1 when the protection of order n fails.
/// </summary>
internal sealed class OrderedGate(TreeFactory tree, PlantEvent owner, ChainOrdering judge)
{
    private readonly Caption?[] captions = new Caption[judge.OrderSet.Highest + 1];

    private OrderSet OrderSet => judge.OrderSet;

    public static Caption CaptionOf(PlantEvent ordered, OrderSet orderSet, int order)
    {
        string LoopsOf(int each) => Words.List(orderSet.ProtectionOf(each)?.Loops.Distinct() ?? []);
        var size =
            orderSet.ProtectionOf(order) is not null ? $", beyond {LoopsOf(order)}"
            : order == 0 ? ", of any size"
            : FormattableString.Invariant($", of order {order}");
        return new Caption(
            FormattableString.Invariant($"{ordered.Name} ({order})"),
            ordered.Text + size,
            ordered,
            order
        );
    }

    public TreeNode? Build(IReadOnlyList<(ChainOrders ChainOrders, TreeNode Branch)> chains, int order)
    {
        var inputs = chains
            .Where(chain => chain.ChainOrders.Causal >= order)
            .Select(chain => (TreeNode?)chain.Branch)
            .ToList();
        var protection = OrderSet.ProtectionOf(order);
        var guards = OrderSet.Mask(loop => protection?.Loops.Contains(loop.Tag) == true);
        var lower = order > 0 && OrderSet.IsControlled ? chains.Where(chain => chain.ChainOrders.Causal < order) : [];
        foreach (var group in lower.GroupBy(chain => chain.ChainOrders.Lost & guards))
        {
            if (Build([.. group], order - 1) is { } demand)
            {
                inputs.Add(
                    protection is not null && Failure(protection, group.Key, demand) is { } failure
                        ? tree.Guard(failure, demand)
                        : demand
                );
            }
        }

        return tree.Or(captions[order] ??= CaptionOf(owner, OrderSet, order), inputs);
    }

    // Null if the lost loops are enough to bring it down.
    private TreeNode? Failure(Protection protection, ulong lost, TreeNode demand)
    {
        if (protection.Loop is { } tag)
        {
            var loop = OrderSet.LoopNamed(tag);
            var present = judge.Authority.Defeaters(loop).Where(fault => demand.Support.Has(fault.Index));
            List<TreeNode> ways = [.. judge.Authority.FailuresToAct(loop).Union(present).Select(tree.Leaf)];
            return OrderSet.LoopsIn(lost).Contains(loop) ? null : tree.Or(ways.Count > 1 ? Fails([tag]) : null, ways);
        }

        var members = protection.Members.Select(member => Failure(member, lost, demand)).OfType<TreeNode>().ToList();
        var needed = members.Count - protection.AtLeast + 1;
        var left = protection.Loops.Distinct().Except(OrderSet.LoopsIn(lost).Select(loop => loop.Tag));
        return needed <= 0 ? null : tree.AtLeast(members.Count > 1 ? Fails(left) : null, needed, members);
    }

    private static Caption Fails(IEnumerable<string> loops) =>
        new($"{string.Join(' ', loops)} no-protection", $"the protection by {Words.List(loops)} fails");
}
