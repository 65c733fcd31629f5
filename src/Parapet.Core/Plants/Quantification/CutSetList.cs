using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>A minimal cut set, with its initiator first.</summary>
/// <param name="Events">The names of its events.</param>
/// <param name="Frequency">Per hour; null if the data do not give it.</param>
internal sealed record HazardCutSet(IReadOnlyList<string> Events, double? Frequency);

/// <summary>
/// Counts a tree's minimal cut sets and lists the most frequent, then the smallest of those with no frequency.
/// </summary>
internal static class CutSetList
{
    public const int MostListed = 500_000;

    // Up to this many, every set is quantified before any is left out. Past it they are first sifted as if they shared
    // no items.
    private const int MostSifted = 3000;
    private const double Unknown = 1e-9;

    public static (double Count, IReadOnlyList<HazardCutSet> Listed) Of(
        TreeExpander trees,
        TreeNode top,
        SetFrequency frequencies,
        int most,
        AnalysisContext context
    )
    {
        var (family, faults) = Family(trees, top, context);
        if (Math.Min(most, family.Count) > MostListed)
        {
            throw new LimitException(
                $"there are {Words.Count(family.Count, "cut set")}, and the limit on listing is {MostListed}; ask for "
                    + "fewer"
            );
        }

        var roles = RoleFinder.OfFaults(top);
        double[] weights = [.. faults.Select(fault => Weight(fault, roles[fault], frequencies))];
        List<int[]> sets = [];
        if (family.Count <= Math.Max(most, MostSifted))
        {
            family.ForEach(weights, (events, _) => sets.Add([.. events]));
        }
        else
        {
            sets.AddRange(
                family
                    .MostProbable(Math.Max(most, MostSifted / 3), weights, null, context.NewBudget())
                    .Select(set => set.Events)
            );
        }

        var listed =
            from set in most == 0 ? [] : sets
            let members = set.Select(index => (Fault: faults[index], Roles: roles[faults[index]]))
                .OrderBy(each => !each.Roles.Has(EventRoles.Initiates))
                .ThenBy(each => each.Fault.Mode != Modes.Stuck)
                .ThenBy(each => each.Fault.Name, StringComparer.Ordinal)
                .ToList()
            select new HazardCutSet([.. members.Select(each => each.Fault.Name)], frequencies.Of(members));

        // Single precision keeps rounding from breaking ties.
        var ranked = listed
            .OrderByDescending(set => (float?)set.Frequency)
            .ThenBy(set => set.Events.Count)
            .ThenBy(set => string.Join('\n', set.Events), StringComparer.Ordinal);
        return (family.Count, [.. ranked.Take(most)]);
    }

    /// <summary>The minimal cut sets that need no item in two modes, and the fault of each event index.</summary>
    public static (CutSetFamily Family, IReadOnlyList<Fault> Faults) Family(
        TreeExpander trees,
        TreeNode top,
        AnalysisContext context
    )
    {
        var export = new TreeExport();
        var family = DecisionDiagram
            .Compile(export.Builder.Build(export.Add(top)), context.NewBudget())
            .MinimalCutSets(context.NewBudget());
        var indices = export.Faults.Index().ToDictionary(each => each.Item, each => each.Index);
        var groups = trees
            .Consistency.Clashes(top)
            .Select(group => group.Where(indices.ContainsKey).Select(fault => indices[fault]).ToList())
            .ToList();
        return (groups.Count == 0 ? family : family.WithoutExclusive(groups), export.Faults);
    }

    /// <summary>The faults that bring the top about alone.</summary>
    public static IEnumerable<Fault> SinglePoints(TreeNode top)
    {
        var singles = top.Fold<Bits>(
            (node, inputs) =>
            {
                if (node.Fault is not null)
                {
                    return node.Support;
                }

                var bits = new Bits();
                foreach (var input in node.Min == inputs.Count ? inputs.Take(1) : inputs)
                {
                    if (node.Min == 1)
                    {
                        bits.AddAll(input);
                        continue;
                    }

                    input
                        .Members()
                        .Where(index => inputs.Count(each => each.Has(index)) >= node.Min)
                        .ToList()
                        .ForEach(bits.Add);
                }

                return bits;
            }
        );
        return top.Faults().Where(fault => singles.Has(fault.Index));
    }

    private static double Weight(Fault fault, EventRoles roles, SetFrequency frequencies) =>
        (roles.Has(EventRoles.Initiates) ? frequencies.FrequencyOf(fault) * Duration.HoursPerYear : null)
        ?? frequencies.UnavailabilityOf(fault)
        ?? Unknown;
}
