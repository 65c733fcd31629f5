using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Bounds the frequencies of many trees from above, visiting each branch that they share once. Nominal figures fill the
/// gaps.
/// </summary>
internal sealed class FrequencyBound
{
    private readonly Breakdown breakdown;
    private readonly IReadOnlyList<Fault> faults;
    private readonly ILookup<Fault, Fault> holders;
    private readonly double[] initiators;
    private readonly Dictionary<TreeNode, double> frequencies = [];

    public FrequencyBound(FailureBook book)
    {
        faults = book.Trees.Network.Faults.All;
        breakdown = book.BreakDown(faults.Where(fault => fault.Loop is not null), fillsGaps: true);
        holders = faults
            .SelectMany(PartsOf, (whole, part) => (whole, part))
            .ToLookup(each => each.part, each => each.whole);
        initiators = [.. faults.Select(fault => PartsOf(fault).Sum(part => breakdown.FiguresOf(part)?.Frequency ?? 0))];
    }

    /// <summary>Per hour.</summary>
    public double Of(TreeNode node) =>
        frequencies.TryGetValue(node, out var known) ? known : frequencies[node] = Find(node);

    private IEnumerable<Fault> PartsOf(Fault fault) => breakdown.BranchOf(fault).Faults();

    private double Find(TreeNode node)
    {
        var sum =
            node.Fault is { } fault ? initiators[fault.Index]
            : node.Type == NodeType.Guard ? Of(node.Inputs[1]) * Unavailability(node.Inputs[0], node.Inputs[1])
            : node.Inputs.Sum(Of);

        // A sum counts a cause once for each way that it comes, but no event is more frequent than all of its causes.
        return node.Caption?.Order is null
            ? sum
            : Math.Min(sum, node.Support.Members().Sum(index => initiators[index]));
    }

    // Whatever the demand may have brought with it is taken as failed, and the rest at its peak.
    private double Unavailability(TreeNode protection, TreeNode demand) =>
        Math.Min(
            1,
            protection
                .Faults()
                .SelectMany(PartsOf)
                .Sum(part =>
                    holders[part].Any(whole => demand.Support.Has(whole.Index))
                        ? 1
                        : breakdown.FiguresOf(part)?.Unavailability?.Peak ?? 0
                )
        );
}
