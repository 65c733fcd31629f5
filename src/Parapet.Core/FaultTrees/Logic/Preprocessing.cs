using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Rewrites a tree into an equal one that has a smaller diagram, and splits it into independent modules.
/// </summary>
internal static class Preprocessing
{
    // One rewrite opens the way for the next; after this many rounds there is little left to gain.
    private const int Rounds = 2;

    /// <param name="tree">The tree.</param>
    /// <param name="budget">Stops the work if it is cancelled.</param>
    /// <param name="known">By event: its state, if that is taken as given.</param>
    public static IReadOnlyList<Module> Split(FaultTree tree, Budget budget, bool?[]? known = null) =>
        DeepStack.Run(tree.Gates.Count + tree.Events.Count, () =>
        {
            var circuit = Apply(new Flattening(Lowering.ToCircuit(tree, known)), budget);
            if (HasSharedNodes(circuit))
            {
                circuit = Simplify(circuit, budget);
            }

            return ModuleFinder.Split(Apply(new Grouping(circuit), budget));
        });

    private static Circuit Simplify(Circuit circuit, Budget budget)
    {
        for (var round = 0; round < Rounds; round++)
        {
            circuit = ApplyAndFlatten(new Propagation(circuit), budget);
            circuit = ApplyAndFlatten(new Factoring(circuit), budget);
        }

        return ApplyAndFlatten(new Propagation(circuit), budget);
    }

    // Propagation and factoring work on what is shared, so a tree with no repeated event or gate has no use for them.
    private static bool HasSharedNodes(Circuit circuit)
    {
        foreach (var uses in circuit.CountUses())
        {
            if (uses > 1)
            {
                return true;
            }
        }

        return false;
    }

    private static Circuit ApplyAndFlatten(Rewriter pass, Budget budget) =>
        Apply(new Flattening(Apply(pass, budget)), budget);

    private static Circuit Apply(Rewriter pass, Budget budget) => pass.Run(budget.Cancellation);
}
