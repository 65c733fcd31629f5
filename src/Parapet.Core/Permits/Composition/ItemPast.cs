using Parapet.Core.Reliability;

namespace Parapet.Core.Permits.Composition;

/// <summary>An item at the start of the work.</summary>
/// <param name="Age">The hours since it was new.</param>
/// <param name="HazardBorne">Its cumulative hazard since it was last known to have no hidden fault.</param>
internal readonly record struct ItemPast(double Age, double HazardBorne)
{
    /// <summary>An item with a known deviation was in that mode, and no worse, when that was seen.</summary>
    public static ItemPast Of(Equipment item, DateTimeOffset start) =>
        item.State is null ? SinceTest(item, start) : Since(item, start, item.StateSince ?? start, coverage: 1);

    /// <summary>From its renewal and its last test alone.</summary>
    public static ItemPast SinceTest(Equipment item, DateTimeOffset start) =>
        Since(item, start, item.LastTested, item.TestCoverage?.Value ?? 1);

    private static ItemPast Since(Equipment item, DateTimeOffset start, DateTimeOffset? seen, double coverage)
    {
        if (item.Failure is not { } failure || (item.LastRenewed ?? item.LastTested) is not { } renewed)
        {
            return default;
        }

        var age = Math.Max(0, (start - renewed).TotalHours);
        var ageWhenSeen = Math.Clamp(((seen ?? renewed) - renewed).TotalHours, 0, age);
        return new ItemPast(age, HiddenFailure.Hazard(failure, age, ageWhenSeen, coverage));
    }
}
