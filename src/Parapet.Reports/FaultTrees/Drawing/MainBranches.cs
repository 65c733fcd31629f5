using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Reports.FaultTrees.Drawing;

/// <summary>
/// The part of a tree that its leading cut sets run through. It keeps the indices of the whole tree.
/// </summary>
/// <param name="Tree">The tree without the other inputs of its gates. Those of an OR gate stand largest first.</param>
/// <param name="Share">The share of the frequency that those cut sets make.</param>
internal sealed record MainBranches(FaultTree Tree, double Share)
{
    public const double WantedShare = 0.99;

    /// <summary>Null if no cut set has a frequency.</summary>
    /// <param name="tree">The whole tree.</param>
    /// <param name="cutSets">Its listed cut sets.</param>
    /// <param name="frequency">The frequency of its top event.</param>
    public static MainBranches? Of(FaultTree tree, IReadOnlyList<HazardCutSet> cutSets, double frequency)
    {
        // Cut sets overlap, so their sum can be more than the top's frequency. The larger gives the smaller share.
        var total = Math.Max(frequency, cutSets.Sum(cutSet => cutSet.Frequency ?? 0));
        var routes = new Routes(tree);
        var covered = 0.0;
        foreach (var cutSet in cutSets.OrderByDescending(cutSet => cutSet.Frequency))
        {
            if (
                covered < WantedShare * total
                && cutSet.Frequency is double own and > 0
                && routes.Add(cutSet.Events, own)
            )
            {
                covered += own;
            }
        }

        return covered > 0 ? new MainBranches(routes.ToTree(), covered / total) : null;
    }

    /// <summary>An input of a gate.</summary>
    private readonly record struct GateInput(int Gate, Operand Operand);

    /// <summary>For each cut set, one way from the top down to its events: that which adds the fewest boxes.</summary>
    private sealed class Routes(FaultTree tree)
    {
        private const double DoesNotOccur = double.PositiveInfinity;

        // The frequency of the cut sets that run through each input.
        private readonly Dictionary<GateInput, double> carried = [];

        // For the cut set at hand, how many boxes it would add to show why each gate occurs.
        private readonly double[] added = new double[tree.Gates.Count];
        private HashSet<string> events = [];

        /// <summary>False if these events do not cause the top event.</summary>
        public bool Add(IReadOnlyList<string> cutSet, double frequency)
        {
            events = [.. cutSet];
            for (var gate = 0; gate < added.Length; gate++)
            {
                var inputs = CheapestInputs(gate);
                added[gate] = inputs.Count < Needed(tree.Gates[gate]) ? DoesNotOccur : inputs.Sum(BoxesFor);
            }

            if (BoxesUnder(tree.Top) == DoesNotOccur)
            {
                return false;
            }

            foreach (var input in Route())
            {
                carried[input] = carried.GetValueOrDefault(input) + frequency;
            }

            return true;
        }

        public FaultTree ToTree()
        {
            var gates = new List<Gate>();
            foreach (var (index, gate) in tree.Gates.Index())
            {
                var kept = gate.Inputs.Where(input => carried.ContainsKey(new(index, input)));
                if (gate.Connective == Connective.Or)
                {
                    kept = kept.OrderByDescending(input => carried[new(index, input)]);
                }

                gates.Add(gate with { Inputs = [.. kept] });
            }

            return tree with
            {
                Gates = gates,
            };
        }

        private static int Needed(Gate gate) =>
            gate.Connective switch
            {
                Connective.Or => 1,
                Connective.AtLeast => gate.Min,
                _ => gate.Inputs.Count,
            };

        private List<GateInput> Route()
        {
            var route = new List<GateInput>();
            var seen = new HashSet<Operand>();
            var open = new Stack<Operand>([tree.Top]);
            while (open.TryPop(out var operand))
            {
                foreach (var input in operand.IsGate && seen.Add(operand) ? CheapestInputs(operand.Index) : [])
                {
                    route.Add(input);
                    open.Push(input.Operand);
                }
            }

            return route;
        }

        // As many of the inputs that occur as the gate needs.
        private List<GateInput> CheapestInputs(int gate)
        {
            var occurring = new List<GateInput>();
            foreach (var operand in tree.Gates[gate].Inputs)
            {
                if (BoxesUnder(operand) != DoesNotOccur)
                {
                    occurring.Add(new GateInput(gate, operand));
                }
            }

            return occurring.Count <= 1 ? occurring : [.. occurring.OrderBy(BoxesFor).Take(Needed(tree.Gates[gate]))];
        }

        private double BoxesFor(GateInput input) => BoxesUnder(input.Operand) + (carried.ContainsKey(input) ? 0 : 1);

        private double BoxesUnder(Operand operand)
        {
            if (operand.IsGate)
            {
                return added[operand.Index];
            }

            return events.Contains(tree.Events[operand.Index].Name) ? 0 : DoesNotOccur;
        }
    }
}
