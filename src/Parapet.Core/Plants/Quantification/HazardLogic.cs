using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Writes the trees of a hazard's modes over one list of basic events, each in its part as initiator or enabler.
/// </summary>
internal sealed class HazardLogic
{
    private readonly Dictionary<EventKey, Operand> operands = [];

    public FaultTreeBuilder Builder { get; } = new();

    public List<HazardEvent> Events { get; } = [];

    /// <summary>
    /// A failure that starts chains and also has a probability becomes two events, so that its presence does not
    /// discount other initiators. This leads from the index of the initiator to that of the enabler.
    /// </summary>
    public Dictionary<int, int> Twins { get; } = [];

    /// <summary>The unavailabilities of all the failures, whatever their part.</summary>
    public List<Unavailability> Curves { get; } = [];

    public Operand Add(TreeWithData mode)
    {
        if (mode.Breakdown.Trees.Expand(mode.Tree, mode.Breakdown.BranchOf) is not { } top)
        {
            return Builder.House(false);
        }

        var roles = RoleFinder.OfNodes(top);
        return top.Fold<Parts>(
            (node, inputs) =>
                node.Fault is { } fault ? AddLeaf(fault, roles[node], mode) : AddGate(node, roles[node], inputs)
        ).Initiating;
    }

    private Parts AddGate(TreeNode gate, EventRoles roles, IReadOnlyList<Parts> inputs)
    {
        var initiating = inputs.Select(
            (input, at) => gate.Type == NodeType.Guard && at == 0 ? input.Enabling : input.Initiating
        );
        var asInitiator = roles.Has(EventRoles.Initiates) ? TreeExport.AddGate(Builder, gate, initiating) : default;
        var asEnabler = roles.Has(EventRoles.Disables)
            ? TreeExport.AddGate(Builder, gate, inputs.Select(input => input.Enabling))
            : default;
        return new Parts(asInitiator, asEnabler);
    }

    private Parts AddLeaf(Fault fault, EventRoles roles, TreeWithData mode)
    {
        var figures = mode.Breakdown.FiguresOf(fault);
        if (figures?.Unavailability is { } curve)
        {
            Curves.Add(curve);
        }

        if (roles != (EventRoles.Starts | EventRoles.Disables) || figures?.Unavailability is null)
        {
            var only = Event(new EventKey(fault, roles, figures, IsTwin: false), mode.Breakdown);
            return new Parts(only, only);
        }

        var initiator = Event(new EventKey(fault, EventRoles.Starts, figures, IsTwin: true), mode.Breakdown);
        var enabler = Event(new EventKey(fault, EventRoles.Disables, figures, IsTwin: true), mode.Breakdown);
        Twins[initiator.Index] = enabler.Index;
        return new Parts(initiator, enabler);
    }

    private Operand Event(EventKey key, Breakdown breakdown)
    {
        if (!operands.TryGetValue(key, out var operand))
        {
            var (fault, roles, figures, _) = key;
            var frequency = roles.Has(EventRoles.Initiates) ? figures?.Frequency : null;
            var unavailability = roles.Has(EventRoles.Enables) ? figures?.Unavailability : null;
            Events.Add(
                new HazardEvent(
                    fault,
                    roles,
                    frequency,
                    unavailability,
                    breakdown.LoopsOf(fault),
                    figures?.Source ?? default
                )
            );
            operands[key] = operand = Builder.Event(fault.Name);
        }

        return operand;
    }

    private sealed record EventKey(Fault Fault, EventRoles Roles, FailureFigures? FailureFigures, bool IsTwin);

    /// <summary>A node where it stands among the causes, and where it stands in a protection.</summary>
    private readonly record struct Parts(Operand Initiating, Operand Enabling);
}
