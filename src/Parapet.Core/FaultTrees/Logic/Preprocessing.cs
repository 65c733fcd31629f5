namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Rewrites a tree into an equal one that has a smaller diagram, and splits it into independent modules.</summary>
internal static class Preprocessing
{
    // One rewrite opens the way for the next; after this many rounds there is little left to gain.
    private const int Rounds = 2;

    public static IReadOnlyList<Module> Split(FaultTree tree) => DeepStack.Run(tree.Gates.Count + tree.Events.Count, () =>
    {
        var circuit = Flatten(Lowering.ToCircuit(tree));
        for (var round = 0; round < Rounds; round++)
        {
            circuit = Flatten(new Factoring(Flatten(new Propagation(circuit).Run())).Run());
        }

        return ModuleFinder.Split(new Grouping(Flatten(new Propagation(circuit).Run())).Run());
    });

    private static Circuit Flatten(Circuit circuit) => new Flattening(circuit).Run();
}
