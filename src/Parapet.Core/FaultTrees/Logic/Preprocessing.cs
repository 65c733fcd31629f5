namespace Parapet.Core.FaultTrees.Logic;

/// <summary>Rewrites a tree into an equal one that has a smaller diagram, and splits it into independent modules.</summary>
internal static class Preprocessing
{
    public static IReadOnlyList<Module> Split(FaultTree tree) => DeepStack.Run(tree.Gates.Count + tree.Events.Count, () =>
        ModuleFinder.Split(new Flattening(Lowering.ToCircuit(tree)).Run()));
}
