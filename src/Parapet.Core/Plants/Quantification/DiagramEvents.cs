using Parapet.Core.FaultTrees;

namespace Parapet.Core.Plants.Quantification;

internal static class DiagramEvents
{
    /// <summary>For each event, whether the top depends on it.</summary>
    public static bool[] EventsThatMatter(this DecisionDiagram diagram)
    {
        var matters = new bool[diagram.EventCount + diagram.Modules.Count];
        matters[^1] = true;
        for (var index = diagram.Modules.Count - 1; index >= 0; index--)
        {
            var module = diagram.Modules[index];
            foreach (var node in matters[diagram.EventCount + index] ? module.Nodes.Skip(1) : [])
            {
                matters[module.Sources[node.Variable]] = true;
            }
        }

        return matters[..diagram.EventCount];
    }
}
