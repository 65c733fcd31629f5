using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Applies the substitutions that take events out of cut sets. No formula can say that, so the minimal cut sets are
/// listed and changed, and their union becomes the logic.
/// </summary>
internal sealed class CutSetSubstitution(IReadOnlyList<Substitution> rules, Notes notes, AnalysisContext context)
{
    public const int MostCutSets = 100_000;

    public IReadOnlyList<WeightedCase> Apply(string title, IReadOnlyList<WeightedCase> cases) =>
        rules.Count == 0 ? cases : [.. cases.Select(each => each with { Logic = Apply(title, each.Logic) })];

    private static Func<HashSet<int>, bool> Compile(FaultTree hypothesis)
    {
        var used = hypothesis.FindUsed();
        var indices = Enumerable.Range(0, used.Events.Length).Where(index => used.Events[index]).ToArray();
        var trimmed = hypothesis.Keep(used);
        return set => trimmed.HoldsWhen(own => set.Contains(indices[own]));
    }

    private static FaultTree Union(FaultTree logic, List<HashSet<int>> sets)
    {
        var builder = new FaultTreeBuilder();
        var events = logic.Events.Select(builder.Add).ToArray();
        var products = sets.ConvertAll(set => builder.And(set.Order().Select(index => events[index])));
        return builder.Build(builder.Or(products, logic.Name, logic.LabelOf(logic.Top)));
    }

    private FaultTree Apply(string title, FaultTree logic)
    {
        var used = logic.FindUsed().Events;
        if (!rules.Any(rule => CanApply(rule, used)))
        {
            return logic;
        }

        var sets = ListCutSets(title, logic);
        var applied = new List<string>();
        foreach (var rule in rules)
        {
            context.ThrowIfCancelled();
            var holds = Compile(rule.Hypothesis);
            var matching = sets.Where(holds).ToHashSet();
            if (matching.Count > 0)
            {
                applied.Add(Words.Quote(rule.Name));
            }

            foreach (var set in matching)
            {
                set.ExceptWith(rule.Source);
                set.UnionWith(rule.Target ?? []);
            }

            sets.RemoveAll(set => rule.Target is null && matching.Contains(set));
        }

        if (applied.Count == 0)
        {
            return logic;
        }

        notes.Warn(
            "cut-sets-substituted",
            title,
            $"Its cut sets were changed by {Words.FirstFew(applied)}, and its probability is that of their union. "
                + "Cut sets leave out negated events and what must work along a path, which raises the result."
        );
        return Union(logic, sets);
    }

    // A hypothesis over none of the logic's events has one value for all of its cut sets.
    private static bool CanApply(Substitution rule, bool[] used) =>
        rule.Hypothesis.FindUsed().Events.Where((isInRule, index) => isInRule && used[index]).Any()
        || rule.Hypothesis.HoldsWhen(_ => false);

    private List<HashSet<int>> ListCutSets(string title, FaultTree logic)
    {
        var budget = context.NewBudget();
        var family = DecisionDiagram.Compile(logic, budget).MinimalCutSets(budget);
        if (family.Count > MostCutSets)
        {
            throw new LimitException(
                $"{title}: a substitution with a source works on up to {Words.Count(MostCutSets, "cut set")}, and "
                    + "there "
                    + $"are {Words.Number(family.Count)}; write it with set-gate or set-basic-event"
            );
        }

        var sets = new List<HashSet<int>>();
        family.ForEach(
            new double[logic.Events.Count],
            (events, _) => sets.Add([.. events]),
            null,
            context.Cancellation
        );
        return sets;
    }
}
