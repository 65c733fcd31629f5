using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// Follows a contraction tree from the leaves up, and adds an AND of two inputs wherever two parts of a wide gate meet.
/// </summary>
internal sealed class GateSplitting(IReadOnlyList<GateNetwork.Leaf> leaves, ContractionTree tree, int firstNewIndex)
{
    private readonly List<Factor> factors = [];

    // A new index that turned out to be another literal, once both ends of its gate were known.
    private readonly Dictionary<int, Literal> aliases = [];
    private int newIndices;

    public FactorNetwork Run()
    {
        var open = tree.FindOpenIndices([]);
        var parts = new Dictionary<int, GatePart>[tree.Count];
        var products = new Subtree?[tree.Count];
        for (var leaf = 0; leaf < leaves.Count; leaf++)
        {
            var (factor, pin, gate, isOutput) = leaves[leaf];
            parts[leaf] = factor is null ? new() { [gate] = new GatePart(pin, isOutput) } : [];
            products[leaf] = factor is null ? null : Add(factor);
        }

        for (var node = leaves.Count; node < tree.Count; node++)
        {
            var isLeftSmaller = open[tree.Left(node)].Length < open[tree.Right(node)].Length;
            var smaller = isLeftSmaller ? tree.Left(node) : tree.Right(node);
            var larger = isLeftSmaller ? tree.Right(node) : tree.Left(node);
            parts[node] = parts[larger];
            foreach (var (gate, part) in parts[smaller])
            {
                if (!parts[node].Remove(gate, out var other))
                {
                    parts[node][gate] = part;
                }
                else if (open[node].Contains(gate))
                {
                    parts[node][gate] = Merge(part, other, out var and);
                    products[smaller] = Subtree.Of(products[smaller], Add(and));
                }
                else
                {
                    Identify(part.Wire, other.Wire);
                }
            }

            products[node] = Subtree.Of(products[larger], products[smaller]);
        }

        return Finish(products[^1]);
    }

    private Subtree Add(Factor factor)
    {
        factors.Add(factor);
        return new Subtree(factors.Count - 1, null, null);
    }

    private GatePart Merge(GatePart first, GatePart second, out GateTable and)
    {
        var wire = Literal.Of(firstNewIndex + newIndices++);
        if (!first.HasOutput && !second.HasOutput)
        {
            and = new GateTable(wire, 2, [first.Wire, second.Wire]);
            return new GatePart(wire, HasOutput: false);
        }

        var output = first.HasOutput ? first : second;
        var input = first.HasOutput ? second : first;
        and = new GateTable(output.Wire, 2, [input.Wire, wire]);
        return new GatePart(wire, HasOutput: true);
    }

    // A wide gate has four or more leaves, so one of its last two parts has come from a merge.
    private void Identify(Literal first, Literal second)
    {
        if (first.Node >= firstNewIndex)
        {
            aliases[first.Node] = second;
        }
        else
        {
            aliases[second.Node] = first;
        }
    }

    private Literal Resolve(Literal wire) => aliases.TryGetValue(wire.Node, out var alias) ? alias : wire;

    private FactorNetwork Finish(Subtree? root)
    {
        var resolved = factors.ConvertAll(factor =>
            factor is GateTable gate
                ? new GateTable(Resolve(gate.Output), gate.Threshold, Array.ConvertAll(gate.Inputs, Resolve))
                : factor
        );
        var split = new ContractionTree([.. resolved.Select(factor => factor.Indices)], firstNewIndex + newIndices);
        DeepStack.Run(factors.Count, () => Copy(root!));
        return new FactorNetwork(resolved, split);

        int Copy(Subtree product) =>
            product is { Left: { } left, Right: { } right } ? split.Join(Copy(left), Copy(right)) : product.Factor;
    }

    /// <summary>Some of the leaves of a wide gate.</summary>
    /// <param name="Wire">
    /// The AND of the inputs among them; or, if the output is among them, of all the other inputs.
    /// </param>
    /// <param name="HasOutput">Whether the output is among them.</param>
    private sealed record GatePart(Literal Wire, bool HasOutput);

    /// <summary>One factor, or the product of two products.</summary>
    private sealed record Subtree(int Factor, Subtree? Left, Subtree? Right)
    {
        public static Subtree? Of(Subtree? left, Subtree? right) =>
            left is null || right is null ? left ?? right : new Subtree(0, left, right);
    }
}
