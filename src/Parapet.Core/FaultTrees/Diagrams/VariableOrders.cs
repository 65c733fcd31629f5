using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Static orders of a circuit's variables. Each is ten times better than the rest on some industrial trees and hopeless
/// on others, and nothing cheap tells which, so they are raced.
/// </summary>
internal static class VariableOrders
{
    public const int Count = 5;

    public static int[] AsWritten(Circuit circuit) => DepthFirst(circuit, _ => 0);

    /// <summary>The variables from the top of the diagram down. It recurses as deep as the circuit is.</summary>
    public static int[] Make(int kind, Circuit circuit) =>
        kind switch
        {
            0 => Supports.Fit(circuit) ? MostPlacedFirst(circuit) : BySize(circuit, 1),
            1 => DeepestFirst(circuit),
            2 => BySize(circuit, -1),
            3 => ForceOrder.Improve(circuit, BySize(circuit, -1)),
            _ => ForceOrder.Improve(circuit, DepthFirst(circuit, _ => 0, backwards: true)),
        };

    private static int[] BySize(Circuit circuit, int sign)
    {
        var supports = Supports.Fit(circuit) ? new Supports(circuit) : null;
        var sizes = new double[circuit.Count];
        for (var node = 1; node < sizes.Length; node++)
        {
            // Where the exact number of variables is too dear, shared ones are counted again.
            sizes[node] = supports?.Size(node) ?? 1;
            foreach (var input in supports is null ? circuit.Inputs(node) : [])
            {
                sizes[node] += sizes[input.Node];
            }
        }

        return DepthFirst(circuit, node => sign * sizes[node]);
    }

    private static int[] DeepestFirst(Circuit circuit)
    {
        var heights = new int[circuit.Count];
        var uses = circuit.CountUses();
        for (var gate = circuit.FirstGate; gate < heights.Length; gate++)
        {
            foreach (var input in circuit.Inputs(gate))
            {
                heights[gate] = Math.Max(heights[gate], heights[input.Node] + 1);
            }
        }

        return DepthFirst(circuit, node => (-(double)heights[node] * circuit.Count) - uses[node]);
    }

    // Next comes the input with the largest share of its variables already placed, then the smallest, then the most
    // used.
    private static int[] MostPlacedFirst(Circuit circuit)
    {
        var supports = new Supports(circuit);
        var uses = circuit.CountUses();
        return Walk(circuit, (inputs, visit) =>
        {
            for (var done = 0; done < inputs.Length; done++)
            {
                var best = done;
                var least = double.MaxValue;
                for (var i = done; i < inputs.Length; i++)
                {
                    var node = inputs[i];
                    var key =
                        ((double)supports.Unplaced(node) / supports.Size(node))
                        + (1e-6 * supports.Size(node))
                        - (1e-8 * uses[node]);
                    if (key < least)
                    {
                        best = i;
                        least = key;
                    }
                }

                var chosen = inputs[best];
                Array.Copy(inputs, done, inputs, done + 1, best - done);
                visit(chosen);
                supports.Place(chosen);
            }
        });
    }

    private static int[] DepthFirst(Circuit circuit, Func<int, double> key, bool backwards = false) =>
        Walk(circuit, (inputs, visit) =>
        {
            foreach (var position in Numbers.SortedBy(inputs.Length, i => backwards ? -i : key(inputs[i])))
            {
                visit(inputs[position]);
            }
        });

    // Lists the variables as a depth-first walk meets them. The caller chooses the order in which to visit each gate's
    // input nodes.
    private static int[] Walk(Circuit circuit, Action<int[], Action<int>> visitInputs)
    {
        var seen = new bool[circuit.Count];
        var order = new List<int>(circuit.Variables);
        seen[0] = true;
        Visit(circuit.Root.Node);
        for (var node = 1; node < circuit.FirstGate; node++)
        {
            Visit(node);
        }

        return order.ToArray();

        void Visit(int node)
        {
            if (seen[node])
            {
                return;
            }

            seen[node] = true;
            if (circuit.IsGate(node))
            {
                visitInputs(Array.ConvertAll(circuit.Inputs(node), input => input.Node), Visit);
            }
            else
            {
                order.Add(node - 1);
            }
        }
    }
}
