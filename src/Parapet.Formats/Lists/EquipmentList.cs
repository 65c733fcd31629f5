using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the rows of an equipment list. A test stays a test: it is never written as a renewal.</summary>
internal sealed class EquipmentList(ListSource source)
{
    public const string TagNames =
        "(equipment|equip|instrument|asset|device|detector)?tags?(no|nr|number|nummer|name|id)?";

    private const string Dated = "(date(of)?)?";
    private const string Last = "(last|latest|previous|prev|mostrecent)";
    private const string Test = "(proof|function|functional|full)?test";
    private const string Suffix = "(date|dt|on|at|done)?";
    private const string RateUnit = "((in)?fits?|fpmh|per[a-z0-9]+|1?(h|hr|hour|y|yr|year))?";
    private const string TimeUnit = "(in)?(h|hrs?|hours|days|weeks|months|years)?";

    private static readonly WordMeaning[] States =
    [
        new(
            "healthy",
            "ok okay good normal working operational operating operable inservice inuse active available online "
                + "installed pass passed"
        ),
        new(
            "failed",
            "fail faulty fault defect defective broken degraded impaired outofservice oos offline unavailable inactive "
                + "removed inhibited bypassed overridden isolated disabled notok nok"
        ),
    ];

    private readonly Notes notes = source.Notes;
    private readonly HashSet<string> kindsWithData = new(
        source.Neighbours.Entries("equipment_kinds").Select(kind => kind.Key),
        StringComparer.OrdinalIgnoreCase
    );

    public static IReadOnlyList<ColumnSpec> Columns { get; } =
    [
        new(
            "tag",
            TagNames,
            "(equipment|equip|asset|instrument|detector)(no|nr|number|id|code)?|functionallocation|floc|id|name|item"
        ),
        new(
            "kind",
            "(equipment|device|detector|instrument|item)?kind",
            "(equipment|device|detector|instrument|item)?(type|class|category)|typ|art"
        ),
        new(
            "description",
            "(equipment|tag|item)?(description|desc|descr)|beskrivelse|beschreibung",
            "service|(equipment)?name|equipment"
        ),
        new("group", "(voting|vote|redundancy)group(name|id|no)?", "group(name|id|no)?|gruppe"),
        .. RowPlaces.Columns,
        new("device", "device"),
        new(
            "failure_rate",
            $"(failurerate|failrate|lambda|λ|(du|dangerousundetected)(failure)?rate)(du)?{RateUnit}",
            $"rate{RateUnit}|fit"
        ),
        new("mtbf", "(mtbf|mttf)(h|hrs?|hours|years)?"),
        new("beta", "beta(factor)?|β|commoncause(factor)?"),
        new(
            "last_tested",
            $"{Dated}{Last}{Test}(ed)?{Suffix}|sisttestet|sistetest|letzteprufung",
            $"{Dated}(proof|function)?tested{Suffix}|(proof|function)?testdate|dateof(proof)?test"
        ),
        new(
            "test_interval",
            $"({Test}(ing)?(interval|period)|testintervall|prufintervall){TimeUnit}",
            $"(interval|pti|ti|{Test}frequency){TimeUnit}"
        ),
        new(
            "test_due",
            $"{Dated}next{Test}(due)?(date|on|by)?|{Test}due(date|on|by)?|nestetest|nachsteprufung",
            "(next)?due(date|on|by)?|datedue|forfall(sdato)?"
        ),
        new(
            "last_renewed",
            $"{Dated}{Last}?(renewed|renewal|replaced|replacement|overhaul(ed)?){Suffix}",
            $"{Dated}(install(ed|ation)?|commission(ed|ing)){Suffix}|inservice(date|since)"
        ),
        new("test_coverage", "(proof)?testcoverage|ptc", "coverage"),
        new("test_result", $"{Last}?(proof)?testresult", "result"),
        new("state", "(equipment|current|operational)?(state|status)", "condition"),
    ];

    public static bool Fits(NamedTable table) => table.Has("tag") && table.Found > 1;

