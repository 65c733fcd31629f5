using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Sil.Planning;

/// <summary>
/// Finds the cheapest test intervals that meet every function's target over the useful life. It changes nothing else,
/// and never a mission time.
/// </summary>
internal sealed class TestPlanner
{
    private readonly IReadOnlyList<SafetyFunction> functions;
    private readonly AnalysisContext context;
    private readonly List<TestChoice> choices;
    private readonly List<FunctionSearch> searches = [];
    private readonly Dictionary<TestChoice, IntervalOption> planned = [];
    private bool isCheapest = true;

    private TestPlanner(IReadOnlyList<SafetyFunction> functions, AnalysisContext context)
    {
        this.functions = functions;
        this.context = context;
        var groups = TestGroups.Of(functions);
        var weighsDownTime = WeighsDownTime(groups, functions);
        choices = groups.ConvertAll(group => new TestChoice(group, functions, weighsDownTime));
        var byFunction = choices
            .SelectMany(choice => choice.Functions, KeyValuePair.Create)
            .ToLookup(use => use.Value, use => use.Key);
        for (var f = 0; f < functions.Count; f++)
        {
            searches.Add(new FunctionSearch(functions[f], f, [.. byFunction[f]], context));
        }
    }

    /// <exception cref="InputException">
    /// The study does not say what its tests cost, or when they can be done.
    /// </exception>
    public static TestPlanResult Run(IReadOnlyList<SafetyFunction> functions, Notes notes, AnalysisContext context)
    {
        var planner = new TestPlanner(functions, context);
        planner.Search();
        var result = planner.Result();
        planner.AddNotes(result, notes);
        return result;
    }

    private static bool WeighsDownTime(List<List<TestUse>> groups, IReadOnlyList<SafetyFunction> functions)
    {
        List<TestEffort> efforts =
        [
            .. groups.SelectMany(group => group).Select(use => use.Test.Effort).OfType<TestEffort>(),
        ];
        if (efforts.Count == 0)
        {
            throw new InputException(
                functions.Count > 0 ? functions[0].Place : default,
                "no test has a 'cost' or a 'down_time', so there is nothing to plan; give one to each test whose "
                    + "interval may change"
            );
        }

        if (
            functions[0].Planning.DownTimeCost is not null
            || efforts.Find(effort => effort.DownTime is not null) is not { } lost
        )
        {
            return false;
        }

        if (efforts.Exists(effort => effort.Cost is not null))
        {
            throw new InputException(
                lost.Place,
                "tests have both costs and down times, and nothing weighs one against the other; give 'planning' a "
                    + "down_time_cost for each hour"
            );
        }

        return true;
    }

    private void Search()
    {
        var canMeet = new bool[functions.Count];
        InOrder.For(functions.Count, context, f =>
        {
            context.Report($"planning the tests of {functions[f].Name}");
            canMeet[f] = functions[f].Target is not null && searches[f].CanMeetTarget();
        });
        foreach (var choice in choices)
        {
            planned[choice] = choice.Present;
            if (!choice.Functions.All(f => canMeet[f]))
            {
                choice.ForbidLongerIntervals();
            }
        }

        // Functions that need different intervals of a shared test keep the study's.
        var groups = SharedSearch.Linked([.. searches.Where((_, f) => canMeet[f])], PartialPlan.Empty);
        var shared = groups.ConvertAll(group => new SharedSearch(group, context));
        var plans = new PartialPlan?[groups.Count];
        InOrder.For(groups.Count, context, i =>
            plans[i] = shared[i].Cheapest(groups[i], PartialPlan.Empty, double.PositiveInfinity)
        );
        foreach (var (choice, option) in plans.SelectMany(plan => (plan ?? PartialPlan.Empty).Intervals))
        {
            planned[choice] = option;
        }

        isCheapest =
            shared.TrueForAll(search => search.IsExhaustive) && searches.TrueForAll(search => search.IsExhaustive);
    }

    private TestPlanResult Result()
    {
        var results = new OrderedDictionary<string, PlannedFunction>();
        for (var f = 0; f < functions.Count; f++)
        {
            var function = functions[f];
            if (function.Target is not null || searches[f].Choices.Count > 0)
            {
                context.ThrowIfCancelled();
                var measure = searches[f].Measure(planned);
                var limit = function.Target?.Limit(function.Demand);
                results[function.Name] = new(
                    function.Demand,
                    limit,
                    searches[f].PresentMeasure(),
                    measure,
                    WhyMissed(f, measure)
                );
            }
        }

        return new TestPlanResult(choices.ConvertAll(Describe), results, isCheapest);
    }

    private string? WhyMissed(int position, double measure)
    {
        var function = functions[position];
        if (function.Target is not { } target)
        {
            return null;
        }

        if (!target.Allows(measure, function.Demand))
        {
            return searches[position].Choices.Count == 0
                ? "None of its tests has a cost or a down time, so none was changed."
                : "No allowed intervals of its priced tests reach the target over the useful life, so they are no "
                    + "longer than before. It needs a fuller test, other devices or more redundancy.";
        }

        var required = target.RequiredSil(function.Demand);
        var allowed = function.Subsystems.Min(subsystem =>
            Architecture.Of(subsystem, function.Route, function.Demand).Sil
        );
        if (allowed < required || function.Items.Any(item => item.Device.Device.SystematicCapability < required))
        {
            return $"Its architecture or systematic capability does not allow SIL {required}, "
                + "which no test can change.";
        }

        if (function.Items.Any(InputWarnings.ClaimsMoreThanDevice))
        {
            return "A test claims more coverage than its device states, so the figure is not shown to hold.";
        }

        return RequirementWarnings.Unmet(function).FirstOrDefault();
    }

    private PlannedInterval Describe(TestChoice choice)
    {
        string NameOf(TestUse use) =>
            use.Installed.Tags.Count > 0
                ? string.Join(", ", use.Installed.Tags)
                : $"{functions[use.Function].Name}/{use.Installed.Path}";
        return new PlannedInterval(
            choice.Uses[0].Test.Label,
            [.. choice.Uses.DistinctBy(use => use.Thing).Select(NameOf)],
            [.. choice.Functions.Select(f => functions[f].Name)],
            choice.Present,
            planned[choice],
            choice.Place
        );
    }

    private void AddNotes(TestPlanResult result, Notes notes)
    {
        foreach (var function in functions.Where(function => result.Functions.ContainsKey(function.Name)))
        {
            foreach (var warning in FunctionWarnings.Of(function))
            {
                notes.Warn(warning);
            }

            if (function.Target is null)
            {
                notes.Warn(
                    "plan-without-target",
                    function.Name,
                    "It has no target, so its tests are no rarer than before.",
                    function.Place
                );
            }
        }

        if (!isCheapest)
        {
            notes.Warn(
                "plan-not-cheapest",
                "tests",
                "The search reached its limit. The plan's figures hold, but a cheaper one may exist."
            );
        }

        notes.Assume(
            "The plan holds each function to its own target, with no margin. Hazards and scenarios rest on the "
                + "intervals too, so assess the study again once it has the new ones."
        );
        notes.Assume("Each test costs the same at any interval, and tests that fall on one day save nothing.");
        if (functions[0].Planning.BetweenTurnarounds.Distinct().Count() > 1)
        {
            notes.Assume(
                "A test at uneven turnarounds is taken to have their longest gap each time, which errs on the safe "
                    + "side."
            );
        }
    }
}
