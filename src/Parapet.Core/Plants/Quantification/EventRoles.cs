using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>The parts that an event plays in a tree.</summary>
[Flags]
internal enum EventRoles
{
    None = 0,

    /// <summary>It starts a chain by itself.</summary>
    Starts = 1,

    /// <summary>It starts a chain together with another event; either may come first.</summary>
    Joins = 2,

    /// <summary>It keeps a protection from working.</summary>
    Disables = 4,

    Initiates = Starts | Joins,
    Enables = Joins | Disables,
}

internal static class RoleFinder
{
    public static bool Has(this EventRoles roles, EventRoles any) => (roles & any) != 0;

    public static Dictionary<TreeNode, EventRoles> OfNodes(TreeNode top)
    {
        var nodes = top.Nodes();
        var roles = nodes.ToDictionary(node => node, node => node == top ? EventRoles.Starts : EventRoles.None);
        foreach (var gate in Enumerable.Reverse(nodes))
        {
            var own = roles[gate];
            var passed =
                gate.Type is NodeType.And or NodeType.AtLeast && own.Has(EventRoles.Starts)
                    ? (own & ~EventRoles.Starts) | EventRoles.Joins
                    : own;
            for (var i = 0; i < gate.Inputs.Count; i++)
            {
                roles[gate.Inputs[i]] |= gate.Type == NodeType.Guard && i == 0 ? EventRoles.Disables : passed;
            }
        }

        return roles;
    }

    public static Dictionary<Fault, EventRoles> OfFaults(TreeNode top)
    {
        var faults = new Dictionary<Fault, EventRoles>();
        foreach (var (node, roles) in OfNodes(top))
        {
            if (node.Fault is { } fault)
            {
                faults[fault] = roles;
            }
        }

        return faults;
    }
}
