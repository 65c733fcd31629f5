using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// Rewrites a tree into an equal one that has a smaller diagram, and splits it into independent modules.
/// </summary>
internal static class Preprocessing
{
    // One rewrite opens the way for the next; after this many rounds there is little left to gain.
    private const int Rounds = 2;

    public static IReadOnlyList<Module> Split(FaultTree tree) =>
        DeepStack.Run(tree.Gates.Count + tree.Events.Count, () =>
        {
            var circuit = Flatten(Lowering.ToCircuit(tree));

            // Propagation and factoring work on what is shared, so a tree with no repeated event or gate has no use for
            // them.
            if (IsShared(circuit))
            {
                for (var round = 0; round < Rounds; round++)
                {
                    circuit = Flatten(new Factoring(Propagate(circuit)).Run());
                }

                circuit = Propagate(circuit);
            }

            return ModuleFinder.Split(new Grouping(circuit).Run());
        });

    private static bool IsShared(Circuit circuit) => Numbers.Keep(circuit.CountUses(), uses => uses > 1).Length > 0;

    private static Circuit Propagate(Circuit circuit) => Flatten(new Propagation(circuit).Run());

    private static Circuit Flatten(Circuit circuit) => new Flattening(circuit).Run();
}
