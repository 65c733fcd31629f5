using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>Builds a module's diagram.</summary>
internal static class OrderRace
{
    public static ModuleDiagram Run(Module module, Budget budget) => DeepStack.Run(module.Circuit.Count, () =>
    {
        using var construction = new Construction(module.Circuit, [.. Enumerable.Range(0, module.Circuit.Variables)], budget);
        construction.Advance(long.MaxValue);
        var (nodes, root) = construction.Extract();
        return new ModuleDiagram(nodes, root, Array.ConvertAll(construction.Order, variable => module.Sources[variable]), module.IsCoherent());
    });
}
