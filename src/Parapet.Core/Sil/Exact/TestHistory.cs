using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The longest that each test and renewal can be ago, given the little that is known of a function in service.
/// </summary>
internal sealed class TestHistory
{
    private readonly TestSchedule[] schedules;
    private readonly HashSet<TestSchedule> renewals = [];
    private readonly double? since;
    private readonly double? age;

    // The longest interval among the tests that were done at the known time.
    private readonly double longestDone;

    /// <param name="function">The function.</param>
    /// <param name="model">Its failures.</param>
    /// <param name="sinceLastTest">Null if it is not known.</param>
    /// <param name="testsUpTo">
    /// The tests with this interval or less were all done then. Null for only the most frequent.
    /// </param>
    /// <param name="age">The time since the devices were new; null if it is not known.</param>
    public TestHistory(
        SafetyFunction function,
        FailureModel model,
        Duration? sinceLastTest,
        Duration? testsUpTo,
        Duration? age
    )
    {
        schedules = model.Schedules;
        since = sinceLastTest?.Hours;
        this.age = age?.Hours;
        foreach (var term in model.Terms)
        {
            if (term.Renewal is { } index)
            {
                renewals.Add(schedules[index]);
            }
        }

        var intervals = function.Items.SelectMany(item => item.Tests).Select(test => test.Every.Hours).Order().ToList();
        foreach (var interval in intervals)
        {
            if (interval == intervals[0] || interval <= testsUpTo?.Hours)
            {
                longestDone = interval;
            }
        }
    }

    /// <summary>The hours since the test or renewal was last done.</summary>
    public double Since(TestSchedule schedule) =>
        renewals.Contains(schedule)
            ? age ?? Math.Max(schedule.Period, since ?? 0)
            : Math.Min(SinceTest(schedule), age ?? double.PositiveInfinity);

    // A rarer test, or another channel's turn in a staggered one, may be due now. It is overdue by as much as the known
    // test is.
    private double SinceTest(TestSchedule schedule)
    {
        if (since is not { } known)
        {
            return schedule.Period;
        }

        var lastPhase = schedules.Where(other => other.Period == schedule.Period).Max(other => other.Phase);
        var earlier = Math.Max(schedule.Period - longestDone, 0) + (lastPhase * schedule.Period);
        return earlier == 0 ? known : Math.Max(schedule.Period, known + earlier);
    }
}
