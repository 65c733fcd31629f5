using System.Runtime.CompilerServices;

namespace Parapet.Core.Reliability;

/// <summary>What several schedules do together. Times are in hours.</summary>
internal static class TestCalendar
{
    // In periods: how far from a whole number of them a span may be.
    private const double WholeButForRounding = 1e-6;

    /// <summary>Whether a span holds a whole number of periods.</summary>
    public static bool HoldsWhole(double span, double period) =>
        Math.Abs(Math.IEEERemainder(span, period)) < WholeButForRounding * period;

    /// <summary>
    /// The time after which all of them repeat: the fewest of the longest period that hold a whole number of each.
    /// </summary>
    /// <param name="periods">At least one.</param>
    /// <param name="mostCycles">
    /// If no fewer of the longest period will do, so many of it are taken, to even out.
    /// </param>
    public static double CommonCycle(IReadOnlyList<double> periods, int mostCycles)
    {
        var longest = periods.Max();
        for (var cycles = 1; cycles < mostCycles; cycles++)
        {
            var span = cycles * longest;
            if (periods.All(period => HoldsWhole(span, period)))
            {
                return span;
            }
        }

        return mostCycles * longest;
    }

    /// <summary>Cuts the time from 0 at every test of every schedule.</summary>
    public static List<TimePiece> BetweenTests(TestSchedule[] schedules, double until)
    {
        var pieces = new List<TimePiece>();
        AddBetweenTests(schedules, until, pieces);
        return pieces;
    }

    /// <summary>The same into a list that the caller keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddBetweenTests(TestSchedule[] schedules, double until, List<TimePiece> pieces)
    {
        var cutting = WithoutCoinciding(schedules);
        var due = new double[cutting.Length];
        var start = 0.0;
        while (start < until)
        {
            var end = until;
            for (var i = 0; i < cutting.Length; i++)
            {
                ref readonly var schedule = ref cutting[i];
                if (due[i] <= start + (TestSchedule.EarlyByRounding * schedule.Period))
                {
                    due[i] = schedule.Last(start, TestInstant.AfterTest) + schedule.Period;
                }

                end = double.MinNative(end, due[i]);
            }

            // Rounding must not leave a sliver after the last test.
            if (end > until * (1 - 1e-12))
            {
                end = until;
            }

            pieces.Add(new TimePiece(start, end));
            start = end;
        }
    }

    // Most tests fall on the most frequent one, and cut nothing more.
    private static TestSchedule[] WithoutCoinciding(TestSchedule[] schedules)
    {
        var mostFrequent = new TestSchedule(double.PositiveInfinity);
        foreach (var schedule in schedules)
        {
            mostFrequent = schedule.Period < mostFrequent.Period ? schedule : mostFrequent;
        }

        return Array.FindAll(schedules, schedule => !schedule.FallsOn(mostFrequent));
    }
}
