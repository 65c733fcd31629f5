using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

internal enum NodeType
{
    Leaf,

    /// <summary>An ordered event that ends a chain and is not developed.</summary>
    Base,
    Or,
    And,
    AtLeast,

    /// <summary>An AND of a protection that fails, which comes first, and the demand on it.</summary>
    Guard,
}

/// <summary>What a gate stands for.</summary>
/// <param name="Name">As a study would name it.</param>
/// <param name="Text">In plain words.</param>
/// <param name="Event">The event of the network, if it is one.</param>
/// <param name="Order">Its order, if it is ordered.</param>
internal sealed record Caption(string Name, string Text, PlantEvent? Event = null, int? Order = null);

/// <summary>
/// A gate or a leaf of a synthesised tree. Equal branches are one object, so a tree is held as a graph without cycles.
/// </summary>
internal sealed class TreeNode(int id, NodeType type, Caption? caption, TreeNode[] inputs, int min, Fault? fault)
{
    private Bits? support;
    private List<TreeNode>? nodes;

    /// <summary>Higher than that of any of its inputs.</summary>
    public int Id => id;

    public NodeType Type => type;

    public Caption? Caption => caption;

    public IReadOnlyList<TreeNode> Inputs => inputs;

    /// <summary>How many of the inputs must occur.</summary>
    public int Min => min;

    public Fault? Fault => fault;

    /// <summary>The indices of the faults under it.</summary>
    public Bits Support => support ??= FindSupport();

    /// <summary>This node and each one under it, once, with inputs before their gates.</summary>
    public IReadOnlyList<TreeNode> Nodes() => nodes ??= FindNodes();

    public IEnumerable<Fault> Faults() => Nodes().Select(node => node.Fault).OfType<Fault>();

    /// <summary>Computes a value for each node from those of its inputs, and returns this node's.</summary>
    public T Fold<T>(Func<TreeNode, IReadOnlyList<T>, T> combine)
    {
        var values = new Dictionary<TreeNode, T>(Nodes().Count);
        foreach (var node in Nodes())
        {
            var given = new T[node.Inputs.Count];
            for (var i = 0; i < given.Length; i++)
            {
                given[i] = values[node.Inputs[i]];
            }

            values[node] = combine(node, given);
        }

        return values[this];
    }

    private List<TreeNode> FindNodes()
    {
        List<TreeNode> all = [this];
        HashSet<TreeNode> seen = [this];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(all[i].Inputs.Where(seen.Add));
        }

        all.Sort((a, b) => a.Id.CompareTo(b.Id));
        return all;
    }

    private Bits FindSupport()
    {
        if (inputs is [var only])
        {
            return only.Support;
        }

        var bits = new Bits();
        if (fault is not null)
        {
            bits.Add(fault.Index);
        }

        foreach (var input in inputs)
        {
            if (input.Fault is { } leaf)
            {
                bits.Add(leaf.Index);
            }
            else
            {
                bits.AddAll(input.Support);
            }
        }

        return bits;
    }
}
