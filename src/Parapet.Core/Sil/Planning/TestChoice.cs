using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Planning;

/// <summary>A group of tests whose one interval is to be chosen, with what each interval would cost.</summary>
internal sealed class TestChoice
{
    private const int MostTurnaroundsApart = 10;

    // An interval of 4 y is that of turnarounds which are 1,461 days apart.
    private const double NearTurnaround = 0.02;

    // Of plans that cost the same, the one with the fewest tests is taken.
    private const double WeightOfCount = 1e-9;

    private readonly PlanningRules rules;
    private readonly bool weighsDownTime;
    private readonly bool needsTurnaround;
    private readonly double cost;
    private readonly double downHours;
    private readonly double longest;

    /// <param name="uses">The tests.</param>
    /// <param name="functions">The study's functions.</param>
    /// <param name="weighsDownTime">Whether the study has no costs, so that it is down time that is saved.</param>
    public TestChoice(List<TestUse> uses, IReadOnlyList<SafetyFunction> functions, bool weighsDownTime)
    {
        Uses = uses;
        Functions = [.. uses.Select(use => use.Function).Distinct()];
        rules = functions[0].Planning;
        this.weighsDownTime = weighsDownTime;
        longest = double.PositiveInfinity;
        foreach (var job in uses.GroupBy(TestGroups.JobOf))
        {
            cost += job.Max(use => use.Test.Effort?.Cost) ?? 0;
            downHours += job.Max(use => use.Test.Effort?.DownTime?.Hours) ?? 0;
        }

        var shortestWritten = double.PositiveInfinity;
        foreach (var use in uses)
        {
            // A test after the end of the life is no test.
            var life = functions[use.Function].Life(Renewal.WhicheverIsLater)?.Hours ?? double.PositiveInfinity;
            longest = Math.Min(longest, Math.Min(life, use.Test.Effort?.Longest?.Hours ?? double.PositiveInfinity));
            shortestWritten = Math.Min(shortestWritten, use.Test.Every.Hours);
            needsTurnaround |= use.Test.Effort?.NeedsTurnaround == true;
        }

        var atTurnarounds = AtTurnarounds();
        var isAtTurnaround = atTurnarounds.Exists(option =>
            Math.Abs((option.Every.Hours / shortestWritten) - 1) < NearTurnaround
        );
        Present = OptionOf(Duration.FromHours(shortestWritten), isAtTurnaround || needsTurnaround);
        Options = Allowed(atTurnarounds, isAtTurnaround);
    }

    public IReadOnlyList<TestUse> Uses { get; }

    /// <summary>The positions of the functions that it serves.</summary>
    public IReadOnlyList<int> Functions { get; }

    /// <summary>Where the functions state different intervals for one thing, the shortest.</summary>
    public IntervalOption Present { get; }

    /// <summary>The cheapest first.</summary>
    public List<IntervalOption> Options { get; private set; }

    public Place Place => Uses.First(use => use.Test.Effort is not null).Test.Effort!.Place;

    /// <summary>What the plan makes least.</summary>
    public double Weight(IntervalOption option) =>
        (weighsDownTime ? option.DownHoursPerYear : option.CostPerYear) + (WeightOfCount / option.Every.Years);

    /// <summary>For a test that serves a function whose target cannot guide it.</summary>
    public void ForbidLongerIntervals()
    {
        Options = Options.FindAll(option => option.Every.Hours <= Present.Every.Hours);
        if (Options.Count == 0)
        {
            Options = [Present];
        }
    }

    private IntervalOption OptionOf(Duration every, bool atTurnaround)
    {
        var lost = atTurnaround ? 0 : downHours;
        return new IntervalOption(
            every,
            atTurnaround,
            (cost + (lost * (rules.DownTimeCost ?? 0))) / every.Years,
            lost / every.Years
        );
    }

    private List<IntervalOption> AtTurnarounds()
    {
        if (needsTurnaround && rules.BetweenTurnarounds.Count == 0)
        {
            throw new InputException(
                Place,
                "this test needs a turnaround, and the study has none; give 'planning' its turnarounds or "
                    + "turnaround_every"
            );
        }

        var options = new List<IntervalOption>();
        for (var n = 1; n <= MostTurnaroundsApart && rules.BetweenTurnarounds.Count > 0; n++)
        {
            options.Add(OptionOf(rules.EveryNthTurnaround(n), atTurnaround: true));
        }

        return options;
    }

    private List<IntervalOption> Allowed(List<IntervalOption> atTurnarounds, bool presentIsAtTurnaround)
    {
        List<IntervalOption> options = [.. atTurnarounds];
        if (!needsTurnaround)
        {
            options.AddRange(rules.Intervals.Select(every => OptionOf(every, atTurnaround: false)));
            if (!presentIsAtTurnaround)
            {
                options.Add(Present);
            }
        }

        var bypass = Uses.Max(use => use.Test.Bypass.Hours);
        options.RemoveAll(option => option.Every.Hours > longest * (1 + 1e-9) || option.Every.Hours <= bypass);
        if (options.Count == 0)
        {
            throw new InputException(
                Place,
                $"no interval that this test may have is within {Duration.FromHours(longest)}, which is its 'longest' "
                    + "or the function's life; allow a shorter one under 'planning', or a longer one here"
            );
        }

        return [.. options.DistinctBy(option => option.Every).OrderBy(Weight)];
    }
}
