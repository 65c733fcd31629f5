using System.Text.Json.Serialization;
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
internal sealed record HazardCutSet(IReadOnlyList<string> Events, double? Frequency)
{
    /// <summary>If a simulation reached it: the hours to the limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Time { get; init; }

    /// <summary>In a plant with operating modes, those in which it is a minimal cut set.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Modes { get; init; }
}

/// <summary>The minimal cut sets of a tree that need no item in two modes, and the fault of each event index.</summary>
internal sealed record FaultSets(CutSetFamily Family, IReadOnlyList<Fault> Faults);

/// <summary>
/// How many minimal cut sets a hazard has, with the most frequent of them, then the smallest of those with no
/// frequency.
/// </summary>
internal sealed record CutSetList(double Count, IReadOnlyList<HazardCutSet> Listed)
{
    public const int MostListed = 500_000;

    // Up to this many, every set is quantified before any is left out. Past it they are first sifted by mean figures.
    private const int MostSifted = 3000;
    private const double Unknown = 1e-9;

    /// <summary>A set that is minimal in several modes is one, with its frequencies added up.</summary>
    public static CutSetList Of(IReadOnlyList<ShownTree> modes, int most, AnalysisContext context)
    {
        var count = 0.0;
        var sets = new Dictionary<string, HazardCutSet>();
        foreach (var mode in modes)
        {
            var own = Of(mode, most, context);
            count += own.Count;
            foreach (var set in own.Listed)
            {
                var key = string.Join('\n', set.Events.Order(StringComparer.Ordinal));
                var weighted = set with
                {
                    Frequency = set.Frequency * mode.Mode.Share,
                    Modes = modes.Count > 1 ? [mode.Name] : null,
                };
                if (!sets.TryAdd(key, weighted))
                {
                    count--;
                    sets[key] = sets[key] with
                    {
                        Frequency = sets[key].Frequency + weighted.Frequency,
                        Modes = [.. sets[key].Modes ?? [], mode.Name],
                    };
                }
            }
        }

        // Single precision keeps rounding from breaking ties.
        var ranked = sets
            .Values.OrderByDescending(set => (float?)set.Frequency)
            .ThenBy(set => set.Events.Count)
            .ThenBy(set => string.Join('\n', set.Events), StringComparer.Ordinal);
        return new CutSetList(count, [.. ranked.Take(most)]);
    }

    public static FaultSets Family(TreeExpander trees, TreeNode top, AnalysisContext context)
    {
        var export = new TreeExport();
        var budget = context.NewBudget();
        var family = DecisionDiagram.Compile(export.Builder.Build(export.Add(top)), budget).MinimalCutSets(budget);
        var indices = export.Faults.Index().ToDictionary(each => each.Item, each => each.Index);
        List<int> IndicesOf(IReadOnlyList<Fault> group) =>
            [.. group.Where(indices.ContainsKey).Select(fault => indices[fault])];
        var groups = trees.Consistency.Clashes(top).ConvertAll(IndicesOf);
        return new FaultSets(groups.Count == 0 ? family : family.WithoutExclusive(groups, budget), export.Faults);
    }

    /// <summary>The faults that bring the top about alone.</summary>
    public static IEnumerable<Fault> SinglePoints(TreeNode top)
    {
        var singles = top.Fold<Bits>((node, inputs) => node.Fault is null ? InEnough(node.Min, inputs) : node.Support);
        return top.Faults().Where(fault => singles.Has(fault.Index));
    }

    private static Bits InEnough(int least, IReadOnlyList<Bits> inputs)
    {
        var bits = new Bits();
        foreach (var input in least == inputs.Count ? inputs.Take(1) : inputs)
        {
            if (least == 1)
            {
                bits.AddAll(input);
                continue;
            }

            foreach (var index in input.Members().Where(index => inputs.Count(each => each.Has(index)) >= least))
            {
                bits.Add(index);
            }
        }

        return bits;
    }

    private static CutSetList Of(ShownTree mode, int most, AnalysisContext context)
    {
        if (mode.Tree is not { } top)
        {
            return new CutSetList(0, []);
        }

        var (family, faults) = Family(mode.Mode.Breakdown.Trees, top, context);
        if (Math.Min(most, family.Count) > MostListed)
        {
            throw new LimitException(
                $"there are {Words.Count(family.Count, "cut set")}, and the limit on listing is {MostListed}; ask for "
                    + "fewer"
            );
        }

        var roles = RoleFinder.OfFaults(top);
        double[] weights = [.. faults.Select(fault => Weight(fault, roles[fault], mode.Members))];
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

        List<HazardCutSet> listed = [];
        foreach (var set in sets)
        {
            context.ThrowIfCancelled();
            var members = set.Select(index => new SetMember(faults[index], roles[faults[index]]))
                .OrderBy(each => !each.Roles.Has(EventRoles.Initiates))
                .ThenBy(each => each.Fault.Mode != Modes.Stuck)
                .ThenBy(each => each.Fault.Name, StringComparer.Ordinal)
                .ToList();
            listed.Add(new HazardCutSet(members.ConvertAll(each => each.Fault.Name), mode.Members.Of(members)));
        }

        return new CutSetList(family.Count, listed);
    }

    private static double Weight(Fault fault, EventRoles roles, SetFrequency frequencies)
    {
        var perYear = roles.Has(EventRoles.Initiates) ? frequencies.FrequencyOf(fault) * Duration.HoursPerYear : null;
        return perYear ?? frequencies.UnavailabilityOf(fault) ?? Unknown;
    }
}
