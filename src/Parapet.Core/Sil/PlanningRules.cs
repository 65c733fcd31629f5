using Parapet.Core.Quantities;
using LocalDate = NodaTime.LocalDate;

namespace Parapet.Core.Sil;

/// <summary>When a site can do its tests, and what lost production costs it.</summary>
internal sealed record PlanningRules
{
    private static readonly double[] UsualMonths = [1, 2, 3, 6, 12, 24, 36, 48, 60, 72, 96, 120];

    public static PlanningRules Usual { get; } = new();

    /// <summary>The intervals that a test may have, beside its present one and those of the turnarounds.</summary>
    public IReadOnlyList<Duration> Intervals { get; init; } =
        Array.ConvertAll(UsualMonths, months => Duration.FromHours(months * Duration.HoursPerMonth));

    /// <summary>The times from each turnaround to the next, in order; none if there are no turnarounds.</summary>
    public IReadOnlyList<Duration> BetweenTurnarounds { get; init; } = [];

    /// <summary>The cost of an hour of down time; null if it is not stated.</summary>
    public double? DownTimeCost { get; init; }

    public static List<Duration> GapsBetween(IEnumerable<LocalDate> dates)
    {
        List<LocalDate> inOrder = [.. new SortedSet<LocalDate>(dates)];
        var gaps = new List<Duration>();
        for (var i = 1; i < inOrder.Count; i++)
        {
            gaps.Add(Duration.FromHours(24.0 * NodaTime.Period.DaysBetween(inOrder[i - 1], inOrder[i])));
        }

        return gaps;
    }

    /// <summary>
    /// The interval of a test at every n-th turnaround. Where they are uneven it is the longest, which errs on the safe
    /// side.
    /// </summary>
    public Duration EveryNthTurnaround(int n)
    {
        List<double> gaps = [.. BetweenTurnarounds.Select(gap => gap.Hours)];
        if (n > gaps.Count)
        {
            return Duration.FromHours(gaps.Sum() + ((n - gaps.Count) * gaps.Max()));
        }

        var longest = 0.0;
        for (var first = 0; first + n <= gaps.Count; first++)
        {
            longest = Math.Max(longest, gaps[first..(first + n)].Sum());
        }

        return Duration.FromHours(longest);
    }
}
