using Parapet.Core.Execution;

namespace Parapet.Core.Sil.Planning;

/// <summary>
/// Finds the cheapest plan for functions that share tests. It branches on the shared tests, and once those have their
/// intervals the functions fall apart and are searched alone.
/// </summary>
internal sealed class SharedSearch
{
    // After so many trials of shared intervals it settles for the best plan that it has.
    private const int MostBranches = 2000;

    private readonly AnalysisContext context;
    private readonly HashSet<TestChoice> shared = [];
    private readonly Dictionary<FunctionSearch, Cache<string, PartialPlan?>> known = [];
    private int branches;

    public SharedSearch(List<FunctionSearch> functions, AnalysisContext context)
    {
        this.context = context;
        var seen = new HashSet<TestChoice>();
        foreach (var function in functions)
        {
            shared.UnionWith(function.Choices.FindAll(choice => !seen.Add(choice)));
            known[function] = new();
        }
    }

    /// <summary>Whether it ran to its end.</summary>
    public bool IsExhaustive => branches <= MostBranches;

    /// <summary>The functions that open tests link, directly or through others.</summary>
    public static List<List<FunctionSearch>> Linked(List<FunctionSearch> functions, PartialPlan given)
    {
        var users = functions
            .SelectMany(function => function.Choices, KeyValuePair.Create)
            .ToLookup(use => use.Value, use => use.Key);
        var followed = new HashSet<TestChoice>(given.Intervals.Keys);
        var placed = new HashSet<FunctionSearch>();
        var groups = new List<List<FunctionSearch>>();
        foreach (var first in functions.Where(placed.Add))
        {
            List<FunctionSearch> group = [first];
            for (var i = 0; i < group.Count; i++)
            {
                foreach (var choice in group[i].Choices.FindAll(followed.Add))
                {
                    group.AddRange(users[choice].Where(placed.Add));
                }
            }

            groups.Add(group);
        }

        return groups;
    }

    /// <summary>The cheapest intervals of all the open tests, if they weigh less than the limit.</summary>
    public PartialPlan? Cheapest(List<FunctionSearch> functions, PartialPlan given, double limit)
    {
        var groups = Linked(functions, given);
        var least = InOrder.Map(groups, context, group => LeastWeight(group, given));
        var spare = limit - least.Sum();
        if (!(spare > 0))
        {
            return null;
        }

        var plan = PartialPlan.Empty;
        for (var i = 0; i < groups.Count; i++)
        {
            if (OfGroup(groups[i], given, least[i], least[i] + spare) is not { } ofGroup)
            {
                return null;
            }

            spare -= ofGroup.Weight - least[i];
            plan = plan.With(ofGroup);
        }

        return plan;
    }

    private List<TestChoice> OpenShared(List<FunctionSearch> group, PartialPlan given) =>
        [
            .. group
                .SelectMany(function => function.Choices)
                .Where(choice => shared.Contains(choice) && !given.Intervals.ContainsKey(choice))
                .Distinct(),
        ];

    private PartialPlan? OfGroup(List<FunctionSearch> group, PartialPlan given, double least, double limit)
    {
        if (OpenShared(group, given).MaxBy(open => open.Functions.Count) is not { } choice)
        {
            return OfOwnTests(group[0], given);
        }

        var leastOfOthers = least - choice.Weight(choice.Options[0]);
        PartialPlan? best = null;
        foreach (var option in choice.Options)
        {
            var room = (best?.Weight ?? limit) - choice.Weight(option);
            if (room <= leastOfOthers || (++branches > MostBranches && double.IsFinite(room)))
            {
                break;
            }

            context.Report($"trying {choice.Uses[0].Test.Label} every {option.Every} for {group.Count} functions");
            best = Cheapest(group, given.With(choice, option), room)?.With(choice, option) ?? best;
        }

        return best;
    }

    // Each function's own tests as if the open shared ones ran all the time, and those at their cheapest.
    private double LeastWeight(List<FunctionSearch> group, PartialPlan given)
    {
        var own = InOrder.Map(group, context, function =>
            OfOwnTests(function, given)?.Weight ?? double.PositiveInfinity
        );
        return own.Sum() + OpenShared(group, given).Sum(choice => choice.Weight(choice.Options[0]));
    }

    private PartialPlan? OfOwnTests(FunctionSearch function, PartialPlan given)
    {
        var intervals = function.Choices.ConvertAll(choice => given.Intervals.GetValueOrDefault(choice)?.Every.Hours);
        return known[function]
            .GetOrAdd(string.Join(' ', intervals), _ =>
            {
                var own = function.Choices.FindAll(choice => !shared.Contains(choice));
                if (intervals.TrueForAll(hours => hours is null))
                {
                    return function.Cheapest(own, given.Intervals);
                }

                // What is cheapest while the shared tests run all the time stays cheapest, if it still meets the
                // target.
                var unhindered = OfOwnTests(function, PartialPlan.Empty);
                var stillHolds = unhindered is null || function.MayMeetTarget(given.With(unhindered).Intervals);
                return stillHolds ? unhindered : function.Cheapest(own, given.Intervals);
            });
    }
}
