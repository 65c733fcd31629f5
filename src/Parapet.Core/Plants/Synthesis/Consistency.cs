using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Keeps one item from being in two failure modes at once. Where one input of an AND gate cannot do without a fault,
/// its rivals leave the other inputs. To part the remaining clashes would double the tree for each, so they are taken
/// out of the cut sets instead.
/// </summary>
internal sealed class Consistency(TreeFactory tree, FaultCatalogue faults)
{
    // Each gate that is resolved copies the branch under it, so a larger tree is left as it is. That is cautious.
    private const int MostNodes = 3000;

    public TreeNode? Enforce(TreeNode? top) =>
        top is null || top.Nodes().Count > MostNodes
            ? top
            : top.Fold<TreeNode?>((node, inputs) => Resolve(tree.Rebuild(node, inputs)));

    /// <summary>The groups of faults that exclude one another and may still meet in a cut set.</summary>
    public List<IReadOnlyList<Fault>> Clashes(TreeNode top)
    {
        var groups = new OrderedDictionary<string, IReadOnlyList<Fault>>();
        foreach (var gate in top.Nodes().Where(node => node.Min > 1))
        {
            for (var first = 0; first < gate.Inputs.Count - 1; first++)
            {
                var later = gate.Inputs.Skip(first + 1).ToList();
                foreach (
                    var fault in gate.Inputs[first]
                        .Support.Members()
                        .Select(faults.All.ElementAtOrDefault)
                        .OfType<Fault>()
                )
                {
                    foreach (
                        var rival in faults
                            .RivalsOf(fault)
                            .Where(rival => later.Exists(other => other.Support.Has(rival.Index)))
                    )
                    {
                        var group = ExclusiveModes(fault) ?? [fault, rival];
                        groups.TryAdd($"{group[0]} {group[1]}", group);
                    }
                }
            }
        }

        return [.. groups.Values];
    }

    // The faults that a branch plainly needs.
    private static IEnumerable<Fault> Needs(TreeNode node) =>
        node switch
        {
            { Fault: { } fault } => [fault],
            { Type: NodeType.Guard } => Needs(node.Inputs[0]),
            _ => node.Min == node.Inputs.Count ? node.Inputs.SelectMany(Needs) : [],
        };

    // All the modes of the fault's item, if each excludes every other.
    private List<Fault>? ExclusiveModes(Fault fault)
    {
        var modes = faults.Of(fault.Tag).Where(mode => mode.Arrival is null).ToList();
        return fault.Arrival is null && modes.TrueForAll(mode => faults.RivalsOf(mode).Count == modes.Count - 1)
            ? modes
            : null;
    }

    private TreeNode? Resolve(TreeNode? gate)
    {
        if (gate is not { Type: NodeType.And or NodeType.Guard })
        {
            return gate;
        }

        var rivals = gate.Inputs.SelectMany(Needs).SelectMany(faults.RivalsOf).ToList();
        return tree.Rebuild(gate, [.. gate.Inputs.Select(input => rivals.Aggregate((TreeNode?)input, tree.Without))]);
    }
}
