using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The longest that each test and renewal can be ago, given the little that is known of a function in service.
/// </summary>
internal sealed class TestHistory
{
    private readonly IReadOnlyList<Clock> clocks;
    private readonly HashSet<Clock> renewals;
    private readonly double? since,
        age;
    private readonly double longestDone;

    /// <param name="compiled">The function.</param>
    /// <param name="sinceLastTest">Null if it is not known.</param>
    /// <param name="testsUpTo">
    /// The tests with this interval or less were all done then. Null for only the most frequent.
    /// </param>
    /// <param name="age">The time since the devices were new; null if it is not known.</param>
    public TestHistory(CompiledFunction compiled, Duration? sinceLastTest, Duration? testsUpTo, Duration? age)
    {
        (clocks, since, this.age) = (compiled.Model.Clocks, sinceLastTest?.Hours, age?.Hours);
        renewals = [.. compiled.Model.Terms.Select(term => term.Renewal).OfType<int>().Select(index => clocks[index])];
        var intervals = compiled
            .Function.Items.SelectMany(item => item.Tests)
            .Select(test => test.Every.Hours)
            .DefaultIfEmpty(0)
            .ToList();
        longestDone = intervals.Where(every => every <= testsUpTo?.Hours).Append(intervals.Min()).Max();
    }

    /// <summary>The hours since the clock last ticked.</summary>
    public double AgeOf(Clock clock) =>
        renewals.Contains(clock)
            ? age ?? Math.Max(clock.Period, since ?? 0)
            : Math.Min(SinceTest(clock), age ?? double.PositiveInfinity);

    // A rarer test, or another channel's turn in a staggered one, may be due now. It is overdue by as much as the known
    // test is.
    private double SinceTest(Clock clock)
    {
        var staggered = clocks.Where(other => other.Period == clock.Period).Max(other => other.Phase) * clock.Period;
        var earlier = Math.Max(clock.Period - longestDone, 0) + staggered;
        return since is not { } known ? clock.Period
            : earlier == 0 ? known
            : Math.Max(clock.Period, known + earlier);
    }
}
