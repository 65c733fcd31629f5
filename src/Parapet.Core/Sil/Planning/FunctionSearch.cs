using Parapet.Core.Execution;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Planning;

/// <summary>Intervals for some tests, with the sum of their weights.</summary>
internal sealed record PartialPlan(double Weight, IReadOnlyDictionary<TestChoice, IntervalOption> Intervals)
{
    public static PartialPlan Empty { get; } = new(0, new Dictionary<TestChoice, IntervalOption>());

    public PartialPlan With(TestChoice choice, IntervalOption option) =>
        new(
            Weight + choice.Weight(option),
            new Dictionary<TestChoice, IntervalOption>(Intervals) { [choice] = option }
        );

    public PartialPlan With(PartialPlan other) =>
        new(Weight + other.Weight, Intervals.Concat(other.Intervals).ToDictionary());
}

/// <summary>
/// Finds the cheapest intervals for one function, by branch and bound. A test whose interval is still open is taken to
/// run all the time. No interval does better than that, so whatever misses the target then is cut off; the PFD need not
/// rise with an interval, and is not assumed to. Not thread-safe.
/// </summary>
internal sealed class FunctionSearch
{
    // After so many evaluations a search settles for the best plan that it has.
    private const int MostEvaluations = 20_000;

    private readonly SafetyFunction function;
    private readonly int position;
    private readonly AnalysisContext context;
    private readonly Dictionary<WrittenTest, TestChoice> choiceOf = [];
    private readonly Renewal[] renewals;
    private int evaluations;

    public FunctionSearch(SafetyFunction function, int position, List<TestChoice> choices, AnalysisContext context)
    {
        this.function = function;
        this.position = position;
        this.context = context;
        var coverages = new Dictionary<TestChoice, double>();
        foreach (var choice in choices)
        {
            foreach (var use in choice.Uses.Where(use => use.Function == position))
            {
                choiceOf[use.Written] = choice;
                coverages[choice] = use.Installed.Item.Device.Coverage(use.Test, function.FuzzyCoverage);
            }
        }

        // While a fuller test is still open, it hides the effect of a lesser one.
        Choices = [.. choices.OrderByDescending(choice => coverages[choice])];
        var hasMissionTime = function.Items.Any(item => item.MissionTimeIn(function) is not null);
        renewals = hasMissionTime ? Enum.GetValues<Renewal>() : [Renewal.AsPlanned];
    }

    public List<TestChoice> Choices { get; }

    /// <summary>Whether every search so far ran to its end.</summary>
    public bool IsExhaustive { get; private set; } = true;

    /// <summary>The cheapest intervals of the open tests that can meet the target; null if there are none.</summary>
    /// <param name="open">The tests to choose for.</param>
    /// <param name="given">The intervals of other tests.</param>
    public PartialPlan? Cheapest(List<TestChoice> open, IReadOnlyDictionary<TestChoice, IntervalOption> given)
    {
        evaluations = 0;
        var intervals = new Dictionary<TestChoice, IntervalOption>();
        foreach (var choice in Choices)
        {
            if (given.TryGetValue(choice, out var option))
            {
                intervals[choice] = option;
            }
        }

        return MayMeetTarget(intervals) ? Branch(open, intervals, double.PositiveInfinity) : null;
    }

    /// <summary>Whether some intervals meet its target, whatever they cost.</summary>
    public bool CanMeetTarget()
    {
        // The shortest intervals usually settle it.
        var shortest = Choices.ToDictionary(
            choice => choice,
            choice => choice.Options.MinBy(option => option.Every.Hours)!
        );
        return MayMeetTarget(shortest) || Cheapest(Choices, PartialPlan.Empty.Intervals) is not null;
    }

