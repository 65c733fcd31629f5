using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the rows of a permit list. Further rows of the same permit add to its isolations.</summary>
internal sealed class PermitList(ListSource source)
{
    private const string Planned = "(planned|scheduled|work|permit|valid)?";

    // A word in doubt goes to the status that keeps the permit's isolations in force.
    private static readonly WordMeaning[] Statuses =
    [
        new("draft", "new preparing inpreparation"),
        new(
            "applied",
            "requested submitted pending planned proposed pendingapproval awaitingapproval forapproval underreview "
                + "inreview"
        ),
        new("released", "approved authorised authorized issued accepted"),
        new("active", "live open ongoing inprogress started"),
        new("suspended", "onhold hold paused"),
        new("expired", "overdue"),
        new("closed", "complete completed finished done cancelled canceled withdrawn"),
        new("rejected", "refused denied declined"),
    ];

    private static readonly WordMeaning[] Levels = [new("1", "level1 l1 wp1 i high"), new("2", "level2 l2 wp2 ii low")];

    private readonly Notes notes = source.Notes;
    private readonly OrderedDictionary<string, PermitRows> permits = [];
    private PermitRows? latest;

    public static IReadOnlyList<ColumnSpec> Columns { get; } =
    [
        new(
            "permit",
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
        .. RowPlaces.Columns,
        new("level", "(permit|wp|ptw)?level"),
        new("from", $"{Planned}(from|start|starts|begin)(date|dateand|date(and)?time|at|utc)?|date(from|start)"),
        new("from_time", $"{Planned}(from|start|begin)time|time(from|start)"),
        new("to", $"{Planned}(to|until|end|ends|finish|stop|expiry|expires)(date|date(and)?time|at|utc)?|date(to|end)"),
        new("to_time", $"{Planned}(to|until|end|finish|stop|expiry)time|time(to|end)"),
        new("date", $"{Planned}(date|day)(ofwork)?"),
        new("duration", $"{Planned}duration(h|hrs?|hours)?", "hours"),
        new(
            "daily_hours",
            "(daily(work(ing)?)?|work(ing)?|shift)(hours|times?|window)|arbeidstid|arbeitszeit",
            "shift"
        ),
        new("daily_from", "(daily|shift)(from|start)(time)?"),
        new("daily_to", "(daily|shift)(to|until|end|finish)(time)?"),
        new("status", "(permit)?(status|state)"),
        new("risks", "(identified)?(risks?|hazards?)"),
        new("measures", "(safety|control)?measures|precautions|controls"),
        new(
            "isolates",
            "isolates|(isolat(ed|ions?)|inhibit(s|ed)?|overrid(es?|den)|bypass(es|ed)?)"
                + "(equipment|tags?|items?|detectors?)?"
                + "|(equipment|tags?|items?|detectors?)(isolated|inhibited|toisolate)"
        )
        {
            Repeats = true,
        },
    ];

    public static bool HasWindow(NamedTable table) =>
        table.HasAny("from", "from_time") && table.HasAny("to", "to_time", "duration");

    /// <summary>One that lacks its times must be refused as a permit list, and not be taken for equipment.</summary>
    public static bool Fits(NamedTable table) =>
        table.HeadingOf("permit") is { } name
        && (HasWindow(table) || (Columns[0].IsClearly(name.Key) && table.Found > 1));

    public DraftKeys Read()
    {
        source.Figures.StandIn("duration");
        var areas = new ListAreas(source.Neighbours, notes);
        var places = new RowPlaces(source, areas);
        source.ForEachRow("permit", row => Add(row, places));
        areas.CheckAgainstStudy();
        areas.CheckSpellings();
        var entries = new DraftKeys();
        foreach (var (id, permit) in permits)
        {
            var isolates = permit.Isolates.Distinct().Select(tag => new DraftKeys().Text("equipment", tag));
            entries.Entry(id, permit.Keys.Items("isolates", [.. isolates]), source.Leftovers(permit.First));
        }

        return new DraftKeys().Map("areas", areas.ToKeys()).Map("permits", entries);
    }

    private static string KindOfWork(string name) =>
        ForeignNames.Fold(name) switch
        {
            "hot" or "hotwork" or "hotworkpermit" => "hot work",
            "cold" or "coldwork" or "coldworkpermit" => "cold work",
            _ => name.ToLowerInvariant(),
        };

    private void Add(SheetRow row, RowPlaces places)
    {
        // Merged cells that were saved as text leave only the next isolation in a row.
        if (
            latest is not null
            && row.Filled.All(cell => source.Table.All("isolates").Any(heading => heading.Column == cell.Column))
        )
        {
            latest.Isolates.AddRange(Isolations(row, latest.Id));
            return;
        }

        var id = source.NameOf(row, "permit");
        var keys = Read(row, id, places);
        permits.TryAdd(id, new PermitRows(id, row, keys, []));
        latest = permits[id];
        if (latest.Keys.ToString() != keys.ToString())
        {
            throw source[row, "permit"]
                .Refusal($"{Words.Quote(id)} is in row {latest.First.Line} too, with other values; keep one");
        }

        latest.Isolates.AddRange(Isolations(row, id));
    }

    private DraftKeys Read(SheetRow row, string id, RowPlaces places)
    {
        var window = new PermitWindow(source, row, id);
        var level = source[row, "level"];
        return new DraftKeys { IsBlock = true }
            .Text("description", source[row, "description"].Text)
            .List("work", [.. source[row, "work"].Names().Select(KindOfWork)])
            .Text("area", places.AreaOf(row))
            .Text("installation", source[row, "installation"].Name())
            .Text("module", source[row, "module"].Name())
            .Text("deck", source[row, "deck"].Name())
            .Text("zone", source[row, "zone"].Name())
            .Yaml(
                "level",
                level.IsEmpty()
                    ? null
                    : level.Meaning(Levels, "permit level", ", or skip the column with --column level=")
            )
            .Yaml("from", window.From)
            .Yaml("to", window.To)
            .Text("daily_hours", window.DailyHours)
            .Yaml("status", Status(row, id))
            .List("risks", source[row, "risks"].Names())
            .List("measures", source[row, "measures"].Names());
    }

    private IEnumerable<string> Isolations(SheetRow row, string id)
    {
        var tags = new List<string>();
        foreach (var heading in source.Table.All("isolates"))
        {
            var cell = row[heading.Column].Checked();
            var word = ForeignNames.Fold(cell.Text);
            if (word is "yes" or "y" or "true")
            {
                throw cell.Refusal(
                    $"{Words.Quote(cell.Text)} does not say what is isolated; write the tags, or skip the column with "
                        + "--column isolates="
                );
            }

            if (cell.IsUnknown())
            {
                var message = $"Its isolations are {Words.Quote(cell.Text)}. It gets none, which is optimistic.";
                notes.Warn(ListWarning.UnknownValue, id, message, cell.Place);
            }

            tags.AddRange(word is "no" or "false" ? [] : cell.Names());
        }

        return tags;
    }

    private string Status(SheetRow row, string id)
    {
        if (!source.Table.Has("status"))
        {
            notes.Warn(
                ListWarning.NoStatus,
                "status",
                "The list has no status, so each permit is drafted as applied. Permits count against each other only "
                    + "once they are released or active: mark those that are, or their isolations will be missed."
            );
            return "applied";
        }

        var cell = source[row, "status"];
        var status = cell.Meaning(Statuses, $"status for permit {id}");
        if (ForeignNames.Fold(cell.Text) != status)
        {
            var more = status == "closed" ? ", with every isolation restored" : "";
            notes.Assume($"The status {Words.Quote(cell.Text)} means {status}{more}.");
        }

        return status;
    }

    private sealed record PermitRows(string Id, SheetRow First, DraftKeys Keys, List<string> Isolates);
}
