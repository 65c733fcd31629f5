using Parapet.Core.Findings;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>Makes the nodes of trees, each distinct one once. Null stands for a branch that cannot occur.</summary>
internal sealed class TreeFactory
{
    public const int MostNodes = 1_500_000;

    private readonly Dictionary<Fault, TreeNode> leaves = [];
    private readonly Dictionary<Form, TreeNode> gates = [];
    private readonly HashSet<TreeNode> scratch = [];

    private int Count => leaves.Count + gates.Count;

    public TreeNode Leaf(Fault fault)
    {
        if (!leaves.TryGetValue(fault, out var leaf))
        {
            leaves[fault] = leaf = new TreeNode(
                Count,
                NodeType.Leaf,
                new Caption(fault.Name, fault.Text),
                [],
                0,
                fault
            );
        }

        return leaf;
    }

    public TreeNode Base(Caption caption) => Make(new Form(NodeType.Base, caption, [], 0));

    public TreeNode? Or(Caption? caption, params IEnumerable<TreeNode?> inputs) => AtLeast(caption, 1, inputs);

    public TreeNode? And(Caption? caption, params IReadOnlyList<TreeNode?> inputs) =>
        AtLeast(caption, inputs.Count, inputs);

    public TreeNode? Guard(TreeNode? protection, TreeNode? demand, Caption? caption = null) =>
        protection is null || demand is null ? null : Make(new Form(NodeType.Guard, caption, [protection, demand], 2));

    public TreeNode? AtLeast(Caption? caption, int min, IEnumerable<TreeNode?> inputs)
    {
        List<TreeNode> possible = [.. inputs.OfType<TreeNode>()];
        if (possible.Count < min || possible.Count == 0)
        {
            return null;
        }

        var type = min switch
        {
            1 => NodeType.Or,
            _ when min == possible.Count => NodeType.And,
            _ => NodeType.AtLeast,
        };
        if (type != NodeType.AtLeast)
        {
            possible = Flatten(possible, type);
            min = type == NodeType.Or ? 1 : possible.Count;
        }

        if (possible is [var only] && (caption is null || caption.Name == only.Caption?.Name))
        {
            return only;
        }

        return Make(new Form(possible.Count == 1 ? NodeType.Or : type, caption, [.. possible], min));
    }

    /// <summary>The same gate over other inputs.</summary>
    public TreeNode? Rebuild(TreeNode gate, IReadOnlyList<TreeNode?> inputs)
    {
        if (inputs.SequenceEqual(gate.Inputs))
        {
            return gate;
        }

        return gate.Type == NodeType.Guard
            ? Guard(inputs[0], inputs[1], gate.Caption)
            : AtLeast(gate.Caption, gate.Min, inputs);
    }

    /// <summary>The tree with each fault replaced by a branch.</summary>
    public TreeNode? Replace(TreeNode top, Func<Fault, TreeNode?> branchOf) =>
        top.Fold<TreeNode?>((node, inputs) => node.Fault is { } fault ? branchOf(fault) : Rebuild(node, inputs));

    /// <summary>The same tree, from the nodes of another factory.</summary>
    public TreeNode Adopt(TreeNode top) =>
        top.Fold<TreeNode>(
            (node, inputs) =>
                node.Fault is { } fault ? Leaf(fault) : Make(new Form(node.Type, node.Caption, [.. inputs], node.Min))
        );

    /// <summary>The tree when a fault is known to be absent.</summary>
    public TreeNode? Without(TreeNode? top, Fault absent)
    {
        if (top is null || !top.Support.Has(absent.Index))
        {
            return top;
        }

        var done = new Dictionary<TreeNode, TreeNode?>();
        return Visit(top);

        TreeNode? Visit(TreeNode node)
        {
            if (node.Fault is not null || !node.Support.Has(absent.Index))
            {
                return node.Fault == absent ? null : node;
            }

            return done.TryGetValue(node, out var known)
                ? known
                : done[node] = Rebuild(node, [.. node.Inputs.Select(Visit)]);
        }
    }

    // A nameless gate adds nothing inside one of its own kind, and neither does a second copy of an input.
    private List<TreeNode> Flatten(List<TreeNode> inputs, NodeType type)
    {
        var flat = new List<TreeNode>(inputs.Count);
        foreach (var input in inputs)
        {
            foreach (var each in input.Type == type && input.Caption is null ? input.Inputs : [input])
            {
                if (scratch.Add(each))
                {
                    flat.Add(each);
                }
            }
        }

        flat.ForEach(each => scratch.Remove(each));
        return flat;
    }

    private TreeNode Make(Form form)
    {
        if (!gates.TryGetValue(form, out var gate))
        {
            gates[form] = gate =
                Count < MostNodes
                    ? new TreeNode(Count, form.Type, form.Caption, form.Inputs, form.Min, null)
                    : throw new LimitException(
                        $"the synthesised tree needs over {Words.Count(MostNodes, "gate")}; split the plant into "
                            + "studies of a few "
                            + "hundred units, and list under 'boundary' what each receives from the others"
                    );
        }

        return gate;
    }

    private sealed record Form(NodeType Type, Caption? Caption, TreeNode[] Inputs, int Min)
    {
        public bool Equals(Form? other) =>
            other is not null
            && (Type, Min, Caption) == (other.Type, other.Min, other.Caption)
            && Inputs.SequenceEqual(other.Inputs);

        public override int GetHashCode() =>
            Inputs.Aggregate(HashCode.Combine(Type, Caption?.Name), (hash, input) => HashCode.Combine(hash, input.Id));
    }
}
