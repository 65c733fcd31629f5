namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Turns a fault tree into a circuit with one variable for each event.</summary>
internal static class Lowering
{
    public static Circuit ToCircuit(FaultTree tree)
    {
        var circuit = new Circuit(tree.Events.Count);
        var used = tree.FindUsed().Gates;
        var literals = new int[used.Length];
        for (var index = 0; index < used.Length; index++)
        {
            if (used[index])
            {
                var gate = tree.Gates[index];
                var inputs = new int[gate.Inputs.Count];
                for (var i = 0; i < inputs.Length; i++)
                {
                    inputs[i] = Literal(gate.Inputs[i]);
                }

                literals[index] = Lower(gate, inputs, circuit);
            }
        }

        circuit.Root = Literal(tree.Top);
        return circuit;

        int Literal(Operand operand) => operand.IsGate ? literals[operand.Index] : Circuit.Variable(operand.Index);
    }

    private static int Lower(Gate gate, int[] inputs, Circuit circuit) =>
        gate.Connective switch
        {
            Connective.And => circuit.And(inputs),
            Connective.Or => circuit.Or(inputs),
            Connective.AtLeast => circuit.AtLeast(gate.Min, inputs),
            Connective.Not => inputs[0] ^ 1,
            Connective.Nand => circuit.And(inputs) ^ 1,
            Connective.Nor => circuit.Or(inputs) ^ 1,
            Connective.Xor => inputs.Aggregate(Circuit.False, circuit.Xor),
            Connective.Iff => Circuit.Negated(inputs).Aggregate(Circuit.True, circuit.Xor),
            Connective.Imply => circuit.Or(inputs[0] ^ 1, inputs[1]),
            Connective.Cardinality => circuit.And(
                circuit.AtLeast(gate.Min, inputs),
                circuit.AtLeast(gate.Max + 1, inputs) ^ 1
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(gate)),
        };
}
