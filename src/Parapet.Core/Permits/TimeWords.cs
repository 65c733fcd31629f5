using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>Times in words for a supervisor, as the site's clocks show them.</summary>
internal static class TimeWords
{
    private const int DateLength = 10;

    /// <summary>"from 2027-03-01 07:00 to 19:00".</summary>
    public static string Between(this SiteClock clock, DateTimeOffset from, DateTimeOffset to)
    {
        var start = clock.Format(from);
        var end = clock.Format(to);
        return start[..DateLength] == end[..DateLength]
            ? $"from {start} to{end[DateLength..]}"
            : $"from {start} to {end}";
    }

    /// <summary>"45 min", "2 h 15 min", "12 days".</summary>
    public static string Length(TimeSpan span)
    {
        if (span.TotalHours >= 72)
        {
            return Words.Count(Math.Round(span.TotalDays), "day");
        }

        if (span.TotalHours < 1)
        {
            return $"{span.Minutes} min";
        }

        return span.Minutes == 0 ? $"{(int)span.TotalHours} h" : $"{(int)span.TotalHours} h {span.Minutes} min";
    }
}
