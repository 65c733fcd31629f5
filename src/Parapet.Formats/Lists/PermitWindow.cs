using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>When one permit of a list starts and ends, and the hours of the day at which its work goes on.</summary>
internal sealed partial class PermitWindow
{
    private static readonly TimeSpan WholeDay = TimeSpan.FromDays(1);

    private readonly ListSource source;
    private readonly SheetRow row;
    private readonly string id;
    private readonly WorkingHours? daily;
    private readonly Moment start;
    private readonly DateOnly firstDay;
    private readonly TimeSpan startTime;

    public PermitWindow(ListSource source, SheetRow row, string id)
    {
        this.source = source;
        this.row = row;
        this.id = id;
        daily = ReadDailyHours();
        start = Read("from", "from_time");
        var startCell = CellOf("from", "from_time");
        firstDay = start.Day
            ?? source.Dates.Read(source[row, "date"]).Day
            ?? throw startCell.Refusal($"permit {id} has no start date; give one");
        startTime = start.Time ?? daily?.From ?? TimeSpan.Zero;
        From = source.Dates.Write(firstDay, startTime, start.Offset, startCell);
        To = ReadEnd();
    }

    public string From { get; }

    public string To { get; }

    /// <summary>Such as 07:00-19:00; null for work around the clock.</summary>
    public string? DailyHours => daily is null ? null : $"{Clock(daily.From)}-{Clock(daily.To)}";

    private static string Clock(TimeSpan time) => time.ToString(@"hh\:mm", CultureInfo.InvariantCulture);

    private string ReadEnd()
    {
        var end = Read("to", "to_time");
        var cell = CellOf("to", "to_time");
        if (end == default)
        {
            var length = source.Figures.Duration(row, "duration")
                ?? throw cell.Refusal($"permit {id} has no end; give one");
            return source.Dates.After(From, Duration.Parse(length), source[row, "duration"]);
        }

        var lastDay = end.Day ?? firstDay;
        var time = end.Time ?? TimeSpan.Zero;

        // A workbook cannot tell midnight from a day alone. It is midnight if the start has a time and this comes after
        // it.
        var isMidnight =
            cell.Date is not null && start.Time is not null && lastDay > firstDay && !source.Table.Has("to_time");
        if (end.Time is null && daily is not null && daily.To <= daily.From)
        {
            time = WholeDay + daily.To;
            Warn("Its end has no time of day, so it runs to the end of the shift that starts on that day.", cell);
        }
        else if (end.Time is null && daily is not null)
        {
            time = daily.To;
        }
        else if (end.Time is null && !isMidnight)
        {
            time = WholeDay;
            Warn("Its end has no time of day, so it runs to the end of that day.", cell);
        }
        else if (end.Day is null && time <= startTime)
        {
            lastDay = lastDay.AddDays(1);
            Warn("It ends at an earlier hour than it starts, so it runs into the next day.", cell);
        }

        var isLater = lastDay.ToDateTime(default) + time > firstDay.ToDateTime(default) + startTime;
        if (!isLater && end.Offset == start.Offset)
        {
            throw cell.Refusal($"permit {id} does not end after it starts; correct the dates, or the option --dates");
        }

        return source.Dates.Write(lastDay, time, end.Offset ?? (end.Day is null ? start.Offset : null), cell);
    }

    // A start or an end may have its day and its time in one column, or in two.
    private Moment Read(string key, string timeKey)
    {
        var main = source.Dates.Read(source[row, key], mayBeTime: true);
        var clock = source.Dates.Read(source[row, timeKey], mayBeTime: true);
        var moment = new Moment(main.Day ?? clock.Day, clock.Time ?? main.Time, clock.Offset ?? main.Offset);
        var names = source.Table.HeadingOf(key)?.FullName + source.Table.HeadingOf(timeKey)?.FullName;
        var inUtc = HeaderText.Key(names).Mentions("utc gmt");
        return inUtc && moment != default ? moment with { Offset = moment.Offset ?? TimeSpan.Zero } : moment;
    }

    private SheetCell CellOf(string key, string timeKey) =>
        source[row, Array.Find([key, timeKey], source.Table.Has) ?? "permit"];

    private WorkingHours? ReadDailyHours()
    {
        var cell = source[row, "daily_hours"];
        var from = source.Dates.Read(source[row, "daily_from"], mayBeTime: true).Time;
        var to = source.Dates.Read(source[row, "daily_to"], mayBeTime: true).Time;
        if (from is null != to is null)
        {
            throw source[row, from is null ? "daily_from" : "daily_to"]
                .Refusal("the daily hours need a start and an end; write both, or neither");
        }

        if (from is null && Span().Match(cell.Text) is { Success: true } span)
        {
            from = TimeOf(span.Groups["from"].Value, cell);
            to = TimeOf(span.Groups["to"].Value, cell);
        }
        else if (
            from is null
            && !cell.IsEmpty()
            && ForeignNames.Fold(cell.Text) is not ("24" or "24h" or "247" or "continuous")
        )
        {
            Warn(
                $"{Words.Quote(cell.Text)} gives no hours such as 07:00-19:00, so the work is taken to go on around "
                    + "the clock.",
                cell
            );
        }

        if (from is not { } first || to is not { } last || (last - first).Ticks % WholeDay.Ticks == 0)
        {
            return null;
        }

        source.Notes.Assume("Daily hours are in the study's time_zone, whatever the zone of the list.");
        return new WorkingHours(first, last);
    }

    private static TimeSpan? TimeOf(string text, SheetCell cell)
    {
        try
        {
            return DateText.ShortTime(text) ?? DateText.Parse(text, null).Time;
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    private void Warn(string message, SheetCell cell) =>
        source.Notes.Warn(ListWarning.AssumedTime, id, message, cell.Place);

    [GeneratedRegex(
        @"^[\p{L} ]*\(?(?<from>[0-9][0-9:.h]*( ?[ap]\.?m\.?)?) *(-|–|—|to|til|bis) *"
            + @"(?<to>[0-9][0-9:.h]*( ?[ap]\.?m\.?)?)\)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Span();

    private sealed record WorkingHours(TimeSpan From, TimeSpan To);
}
