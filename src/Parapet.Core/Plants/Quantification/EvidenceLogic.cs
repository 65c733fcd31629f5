using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Several trees over one list of basic events, with the prior probability of each event.</summary>
internal sealed class EvidenceLogic(Breakdown breakdown, AnalysisContext context)
{
    private readonly TreeExport export = new();
    private readonly Dictionary<Fault, EventRoles> roles = [];
    private readonly Dictionary<int, Fault> faults = [];

    public FaultTreeBuilder Builder => export.Builder;

    /// <summary>Null for the event that a reading is false.</summary>
    public Fault? FaultAt(int index) => faults.GetValueOrDefault(index);

    public Operand Add(TreeNode? tree)
    {
        if (breakdown.Trees.Expand(tree, breakdown.BranchOf) is not { } items)
        {
            return Builder.House(false);
        }

        // Each tree is looked at alone, since the AND of the symptoms would make every event look joint.
        var top = export.Add(items);
        foreach (var (fault, own) in RoleFinder.OfFaults(items))
        {
            roles[fault] = roles.GetValueOrDefault(fault) | own;
            faults[export.OperandOf(breakdown.Trees.Factory.Leaf(fault)).Index] = fault;
        }

        return top;
    }

    /// <summary>That an instrument shows a tree's top to have occurred, or not to have.</summary>
    public Operand Reads(TreeNode? tree, bool asOccurred, string name, bool mayBeFalse)
    {
        var truth = asOccurred ? Add(tree) : Builder.Not(Add(tree));
        return mayBeFalse ? Builder.Add(new Gate(Connective.Xor, [truth, Builder.Event(name)])) : truth;
    }

    public bool Initiates(Fault fault, FailureBook book)
    {
        var figures = book.Of(fault);
        var part = figures?.Unavailability is null ? EventRoles.Initiates : EventRoles.Starts;
        return !fault.IsFailureToAct && figures is not { Frequency: null } && roles[fault].Has(part);
    }

    public double[] Priors(FailureBook book, Duration within, double falseReading)
    {
        double PriorOf(Fault? fault) =>
            fault switch
            {
                null => falseReading,
                { Mode: Modes.Demand } => 1,
                _ when Initiates(fault, book) => Probability.FromHazard(
                    (breakdown.FiguresOf(fault)?.Frequency ?? 0) * within.Hours
                ),
                _ => breakdown.FiguresOf(fault)?.Unavailability?.Mean ?? 0,
            };
        return [.. Enumerable.Range(0, Builder.Events.Count).Select(FaultAt).Select(PriorOf)];
    }

    public DecisionDiagram Compile(Operand top) => DecisionDiagram.Compile(Builder.Build(top), context.NewBudget());
}
