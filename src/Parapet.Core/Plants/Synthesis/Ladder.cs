using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Builds an ordered event from its chains (Harris, section 7.3): order n comes from the chains of causal order n, or
/// from order n − 1 when the protection of order n fails.
/// </summary>
internal sealed class Ladder(TreeFactory tree, PlantEvent owner, ChainJudge judge)
{
    private readonly Caption?[] captions = new Caption[judge.Scale.Highest + 1];

    private Scale Scale => judge.Scale;

    public static Caption CaptionOf(PlantEvent ordered, Scale scale, int order)
    {
        string LoopsOf(int each) => Words.List(scale.ProtectionOf(each)?.Loops.Distinct() ?? []);
        var size =
            scale.ProtectionOf(order) is not null ? $", beyond {LoopsOf(order)}"
            : order == 0 ? ", of any size"
            : FormattableString.Invariant($", of order {order}");
        return new Caption(
            FormattableString.Invariant($"{ordered.Name} ({order})"),
            ordered.Text + size,
            ordered,
            order
        );
    }

    public TreeNode? Build(IReadOnlyList<(Ruling Ruling, TreeNode Branch)> chains, int order)
    {
        var inputs = chains
            .Where(chain => chain.Ruling.Causal >= order)
            .Select(chain => (TreeNode?)chain.Branch)
            .ToList();
        var protection = Scale.ProtectionOf(order);
        var guards = Scale.Mask(loop => protection?.Loops.Contains(loop.Tag) == true);
        var lower = order > 0 && Scale.IsControlled ? chains.Where(chain => chain.Ruling.Causal < order) : [];
        foreach (var group in lower.GroupBy(chain => chain.Ruling.Lost & guards))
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

        return tree.Or(captions[order] ??= CaptionOf(owner, Scale, order), inputs);
    }

    // Null if the lost loops are enough to bring it down.
    private TreeNode? Failure(Protection protection, ulong lost, TreeNode demand)
    {
        if (protection.Loop is { } tag)
        {
            var loop = Scale.LoopNamed(tag);
            var present = judge.Authority.Defeaters(loop).Where(fault => demand.Support.Has(fault.Index));
            List<TreeNode> ways = [.. judge.Authority.Deaths(loop).Union(present).Select(tree.Leaf)];
            return Scale.LoopsIn(lost).Contains(loop) ? null : tree.Or(ways.Count > 1 ? Fails([tag]) : null, ways);
        }

        var members = protection.Members.Select(member => Failure(member, lost, demand)).OfType<TreeNode>().ToList();
        var needed = members.Count - protection.AtLeast + 1;
        var left = protection.Loops.Distinct().Except(Scale.LoopsIn(lost).Select(loop => loop.Tag));
        return needed <= 0 ? null : tree.AtLeast(members.Count > 1 ? Fails(left) : null, needed, members);
    }

    private static Caption Fails(IEnumerable<string> loops) =>
        new($"{string.Join(' ', loops)} no-protection", $"the protection by {Words.List(loops)} fails");
}
