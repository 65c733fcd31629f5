using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// The minimal cut sets of a module, from its BDD (Rauzy): those of the low branch, and with the variable those of the
/// high branch that contain none of the low branch's. Under negation this gives the minimal sets that fail the top
/// while no other event occurs.
/// </summary>
internal sealed class Minimisation(ModuleDiagram function, Zbdd zbdd)
{
    // By node of the BDD. Every node is true somewhere, so an empty family means that it has not been reached yet.
    private readonly Edge[] known = new Edge[function.Nodes.Length];

    public static ModuleDiagram Run(ModuleDiagram function, Budget budget) =>
        DeepStack.Run(function.Sources.Length, () =>
        {
            using var zbdd = new Zbdd(budget, function.Nodes.Length / 2);
            var root = new Minimisation(function, zbdd).Minimal(function.Root);
            return function with { Nodes = zbdd.Extract(ref root), Root = root };
        });

    private Edge Minimal(Edge edge)
    {
        // A complemented edge is true while no event occurs, so the empty set is its only minimal one.
        if (edge == Edge.False || edge.IsComplemented)
        {
            return edge == Edge.False ? Zbdd.Empty : Zbdd.Base;
        }

        if (known[edge.Node] == Zbdd.Empty)
        {
            var node = function.Nodes[edge.Node];
            var low = Minimal(node.Low);
            var high = Minimal(node.High);

            // The low branch never has the empty set, and looking for it would make a wide OR quadratic.
            if (high != Zbdd.Base)
            {
                // In a coherent function, a minimal set of the high branch that contains one of the low branch's is
                // that very set.
                high = function.IsCoherent ? zbdd.Difference(high, low) : zbdd.Without(high, low);
            }

            known[edge.Node] = zbdd.Decide(node.Variable, low, high);
        }

        return known[edge.Node];
    }
}
