using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the rows of a permit list.</summary>
internal sealed class PermitList(ListTable table, ListDates dates, ListAreas areas, Notes notes)
{
    public const string NameKey = "permit";

    private const string Planned = "(planned|scheduled|work|permit|valid)?";

    // A word in doubt goes to the status that keeps the permit's isolations in force.
    private static readonly (string, string)[] Statuses =
    [
        ("draft", "new preparing inpreparation"),
        (
            "applied",
            "requested submitted pending planned proposed pendingapproval awaitingapproval forapproval underreview "
                + "inreview"
        ),
        ("released", "approved authorised authorized issued accepted"),
        ("active", "live open ongoing inprogress started"),
        ("suspended", "onhold hold paused"),
        ("expired", "overdue"),
        ("closed", "complete completed finished done cancelled canceled withdrawn"),
        ("rejected", "refused denied declined"),
    ];

    private static readonly (string, string)[] Levels = [("1", "level1 l1 wp1 i high"), ("2", "level2 l2 wp2 ii low")];

    private readonly SheetNumbers numbers = SheetNumbers.Of(table.Rows.Select(row => table[row, "duration"]));

    public static IReadOnlyList<ListColumn> Columns { get; } =
    [
        new(
            NameKey,
            "((work)?permit(towork)?|ptw|wp)(no|nr|num|number|id|ref|reference)?",
            "id|no|nr|number|ref|reference"
        ),
        new(
            "description",
            "(work|job|task|permit)?(description|desc)(ofwork)?",
            "title|job|task|scope(ofwork)?|summary|activity"
        ),
        new(
            "work",
            "work|(work|permit|ptw)(type|kind|category|class)|(type|kind)of(work|permit)",
            "type|kind|category"
        ),
        new("area", "(work|fire|process|plant)?area(code|name|id)?", "(work)?location|place|module|zone"),
        new("installation", "installation|facility", "site|platform"),
        new("module", "", "module"),
        new("deck", "deck"),
        new("zone", "", "zone"),
        new("level", "(permit|wp|ptw)?level"),
        new("from", $"{Planned}(from|start|starts|begin)(date|dateand|date(and)?time|at|utc)?|date(from|start)"),
        new("from_time", $"{Planned}(from|start|begin)time|time(from|start)"),
        new("to", $"{Planned}(to|until|end|ends|finish|stop|expiry|expires)(date|date(and)?time|at|utc)?|date(to|end)"),
        new("to_time", $"{Planned}(to|until|end|finish|stop|expiry)time|time(to|end)"),
        new("date", $"{Planned}(date|day)(ofwork)?"),
        new("duration", $"{Planned}duration(h|hrs?|hours)?", "hours"),
        new("status", "(permit)?(status|state)"),
        new("risks", "(identified)?(risks?|hazards?)"),
        new("measures", "(safety|control)?measures|precautions|controls"),
        new(
            "isolates",
            "isolates|(isolat(ed|ions?)|inhibit(s|ed)?|overrid(es?|den)|bypass(es|ed)?)(equipment|tags?|items?|detectors?)?"
                + "|(equipment|tags?|items?|detectors?)(isolated|inhibited|toisolate)"
        ),
    ];

    public ListEntry Read(SheetRow row, string id)
    {
        var (from, to) = Window(row, id);
        var (isolates, level) = (table[row, "isolates"], table[row, "level"]);
        if (ForeignNames.Fold(isolates.Text) is "yes" or "y" or "true")
        {
            throw isolates.Refusal(
                $"{Words.Quote(isolates.Text)} does not say what is isolated; write the tags, or skip the column with "
                    + "--column isolates="
            );
        }

        if (isolates.IsUnknown())
        {
            notes.Warn(
                ListWarning.UnknownValue,
                id,
                $"Its isolations are {Words.Quote(isolates.Text)}. It gets none, which is optimistic."
            );
        }

        string? Text(string key) => YamlText.Optional(table[row, key].Name());
        string? List(string key, Func<string, string> tidy) =>
            table[row, key].Names() is { Count: > 0 } names ? YamlText.List(names.Select(tidy)) : null;
        return new ListEntry(
            id,
            row,
            [
                ("description", YamlText.Optional(table[row, "description"].Text)),
                ("work", List("work", KindOfWork)),
                ("area", YamlText.Optional(areas.Read(table[row, "area"]))),
                ("installation", Text("installation")),
                ("module", Text("module")),
                ("deck", Text("deck")),
                ("zone", Text("zone")),
                (
                    "level",
                    level.IsEmpty()
                        ? null
                        : level.Meaning(Levels, "permit level", ", or skip the column with --column level=")
                ),
                ("from", from),
                ("to", to),
                ("status", Status(row, id)),
                ("risks", List("risks", name => name)),
                ("measures", List("measures", name => name)),
            ]
        )
        {
            Isolates = ForeignNames.Fold(isolates.Text) is "no" or "false" ? [] : isolates.Names(),
        };
    }

