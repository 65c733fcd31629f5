using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// The FORCE heuristic (Aloul, Markov and Sakallah): each node moves again and again to the middle of the gates that it
/// is in.
/// </summary>
internal static class ForceOrder
{
    private const int Rounds = 30;

    public static int[] Improve(Circuit circuit, int[] order)
    {
        var positions = new double[circuit.Count];
        var uses = circuit.CountUses();
        for (var level = 0; level < order.Length; level++)
        {
            positions[order[level] + 1] = level;
        }

        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            positions[gate] = SumOfInputs(gate) / circuit.Inputs(gate).Length;
        }

        uses[circuit.Root.Node]--;
        for (var round = 0; round < Rounds; round++)
        {
            var pulls = new double[circuit.Count];
            for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
            {
                var middle = (SumOfInputs(gate) + positions[gate]) / (circuit.Inputs(gate).Length + 1);
                pulls[gate] += middle;
                foreach (var input in circuit.Inputs(gate))
                {
                    pulls[input.Node] += middle;
                }
            }

            var ranked = Numbers.SortedBy(circuit.Count, node =>
                pulls[node] / Math.Max(1, uses[node] + (circuit.IsGate(node) ? 1 : 0))
            );
            for (var rank = 0; rank < ranked.Length; rank++)
            {
                positions[ranked[rank]] = rank;
            }
        }

        return Numbers.SortedBy(circuit.Variables, variable => positions[variable + 1]);

        double SumOfInputs(int gate)
        {
            var sum = 0.0;
            foreach (var input in circuit.Inputs(gate))
            {
                sum += positions[input.Node];
            }

            return sum;
        }
    }
}