    /// <summary>Whether it meets its target at these intervals; if some are open, whether it still can.</summary>
    public bool MayMeetTarget(IReadOnlyDictionary<TestChoice, IntervalOption> intervals)
    {
        context.ThrowIfCancelled();
        evaluations++;
        var target = function.Target!;
        if (Choices.TrueForAll(intervals.ContainsKey))
        {
            return target.Allows(Measure(intervals), function.Demand);
        }

        var model = FailureModel.Of(Retimed(intervals), context, Renewal.WhicheverIsLater).WithTrialAllTheTime();
        if (!FunctionLimits.Allows(model))
        {
            return false;
        }

        var least =
            Averages.Measure(model, function.Demand, Quadrature.Coarse(model)) * (1 - (2 * Quadrature.CoarseError));
        return target.Allows(least, function.Demand);
    }

    /// <summary>
    /// The worst of its figures over the mission time and the useful life, so that neither flatters it.
    /// </summary>
    public double Measure(IReadOnlyDictionary<TestChoice, IntervalOption> intervals) => MeasureOf(Retimed(intervals));

    /// <summary>The same with the study's own intervals.</summary>
    public double PresentMeasure() => MeasureOf(function);

    private double MeasureOf(SafetyFunction version)
    {
        var worst = 0.0;
        foreach (var renewal in renewals)
        {
            var model = FailureModel.Of(version, context, renewal);
            if (!FunctionLimits.Allows(model))
            {
                return double.PositiveInfinity;
            }

            worst = Math.Max(worst, Averages.Measure(model, function.Demand, Quadrature.Fine(model)));
        }

        return worst;
    }

    // The cheapest plan for the open tests that weighs less than the limit.
    private PartialPlan? Branch(List<TestChoice> open, Dictionary<TestChoice, IntervalOption> intervals, double limit)
    {
        if (open.Count == 0)
        {
            return PartialPlan.Empty;
        }

        var choice = open[0];
        var later = open[1..];
        var leastOfLater = later.Sum(other => other.Weight(other.Options[0]));
        PartialPlan? best = null;
        foreach (var option in choice.Options)
        {
            var room = (best?.Weight ?? limit) - choice.Weight(option);
            if (room <= leastOfLater || IsSpent(best?.Weight ?? limit))
            {
                break;
            }

            intervals[choice] = option;
            if (MayMeetTarget(intervals) && MayAfford(later, intervals, room - leastOfLater))
            {
                best = Branch(later, intervals, room)?.With(choice, option) ?? best;
            }
        }

        intervals.Remove(choice);
        return best;
    }

    private bool IsSpent(double limit)
    {
        var allowed = double.IsFinite(limit) ? MostEvaluations : 10 * MostEvaluations;
        IsExhaustive &= evaluations <= allowed;
        return evaluations > allowed;
    }

    // Each later test needs at least the cheapest of its intervals that can meet the target while the others are open.
    private bool MayAfford(List<TestChoice> later, Dictionary<TestChoice, IntervalOption> intervals, double spare)
    {
        for (var i = 0; later.Count > 1 && i < later.Count; i++)
        {
            var choice = later[i];
            double Extra(IntervalOption option) => choice.Weight(option) - choice.Weight(choice.Options[0]);
            IntervalOption? cheapest = null;
            foreach (var option in choice.Options)
            {
                intervals[choice] = option;
                if (Extra(option) >= spare || MayMeetTarget(intervals))
                {
                    cheapest = option;
                    break;
                }
            }

            intervals.Remove(choice);
            if (cheapest is null || Extra(cheapest) >= spare)
            {
                return false;
            }

            spare -= Extra(cheapest);
        }

        return true;
    }

    private SafetyFunction Retimed(IReadOnlyDictionary<TestChoice, IntervalOption> intervals) =>
        function.WithItems(item =>
        {
            PlannedTest[] tests = [.. item.Tests];
            for (var i = 0; i < tests.Length; i++)
            {
                if (choiceOf.TryGetValue(new WrittenTest(position, item.Place, item.Device.Name, i), out var choice))
                {
                    tests[i] = intervals.TryGetValue(choice, out var option)
                        ? tests[i] with
                        {
                            Every = option.Every,
                        }
                        : tests[i] with
                        {
                            Every = Duration.FromYears(1),
                            IsTrial = true,
                            Bypass = default,
                            Gamma = default,
                        };
                }
            }

            return item with
            {
                Tests = tests,
            };
        });
}
