using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the dates and times of one list, and writes them as a study takes them.</summary>
internal sealed class ListDates(ListOptions options, Notes notes)
{
    // Day numbers of spreadsheets, from 1954 to 2119.
    private const double FirstSerial = 20_000;
    private const double LastSerial = 80_000;

    private InputException? ambiguity;

    /// <summary>What a cell holds; nothing if it is empty.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="mayBeTime">
    /// Whether a bare number can be a time of day, because another column gives the date.
    /// </param>
    public Moment Read(SheetCell cell, bool mayBeTime = false)
    {
        try
        {
            if (cell.IsEmpty())
            {
                return default;
            }

            return cell.Date is { } stored ? FromStored(stored) : FromText(cell, mayBeTime);
        }
        catch (AmbiguousDateException error)
        {
            throw ambiguity ??= cell.Refusal(error.Message);
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    /// <summary>
    /// A day, with its time if it has one. A day alone stands for its start, which is the older reading.
    /// </summary>
    public string? Instant(SheetCell cell)
    {
        var moment = Read(cell);
        if (moment.Day is { } day)
        {
            var isDayAlone = moment.Time == TimeSpan.Zero && moment.Offset is null;
            return Write(day, isDayAlone ? null : moment.Time, moment.Offset, cell);
        }

        return moment.Time is null
            ? null
            : throw cell.Refusal($"{Words.Quote(cell.Text)} has no date; write it like 2027-03-01");
    }

    /// <summary>A day alone, in ISO 8601.</summary>
    public string? Day(SheetCell cell) => Read(cell).Day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>The moment in ISO 8601. It has an offset if the list or the options give one.</summary>
    public string Write(DateOnly day, TimeSpan? time, TimeSpan? offset, SheetCell cell)
    {
        var local = day.ToDateTime(default) + (time ?? TimeSpan.Zero);
        var format = time switch
        {
            null => "yyyy-MM-dd",
            _ when local.Second == 0 => "yyyy-MM-dd'T'HH:mm",
            _ => "yyyy-MM-dd'T'HH:mm:ss",
        };

        if (offset is not null)
        {
            return new DateTimeOffset(local, offset.Value).ToString(format + "zzz", CultureInfo.InvariantCulture);
        }

        var text = local.ToString(format, CultureInfo.InvariantCulture);
        if (options.Clock is not { } clock)
        {
            notes.Assume(
                "Times without an offset are in the study's time_zone, which is UTC if it has none. The option "
                    + "--time-zone fixes them."
            );
            return text;
        }

        try
        {
            return clock.Iso(clock.Parse(text));
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    /// <summary>The time that a length of work ends, from a start that <see cref="Write"/> gave.</summary>
    public string After(string start, Duration length, SheetCell cell)
    {
        if (length.Hours is <= 0 or > SiteChecks.MostDays * 24)
        {
            throw cell.Refusal($"a permit lasts more than 0 h and at most {SiteChecks.MostDays} days; correct it");
        }

        var clock = options.Clock ?? SiteClock.Utc;
        var end = clock.Iso(clock.Parse(start).AddSeconds(Math.Round(length.Hours * 3600)));
        var hasOffset = start.AsSpan(start.IndexOf('T')).ContainsAny('+', '-');
        return hasOffset ? end : end[..end.LastIndexOf('+')];
    }

    // A workbook keeps a time alone as a time on its first day, and a date alone as midnight.
    private static Moment FromStored(DateTime stored)
    {
        var time = TimeSpan.FromSeconds(Math.Round(stored.TimeOfDay.TotalSeconds));
        return stored.Year switch
        {
            <= 1900 => new Moment(null, time),
            < 2200 => new Moment(DateOnly.FromDateTime(stored), time == TimeSpan.Zero ? null : time),
            _ => throw new FormatException($"the year {stored.Year} is too far off; correct it"),
        };
    }

    private Moment FromText(SheetCell cell, bool mayBeTime)
    {
        var text = cell.Text;
        if (mayBeTime && cell.Number is > 0 and < 1)
        {
            return FromStored(DateTime.FromOADate(cell.Number.Value));
        }

        // A time in the format [h]:mm comes from a workbook as hours. A stored 7.3 could be 07:18 or 07:30.
        if (
            mayBeTime
            && text.EndsWith(" h", StringComparison.Ordinal)
            && Number(text[..^2]) is >= 0 and <= 24 and var hours
        )
        {
            return new Moment(null, TimeSpan.FromSeconds(Math.Round(hours * 3600)));
        }

        if (
            mayBeTime
            && (cell.Number is null || double.IsInteger(cell.Number.Value))
            && DateText.ShortTime(text) is { } time
        )
        {
            return new Moment(null, time);
        }

        if (Number(text) is >= FirstSerial and <= LastSerial and var serial)
        {
            var epoch = cell.Row.Sheet.Epoch;
            notes.Assume(
                $"A date that is a plain number is a spreadsheet's day number, where {46082 - epoch} is 2026-03-01."
            );
            return FromStored(DateTime.FromOADate(serial + epoch));
        }

        return DateText.Parse(text, options.Dates);
    }

    private static double? Number(string text) =>
        double.TryParse(
            text.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}
