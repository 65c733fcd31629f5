using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// Rule 5. A lost utility moves all its valves and machines at once. If it shuts every supply of a vessel, it can
/// overfill or overpressure that vessel only if one of those valves fails to shut.
/// </summary>
internal sealed class UtilityLoss(EventNetwork network, TreeFactory tree)
{
    private readonly Dictionary<BranchOfVessel, TreeNode?> rewritten = [];

    private Flowsheet Flowsheet => network.Flowsheet;

    /// <summary>
    /// It is applied to the vessel nearest the top, which is the one whose balance the hazard is about.
    /// </summary>
    public TreeNode? Apply(TreeNode? top) =>
        top is null || Flowsheet.Utilities.Count == 0 ? top : Rewrite(new BranchOfVessel(top, null));

    private static bool IsHeatSource(ProcessUnit unit, Passage side) =>
        unit
            .Type.EquationsOf(null, Variable.Temperature)
            .Where(equation => equation.Effect.Word == Word.High)
            .SelectMany(equation => equation.Terms)
            .Any(term =>
                term is DeviationTerm { Variable: Variable.Flow, Word: Word.High } flow && flow.Port == side.Inlet
            );

    // A source of heat is a supply of its own. So is a new flow or a backflow, unless it only returns what the vessel
    // gave.
    private bool BringsMore(Deviation? step, string vessel) =>
        step switch
        {
            { Of.Variable: Variable.Temperature, Word: Word.High } => true,
            { IsFlow: true, Word: Word.Reverse } => !OwnContents.ComeBack(step, vessel, Flowsheet),
            { IsFlow: true, Word: Word.Some } when Flowsheet.Line(step.Tag) is { } line => !OwnContents.ComeBy(
                line,
                vessel,
                Flowsheet
            ),
            _ => false,
        };

    private TreeNode? Rewrite(BranchOfVessel branch)
    {
        if (!rewritten.TryGetValue(branch, out var result))
        {
            rewritten[branch] = result = Find(branch);
        }

        return result;
    }

    private TreeNode? Find(BranchOfVessel branch)
    {
        var (node, filled) = branch;
        if (node.Fault is { } fault)
        {
            return filled is not null && fault.IsUtilityLoss ? WithSupplyGoingOn(node, filled, fault.Tag) : node;
        }

        var step = node.Caption?.Event?.Deviation;
        if (filled is not null && BringsMore(step, filled.Tag))
        {
            return node;
        }

        if (filled is null && step is not null && Flowsheet.Unit(step.Tag)?.Type.IsVessel == true)
        {
            if (step.Mild is not { Word: Word.High, Of.Variable: Variable.Level or Variable.Pressure })
            {
                return node;
            }

            filled = step.Of;
        }

        var inputs = node.Inputs.Select(
            (input, at) => node.Type == NodeType.Guard && at == 0 ? input : Rewrite(new BranchOfVessel(input, filled))
        );
        return tree.Rebuild(node, [.. inputs]);
    }

    private TreeNode? WithSupplyGoingOn(TreeNode loss, ProcessVariable filled, string utility)
    {
        var unit = Flowsheet.Unit(filled.Tag) ?? throw new KeyNotFoundException(filled.Tag);
        var supplies = Flowsheet.LinesOfContents(unit, inlets: true);
        if (filled.Variable == Variable.Pressure)
        {
            var heaters = unit.Type.Passages.Where(side => IsHeatSource(unit, side));
            supplies.AddRange(heaters.SelectMany(side => Flowsheet.LinesAt(unit, side.Inlet)));
        }
        else
        {
            supplies.RemoveAll(line => !Flowsheet.PhasesOf(line).Contains(Phase.Liquid));
        }

        bool IsOpen(ProcessLine line) =>
            Flowsheet.Flows(line) && !IsStopped(line, utility) && Shutting(line, utility).Count == 0;
        var reached = Flowsheet.Reach(supplies, upstream: true, IsOpen).FindAll(Flowsheet.Flows);
        bool GoesOn(ProcessLine line) =>
            IsOpen(line)
            && Flowsheet.Next(line, upstream: true).Count == 0
            && !OwnContents.ComeBy(line, unit.Tag, Flowsheet);
        if (reached.TrueForAll(IsOpen) || reached.Exists(GoesOn))
        {
            return loss;
        }

        var shut = reached.Where(line => !IsStopped(line, utility)).Select(line => Shutting(line, utility));
        var ways = shut.Select(valves => tree.And(null, valves.ConvertAll(StaysOpen)));
        return tree.Guard(
            tree.Or(new Caption($"{unit.Tag} supply-goes-on", $"a supply to {unit.Tag} does not shut"), ways),
            loss
        );
    }

    private bool IsStopped(ProcessLine line, string utility) =>
        line.From?.Unit is { Type.IsMachine: true } machine
        && Flowsheet.WithTheirNeeds(machine.Needs).Contains(utility);

    // The valves that the loss shuts, and that have no open way around them.
    private List<LineItem> Shutting(ProcessLine line, string utility)
    {
        var alone = line.Stretches.Where(stretch => stretch.Runs.Count(run => run.IsOpen) == 1);
        var items = alone.SelectMany(stretch => stretch.Runs.First(run => run.IsOpen).Items);
        return
        [
            .. items.Where(item =>
                item.Fails == FailPosition.Closed && Flowsheet.WithTheirNeeds(item.Needs).Contains(utility)
            ),
        ];
    }

    private TreeNode? StaysOpen(LineItem valve)
    {
        if (network.Scheme.Moving(valve.Tag).FirstOrDefault(loop => loop.Loop.Sets is null) is { } loop)
        {
            return tree.Leaf(network.Faults[loop.Tag, loop.Loop.FailureToActMode]);
        }

        return tree.Or(
            null,
            valve.Type.ModesThat(ItemEffect.Sticks).Select(mode => tree.Leaf(network.Faults[valve.Tag, mode]))
        );
    }

    /// <summary>A node, and the level or pressure above it that is being raised.</summary>
    private readonly record struct BranchOfVessel(TreeNode Node, ProcessVariable? Filled);
}
