using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// A circuit as a network of tables, in which it is still open how each wide AND is split into ANDs of two inputs.
/// Each node of the circuit is an index. A wide gate has one more, "the AND of the inputs so far", which is in one leaf
/// with each input and in one with the output. So a plan may meet the inputs in any order, and the gate is then split
/// in that order. Every table holds only zeros, ones and probabilities: nothing is ever subtracted.
/// </summary>
internal sealed class GateNetwork
{
    // A larger vote is counted by ANDs of two inputs.
    private const int MostVoteInputs = 6;

    private readonly List<Leaf> leaves = [];

    public GateNetwork(Circuit module)
    {
        var circuit = WithoutLargeVotes(module);
        FirstGateIndex = circuit.Count;
        var uses = circuit.CountUses();
        leaves.Add(new Leaf(new OutcomeWeights(circuit.Root)));
        for (var node = 1; node < circuit.Count; node++)
        {
            if (uses[node] > 0)
            {
                AddNode(circuit, node);
            }
        }
    }

    /// <summary>The indices from this on are those of the wide gates.</summary>
    public int FirstGateIndex { get; }

    public int IndexCount => 2 * FirstGateIndex;

    /// <summary>About how many nodes a circuit has once its large votes are written out.</summary>
    public static long CountNodes(Circuit circuit)
    {
        long count = circuit.Count;
        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            count += 2L * circuit.Threshold(gate) * (circuit.Inputs(gate).Length - circuit.Threshold(gate));
        }

        return count;
    }

    public int[][] LeafIndices() => [.. leaves.Select(leaf => leaf.Factor?.Indices ?? [leaf.Pin.Node, leaf.GateIndex])];

    /// <summary>Splits each wide gate in the order in which the tree meets its inputs and its output.</summary>
    public FactorNetwork Split(ContractionTree tree) => new GateSplitting(leaves, tree, FirstGateIndex).Run();

    private static Circuit WithoutLargeVotes(Circuit source)
    {
        var target = new Circuit(source.Variables);
        var copies = new Literal[source.Count];
        for (var node = 0; node < source.Count; node++)
        {
            var inputs = Array.ConvertAll(source.Inputs(node), input => input.Through(copies));
            if (!source.IsGate(node))
            {
                copies[node] = Literal.Of(node);
            }
            else if (source.IsAnd(node) || inputs.Length <= MostVoteInputs)
            {
                copies[node] = target.AtLeast(source.Threshold(node), inputs);
            }
            else
            {
                copies[node] = VoteCounter.Count(source.Threshold(node), inputs, (first, second) =>
                    target.And(first, second)
                );
            }
        }

        target.Root = source.Root.Through(copies);
        return target;
    }

    private void AddNode(Circuit circuit, int node)
    {
        var inputs = circuit.Inputs(node);
        if (!circuit.IsGate(node))
        {
            leaves.Add(new Leaf(new VariableWeights(node - 1)));
        }
        else if (!circuit.IsAnd(node) || inputs.Length == 2)
        {
            leaves.Add(new Leaf(new GateTable(Literal.Of(node), circuit.Threshold(node), inputs)));
        }
        else
        {
            leaves.Add(new Leaf(null, Literal.Of(node), FirstGateIndex + node, IsOutput: true));
            foreach (var input in inputs)
            {
                leaves.Add(new Leaf(null, input, FirstGateIndex + node));
            }
        }
    }

    /// <summary>A finished factor, or else one input or the output of a wide gate.</summary>
    internal sealed record Leaf(Factor? Factor, Literal Pin = default, int GateIndex = 0, bool IsOutput = false);
}
