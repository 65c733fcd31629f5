using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>
/// The part of a tree in which one failure starts a chain by itself: what is reached from the top through OR gates and
/// the demands of guards. The simulation says nothing of failures that disable a loop, or that must come together.
/// </summary>
internal static class StartingChains
{
    /// <summary>Each failure that stands in these trees other than as a protection, with the events above it.</summary>
    public static Dictionary<Fault, HashSet<PlantEvent>> EventsAbove(IEnumerable<TreeNode?> tops)
    {
        var found = new Dictionary<Fault, HashSet<PlantEvent>>();
        foreach (var top in tops.OfType<TreeNode>())
        {
            var above = new Dictionary<TreeNode, HashSet<PlantEvent>> { [top] = [] };
            foreach (var node in top.Nodes().Reverse().Where(above.ContainsKey))
            {
                var events = above[node];
                events.UnionWith(new[] { node.Caption?.Event }.OfType<PlantEvent>());
                if (node.Fault is { } fault)
                {
                    found.TryAdd(fault, []);
                    found[fault].UnionWith(events);
                }

                foreach (var input in node.Inputs.Skip(node.Type == NodeType.Guard ? 1 : 0))
                {
                    above.TryAdd(input, []);
                    above[input].UnionWith(events);
                }
            }
        }

        return found;
    }

    /// <summary>The tree without the chains that these failures start alone.</summary>
    public static TreeNode? Without(TreeNode? top, Func<Fault, bool> goes, TreeFactory factory) =>
        top?.Fold<TreeNode?>(
            (node, inputs) =>
                node.Type switch
                {
                    NodeType.Leaf when node.Fault is { } fault && goes(fault) => null,
                    NodeType.Or => factory.Rebuild(node, inputs),
                    NodeType.Guard => factory.Rebuild(node, [node.Inputs[0], inputs[1]]),
                    _ => node,
                }
        );

    /// <summary>Whether these failures are enough for the top event.</summary>
    public static bool Occurs(TreeNode? top, IReadOnlySet<Fault> failures) =>
        top?.Fold<bool>(
            (node, inputs) =>
                node.Type switch
                {
                    NodeType.Leaf or NodeType.Base => node.Fault is { } fault && failures.Contains(fault),
                    NodeType.Or => inputs.Contains(true),
                    NodeType.AtLeast => inputs.Count(occurs => occurs) >= node.Min,
                    _ => !inputs.Contains(false),
                }
        )
        ?? false;
}