    public DraftKeys Read()
    {
        source.Figures.StandIn("failure_rate", "mtbf", "beta", "test_interval", "test_coverage");
        var areas = new ListAreas(source.Neighbours, notes);
        var places = new RowPlaces(source, areas);
        var equipment = new DraftKeys();
        var firstRows = new Dictionary<string, SheetRow>();
        source.ForEachRow("tag", row =>
        {
            var tag = source.NameOf(row, "tag");
            var keys = Read(row, tag, places.AreaOf(row));
            if (firstRows.TryAdd(tag, row))
            {
                equipment.Entry(tag, keys, source.Leftovers(row));
            }
            else if (equipment.Values[tag].ToString() != keys.ToString())
            {
                throw source[row, "tag"]
                    .Refusal($"{Words.Quote(tag)} is in row {firstRows[tag].Line} too, with other values; keep one");
            }
        });
        areas.CheckAgainstStudy();
        areas.CheckSpellings();
        return new DraftKeys().Map("areas", areas.ToKeys()).Map("equipment", equipment);
    }

    private DraftKeys Read(SheetRow row, string tag, string? area)
    {
        var rate = FailureRate(row);
        var device = rate is null ? source.Text(row, "device") : null;
        var kind = source.Text(row, "kind");
        if (device is null && (rate is null || Rate.Parse(rate).PerHour == 0))
        {
            NoteNoFailureData(row, tag, rate is null ? kind : null);
        }

        var failedTest = HasFailed(row, tag, "test_result");
        var failedState = HasFailed(row, tag, "state");
        if (failedTest || failedState)
        {
            var cell = source[row, failedTest ? "test_result" : "state"];
            var more = failedTest ? ", and that test is not counted as passed" : "";
            notes.Warn(
                ListWarning.KnownDeviation,
                tag,
                $"The list says {Words.Quote(cell.Text)}, so it is drafted as failed{more}.",
                cell.Place
            );
        }

        var tested = source.Dates.Instant(source[row, "last_tested"]);
        var state = failedTest || failedState ? "failed" : null;
        return new DraftKeys()
            .Text("description", source[row, "description"].Text)
            .Text("kind", kind)
            .Text("group", source.Text(row, "group"))
            .Text("area", area)
            .Text("device", device)
            .Yaml("failure_rate", rate)
            .Yaml("beta", source.Figures.Fraction(row, "beta"))
            .Yaml("last_renewed", source.Dates.Instant(source[row, "last_renewed"]))
            .Yaml("last_tested", failedTest ? null : tested)
            .Yaml("test_interval", source.Figures.Duration(row, "test_interval"))
            .Yaml("test_due", source.Dates.Instant(source[row, "test_due"]))
            .Yaml("test_coverage", source.Figures.Fraction(row, "test_coverage"))
            .Yaml("state", state);
    }

    private string? FailureRate(SheetRow row)
    {
        if (source.Figures.Rate(row, "failure_rate") is { } rate)
        {
            return rate;
        }

        var mtbf = source.Figures.Duration(row, "mtbf");
        if (mtbf is not null && Duration.Parse(mtbf).Hours == 0)
        {
            throw source[row, "mtbf"]
                .Refusal("the time between failures is 0; write one above that, or leave it empty");
        }

        return mtbf is null ? null : $"1 per {mtbf}";
    }

    private void NoteNoFailureData(SheetRow row, string tag, string? kind)
    {
        if (kind is null)
        {
            const string message =
                "It has no failure rate, so it would never fail, whatever its dates. Add failure_rate or device.";
            notes.Warn(ListWarning.NoFailureData, tag, message, row.Place);
        }
        else if (!kindsWithData.Contains(kind))
        {
            const string message =
                "Its items have no failure rate, so they would never fail. Give the kind one under equipment_kinds.";
            notes.Warn(ListWarning.NoFailureData, $"kind {Words.Quote(kind)}", message, row.Place);
        }
    }

    private bool HasFailed(SheetRow row, string tag, string key)
    {
        var cell = source[row, key];
        if (cell.IsUnknown())
        {
            notes.Warn(
                ListWarning.UnknownValue,
                tag,
                $"The list says {Words.Quote(cell.Text)} of its state or its test. That is not taken as a failure, "
                    + "which is optimistic.",
                cell.Place
            );
        }

        return !cell.IsEmpty()
            && cell.Meaning(States, "known state", $", or leave the column out with --column {key}=") == "failed";
    }
}
