using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Reshapes a tree so that no minimal cut set needs one item in two failure modes. It then needs no negation to say so.</summary>
internal sealed class Consistency(TreeFactory tree, FaultCatalogue faults)
{
    private readonly Dictionary<TreeNode, TreeNode?> resolved = [];

    public TreeNode? Enforce(TreeNode? top) => top?.Fold<TreeNode?>((node, inputs) => Resolve(tree.Rebuild(node, inputs)));

    // The inputs are consistent in themselves. A AND B, with a in A and b in B at odds, is (A without a) AND B, or A AND (B without b).
    private TreeNode? Resolve(TreeNode? gate)
    {
        if (gate is not { Type: NodeType.And or NodeType.Guard })
        {
            return gate;
        }

        if (!resolved.TryGetValue(gate, out var result))
        {
            result = gate;
            if (Clashes(gate).FirstOrDefault() is { } clash)
            {
                var rivals = clash.Rivals.Aggregate((TreeNode?)gate.Inputs[clash.Other], tree.Without);
                var absent = tree.Without(gate.Inputs[clash.Input], clash.Fault);
                result = rivals is null ? With(gate, clash.Input, absent) : tree.Or(null, With(gate, clash.Input, absent), With(gate, clash.Other, rivals));
            }

            resolved[gate] = result;
        }

        return result;
    }

    private TreeNode? With(TreeNode gate, int index, TreeNode? input) =>
        Resolve(tree.Rebuild(gate, [.. gate.Inputs.Select((each, at) => at == index ? input : each)]));

    private IEnumerable<Clash> Clashes(TreeNode gate)
    {
        for (var i = 0; i < gate.Inputs.Count - 1; i++)
        {
            var first = gate.Inputs[i];
            foreach (var fault in first.Support.Members().Where(index => index < faults.All.Count).Select(index => faults.All[index]))
            {
                for (var j = i + 1; j < gate.Inputs.Count; j++)
                {
                    var second = gate.Inputs[j];
                    List<Fault> rivals =
                    [
                        .. faults.Of(fault.Tag).Where(rival => second.Support.Has(rival.Index) && fault.Excludes(rival)
                            && !StandsIn(first, rival, fault) && !StandsIn(second, fault, rival)),
                    ];
                    if (rivals.Count > 0)
                    {
                        yield return new Clash(i, fault, j, rivals);
                    }
                }
            }
        }
    }

    // Whether the substitute will do wherever the other stands. A cut set with both is then not minimal, and can be left alone.
    private static bool StandsIn(TreeNode top, Fault substitute, Fault other)
    {
        var known = new Dictionary<TreeNode, bool>();
        return top.Support.Has(substitute.Index) && Holds(top);

        bool Holds(TreeNode node) => !node.Support.Has(other.Index)
            || (known.TryGetValue(node, out var holds) ? holds : known[node] = node.Fault is null && (Offers(node, 2) || node.Inputs.All(Holds)));
        bool Offers(TreeNode node, int depth) =>
            node.Fault == substitute || (depth > 0 && node.Type == NodeType.Or && node.Inputs.Any(input => Offers(input, depth - 1)));
    }

    private sealed record Clash(int Input, Fault Fault, int Other, IReadOnlyList<Fault> Rivals);
}
