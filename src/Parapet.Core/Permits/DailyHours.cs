using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>
/// The hours of each day in which work goes on, by the site's clocks. An end that is not after the start is on the
/// next day.
/// </summary>
internal sealed record DailyHours(TimeOnly From, TimeOnly To)
{
    /// <summary>Reads "07:00-19:00".</summary>
    /// <exception cref="FormatException">It is not two times of day.</exception>
    public static DailyHours Parse(string text)
    {
        var parts = text.Split(["-", "–", " to "], StringSplitOptions.TrimEntries);
        if (parts.Length == 2 && TimeOfDay(parts[0]) is { } from && TimeOfDay(parts[1]) is { } to)
        {
            return new DailyHours(from, to);
        }

        throw new FormatException($"{Words.Quote(text)} is not two times of day; write it like 07:00-19:00");
    }

    /// <summary>The parts of a period that lie within these hours, in order.</summary>
    public IReadOnlyList<Period> Within(Period whole, SiteClock clock)
    {
        var periods = new List<Period>();
        var lastDay = clock.ToLocal(whole.To).Date;
        for (var day = clock.ToLocal(whole.From).Date.AddDays(-1); day <= lastDay; day = day.AddDays(1))
        {
            var start = day + From.ToTimeSpan();
            var end = (To > From ? day : day.AddDays(1)) + To.ToTimeSpan();
            var shift = new Period(InstantsAt(start, clock).From, InstantsAt(end, clock).To);
            if (shift.Overlaps(whole))
            {
                periods.Add(shift.Intersect(whole));
            }
        }

        return periods;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{From:HH:mm}-{To:HH:mm}");

    private static TimeOnly? TimeOfDay(string text)
    {
        if (text == "24:00")
        {
            return TimeOnly.MinValue;
        }

        var isTime = TimeOnly.TryParseExact(
            text,
            "H:mm",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        );
        return isTime ? time : null;
    }

    // A change of the clocks skips or repeats a time. It then lies between its readings by the old and the new offset.
    private static Period InstantsAt(DateTime local, SiteClock clock)
    {
        try
        {
            var instant = clock.FromLocal(local);
            return new Period(instant, instant);
        }
        catch (FormatException)
        {
            var asUtc = new DateTimeOffset(local, TimeSpan.Zero);
            var byOld = new DateTimeOffset(local, clock.ToLocal(asUtc.AddDays(-1)).Offset);
            var byNew = new DateTimeOffset(local, clock.ToLocal(asUtc.AddDays(1)).Offset);
            return new Period(Period.Earlier(byOld, byNew), Period.Later(byOld, byNew));
        }
    }
}