    private static string KindOfWork(string name) =>
        ForeignNames.Fold(name) switch
        {
            "hot" or "hotwork" or "hotworkpermit" => "hot work",
            "cold" or "coldwork" or "coldworkpermit" => "cold work",
            _ => name.ToLowerInvariant(),
        };

    private string Status(SheetRow row, string id)
    {
        if (!table.Has("status"))
        {
            notes.Warn(
                ListWarning.NoStatus,
                "status",
                "The list has no status, so each permit is drafted as applied. Permits count against "
                    + "each other only once they are released or active: mark those that are, or their isolations will "
                    + "be missed."
            );
            return "applied";
        }

        var cell = table[row, "status"];
        var status = cell.Meaning(Statuses, $"status for permit {id}");
        if (ForeignNames.Fold(cell.Text) != status)
        {
            notes.Assume(
                $"The status {Words.Quote(cell.Text)} means "
                    + $"{status}{(status == "closed" ? ", with every isolation restored" : "")}."
            );
        }

        return status;
    }

    private (string From, string To) Window(SheetRow row, string id)
    {
        var (start, startCell) = Read(row, "from", "from_time");
        var (end, endCell) = Read(row, "to", "to_time");
        var firstDay = start.Day
            ?? dates.Read(table[row, "date"]).Day
            ?? throw startCell.Refusal($"permit {id} has no start date; give one");
        var begins = firstDay.ToDateTime(default) + (start.Time ?? TimeSpan.Zero);
        var from = dates.Write(firstDay, start.Time ?? TimeSpan.Zero, start.Offset, startCell);
        if (end == default)
        {
            var length = table.Quantity(row, "duration", numbers, Duration.Parse)
                ?? throw endCell.Refusal($"permit {id} has no end; give one");
            return (from, dates.After(from, Duration.Parse(length), table[row, "duration"]));
        }

        var (lastDay, time) = (end.Day ?? firstDay, end.Time ?? TimeSpan.Zero);

        // A workbook cannot tell midnight from a day alone. It is midnight if the start has a time and this comes after
        // it.
        if (
            end.Time is null
            && !(endCell.Date is not null && start.Time is not null && lastDay > firstDay && !table.Has("to_time"))
        )
        {
            time = TimeSpan.FromDays(1);
            notes.Warn(ListWarning.AssumedTime, id, "Its end has no time of day, so it runs to the end of that day.");
        }
        else if (end.Day is null && time <= (start.Time ?? TimeSpan.Zero))
        {
            lastDay = lastDay.AddDays(1);
            notes.Warn(
                ListWarning.AssumedTime,
                id,
                "It ends at an earlier hour than it starts, so it runs into the next day."
            );
        }

        return lastDay.ToDateTime(default) + time > begins || end.Offset != start.Offset
            ? (from, dates.Write(lastDay, time, end.Offset ?? (end.Day is null ? start.Offset : null), endCell))
            : throw endCell.Refusal(
                $"permit {id} does not end after it starts; correct the dates, or the option --dates"
            );
    }

    // A start or an end may have its day and its time in one column, or in two.
    private (Moment Moment, SheetCell Cell) Read(SheetRow row, string key, string timeKey)
    {
        var (main, clock) = (
            dates.Read(table[row, key], mayBeTime: true),
            dates.Read(table[row, timeKey], mayBeTime: true)
        );
        var inUtc = new[] { key, timeKey }.Any(column =>
            HeaderText.Key(table[table.Header, column].Text).Mentions("utc gmt")
        );
        var moment = new Moment(main.Day ?? clock.Day, clock.Time ?? main.Time, clock.Offset ?? main.Offset);
        return (
            inUtc && moment != default ? moment with { Offset = moment.Offset ?? TimeSpan.Zero } : moment,
            table[
                row,
                table.Has(key) ? key
                : table.Has(timeKey) ? timeKey
                : NameKey
            ]
        );
    }
}
