namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Turns a fault tree into a circuit with one variable for each event.</summary>
internal static class Lowering
{
    /// <param name="tree">The tree.</param>
    /// <param name="known">By event: its state, if that is taken as given. Such an event becomes a constant.</param>
    public static Circuit ToCircuit(FaultTree tree, bool?[]? known = null)
    {
        var circuit = new Circuit(tree.Events.Count);
        var used = tree.FindUsed().Gates;
        var literals = new Literal[used.Length];
        for (var index = 0; index < used.Length; index++)
        {
            if (used[index])
            {
                var gate = tree.Gates[index];
                var inputs = new Literal[gate.Inputs.Count];
                for (var i = 0; i < inputs.Length; i++)
                {
                    inputs[i] = LiteralOf(gate.Inputs[i]);
                }

                literals[index] = Lower(gate, inputs, circuit);
            }
        }

        circuit.Root = LiteralOf(tree.Top);
        return circuit;

        Literal LiteralOf(Operand operand)
        {
            if (operand.IsGate)
            {
                return literals[operand.Index];
            }

            return known?[operand.Index] is { } state ? Literal.Constant(state) : Circuit.Variable(operand.Index);
        }
    }

    private static Literal Lower(Gate gate, Literal[] inputs, Circuit circuit) =>
        gate.Connective switch
        {
            Connective.And => circuit.And(inputs),
            Connective.Or => circuit.Or(inputs),
            Connective.AtLeast => circuit.AtLeast(gate.Min, inputs),
            Connective.Not => !inputs[0],
            Connective.Nand => !circuit.And(inputs),
            Connective.Nor => !circuit.Or(inputs),
            Connective.Xor => Parity(Literal.False, inputs, circuit),
            Connective.Iff => Parity(Literal.True, Literal.Negate(inputs), circuit),
            Connective.Imply => circuit.Or(!inputs[0], inputs[1]),
            Connective.Cardinality => circuit.And(
                circuit.AtLeast(gate.Min, inputs),
                !circuit.AtLeast(gate.Max + 1, inputs)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(gate)),
        };

    private static Literal Parity(Literal start, Literal[] inputs, Circuit circuit)
    {
        var parity = start;
        foreach (var input in inputs)
        {
            parity = circuit.Xor(parity, input);
        }

        return parity;
    }
}
