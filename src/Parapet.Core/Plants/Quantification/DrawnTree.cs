using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>How often a gate or an event occurs, per hour, and the mean probability that it is present.</summary>
internal sealed record GateFigure(double? Frequency, double? Probability)
{
    public static GateFigure Unknown { get; } = new(null, null);
}

/// <summary>A hazard's tree as it is drawn and exported, with a branch for each operating mode.</summary>
internal sealed class DrawnTree
{
    // Each gate's figure takes a decision diagram of its own. Those nearest the top get theirs first.
    private const int MostNodesSolved = 60_000;

    private readonly Dictionary<TreeNode, ShownTree> modeOf = [];
    private readonly Dictionary<TreeNode, EventRoles> roles;
    private readonly Dictionary<Fault, TreeNode> leaves = [];
    private readonly TreeNode top;
    private readonly TreeExport export;

    private DrawnTree(TreeNode top, Dictionary<ShownTree, TreeNode> branches)
    {
        this.top = top;
        roles = RoleFinder.OfNodes(top);
        foreach (var (mode, branch) in branches)
        {
            foreach (var node in branch.Nodes())
            {
                if (modeOf.TryAdd(node, mode) && node.Fault is { } fault)
                {
                    leaves[fault] = node;
                }
            }
        }

        export = new TreeExport(ProbabilityOf);
        Tree = export.Builder.Build(export.Add(top));
        EventFigures = [.. export.Faults.Select(FigureOf)];
    }

    public FaultTree Tree { get; }

    public int EventCount => Simplification.CountEvents(top);

    /// <summary>By the index of the event.</summary>
    public IReadOnlyList<GateFigure> EventFigures { get; }

    /// <summary>Null if the hazard has no cause.</summary>
    public static DrawnTree? Of(IReadOnlyList<ShownTree> modes, string name)
    {
        var factory = modes[0].Mode.Breakdown.Trees.Factory;
        var branches = new Dictionary<ShownTree, TreeNode>();
        foreach (var mode in modes)
        {
            var caption = modes.Count > 1 ? new Caption($"{name} in {mode.Name}", $"in the mode {mode.Name}") : null;
            if (mode.Tree is not null && factory.Or(caption, Simplification.Of(mode.Tree, factory)) is { } branch)
            {
                branches[mode] = branch;
            }
        }

        var whole = factory.Or(branches.Count > 1 ? new Caption(name, $"{name}, in any mode") : null, branches.Values);
        return whole is null ? null : new DrawnTree(whole, branches);
    }

    /// <summary>By the index of the gate. In a very large tree the deepest have none.</summary>
    public GateFigure[] FindGateFigures(double? ofTop, AnalysisContext context)
    {
        var figures = new GateFigure[Tree.Gates.Count];
        Array.Fill(figures, GateFigure.Unknown);
        HashSet<TreeNode> seen = [top];
        var open = new Queue<TreeNode>(seen);
        var work = 0;
        while (work < MostNodesSolved && open.TryDequeue(out var gate) && gate.Fault is null)
        {
            context.ThrowIfCancelled();
            work += gate.Nodes().Count;
            figures[export.OperandOf(gate).Index] = gate == top ? new GateFigure(ofTop, null) : FigureOf(gate, context);
            foreach (var input in gate.Inputs.Where(input => input.Fault is null && seen.Add(input)))
            {
                open.Enqueue(input);
            }
        }

        return figures;
    }

    private GateFigure FigureOf(TreeNode gate, AnalysisContext context)
    {
        var mode = modeOf[gate];
        var breakdown = mode.Mode.Breakdown;
        if (roles[gate].Has(EventRoles.Initiates))
        {
            var frequency = new CompiledHazard([mode.Mode with { Tree = gate }], context).Frequency();
            return new GateFigure(frequency > 0 ? frequency : null, null);
        }

        var items = breakdown.Trees.Expand(gate, breakdown.BranchOf);
        return new GateFigure(null, items is null ? null : mode.Whole.UnavailabilityOf(items));
    }

    private GateFigure FigureOf(Fault fault)
    {
        var leaf = leaves[fault];
        var mode = modeOf[leaf];

        // A mode's demand is shown as often as the mode is entered. Other failures go on at their own rate.
        var share = fault.Mode == Modes.Demand ? mode.Mode.Share : 1;
        var frequency = roles[leaf].Has(EventRoles.Initiates) ? mode.Members.FrequencyOf(fault) * share : null;
        return new GateFigure(
            frequency,
            roles[leaf].Has(EventRoles.Enables) ? mode.Members.UnavailabilityOf(fault) : null
        );
    }

    // Open-PSA has no frequencies, so an initiator is written as the probability that it has happened by the mission
    // time.
    private Expression? ProbabilityOf(Fault fault) =>
        FigureOf(fault) switch
        {
            { Probability: { } mean } when !roles[leaves[fault]].Has(EventRoles.Starts) => Expression.Constant(mean),
            { Frequency: { } perHour } => Expression.Exponential(Rate.FromPerHour(perHour)),
            _ => null,
        };
}
