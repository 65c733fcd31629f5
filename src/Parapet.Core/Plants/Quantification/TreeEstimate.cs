using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Rough figures for every node of a tree, in one pass up and one pass down. They take branches as independent and
/// fill gaps with nominal figures, so they only rank what a review should look at first.
/// </summary>
internal sealed class TreeEstimate
{
    private readonly Breakdown breakdown;
    private readonly Dictionary<TreeNode, RoughFigures> figures = [];
    private readonly Dictionary<TreeNode, double> passages = [];

    public TreeEstimate(TreeWithData mode)
    {
        breakdown = mode.Breakdown;
        Nodes = mode.Tree?.Nodes() ?? [];
        var initiators = new Dictionary<int, double>();
        foreach (var node in Nodes)
        {
            var own = node.Fault is { } fault
                ? OfFault(fault)
                : Combine(node, [.. node.Inputs.Select(input => figures[input])]);
            if (node.Fault is not null)
            {
                initiators[node.Fault.Index] = own.Frequency;
            }
            else if (node.Caption?.Order is not null)
            {
                // A sum counts a cause once for each way that it comes, but no event is more frequent than its causes.
                own = own with
                {
                    Frequency = Math.Min(own.Frequency, node.Support.Members().Sum(index => initiators[index])),
                };
            }

            figures[node] = own;
            passages[node] = node == mode.Tree ? mode.Share : 0;
        }

        foreach (var gate in Enumerable.Reverse(Nodes))
        {
            var inputs = gate.Inputs.Select(input => figures[input]).ToList();
            for (var at = 0; at < inputs.Count; at++)
            {
                var more = passages[gate] * LetsThrough(gate, inputs, at);
                passages[gate.Inputs[at]] = Math.Min(mode.Share, passages[gate.Inputs[at]] + more);
            }
        }
    }

    public IReadOnlyList<TreeNode> Nodes { get; }

    public bool UsesNominal { get; private set; }

    /// <summary>Per hour.</summary>
    public double FrequencyOf(TreeNode node) => figures[node].Frequency;

    /// <summary>The probability that the top follows if the node occurs.</summary>
    public double PassageOf(TreeNode node) => passages[node];

    private static double LetsThrough(TreeNode gate, IReadOnlyList<RoughFigures> inputs, int at)
    {
        if (gate.Type == NodeType.Or)
        {
            return 1;
        }

        var others = inputs.Where((_, other) => other != at).Select(each => each.Probability).OrderDescending();
        return gate.Type == NodeType.Guard && at == 0
            ? 0
            : others.Take(gate.Min - 1).Aggregate(1.0, (product, each) => product * each);
    }

    private static RoughFigures Combine(TreeNode gate, IReadOnlyList<RoughFigures> inputs)
    {
        var frequency = 0.0;
        var probability = 0.0;
        for (var at = 0; at < inputs.Count; at++)
        {
            var through = LetsThrough(gate, inputs, at);
            frequency += inputs[at].Frequency * through;
            probability += inputs[at].Probability * through;
        }

        return new RoughFigures(frequency, Math.Min(1, probability));
    }

    private RoughFigures OfFault(Fault fault) =>
        breakdown
            .BranchOf(fault)
            .Fold<RoughFigures>((node, inputs) => node.Fault is { } part ? OfPart(part) : Combine(node, inputs));

    private RoughFigures OfPart(Fault part)
    {
        var known = breakdown.FiguresOf(part);
        UsesNominal |= known?.IsNominal == true;
        return new RoughFigures(known?.Frequency ?? 0, known?.Unavailability?.Mean ?? 0);
    }

    private readonly record struct RoughFigures(double Frequency, double Probability);
}
