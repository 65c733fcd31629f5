using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the rows of an equipment list. A test stays a test: it is never written as a renewal.</summary>
internal sealed class EquipmentList(ListTable table, ListDates dates, ListAreas areas, Notes notes)
{
    public const string NameKey = "tag";

    private const string Dated = "(date(of)?)?";
    private const string Last = "(last|latest|previous|prev|mostrecent)";
    private const string Suffix = "(date|dt|on|at|done)?";
    private const string RateUnit = "((in)?fits?|fpmh|per[a-z0-9]+|1?(h|hr|hour|y|yr|year))?";

    private static readonly (string, string)[] States =
    [
        (
            "healthy",
            "ok okay good normal working operational operating operable inservice inuse active "
                + "available online installed pass passed"
        ),
        (
            "failed",
            "fail faulty fault defect defective broken degraded impaired outofservice oos offline unavailable inactive "
                + "removed "
                + "inhibited bypassed overridden isolated disabled notok nok"
        ),
    ];

    private readonly SheetNumbers numbers = SheetNumbers.Of(
        table.Rows.SelectMany(row =>
            new[] { table[row, "failure_rate"], table[row, "mtbf"], table[row, "test_coverage"] }
        )
    );

    public static IReadOnlyList<ListColumn> Columns { get; } =
    [
        new(
            NameKey,
            "(equipment|equip|instrument|asset|device|detector)?tags?(no|nr|number|nummer|name|id)?",
            "(equipment|equip|asset|instrument|detector)(no|nr|number|id|code)?|functionallocation|floc|id|name|item"
        ),
        new(
            "description",
            "(equipment|tag|item)?(description|desc|descr)|beskrivelse|beschreibung",
            "service|(equipment)?name|equipment|(equipment|device|detector|instrument)?type"
        ),
        new("area", "(fire|process|plant)?area(code|name|id)?|område|bereich", "location|(fire)?zone|module"),
        new("device", "device"),
        new(
            "failure_rate",
            $"(failurerate|failrate|lambda|λ|(du|dangerousundetected)(failure)?rate)(du)?{RateUnit}",
            $"rate{RateUnit}|fit"
        ),
        new("mtbf", "(mtbf|mttf)(h|hrs?|hours|years)?"),
        new(
            "last_tested",
            $"{Dated}{Last}(proof|function|functional|full)?test(ed)?{Suffix}|sisttestet|sistetest|letzteprüfung",
            $"{Dated}(proof|function)?tested{Suffix}|(proof|function)?testdate|dateof(proof)?test"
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

    public ListEntry Read(SheetRow row, string tag)
    {
        var rate = table.Quantity(row, "failure_rate", numbers, Rate.Parse)
            ?? (
                table.Quantity(row, "mtbf", numbers, text => Rate.Parse($"1 per {text}")) is { } mtbf
                    ? $"1 per {mtbf}"
                    : null
            );
        var device = table[row, "device"].IsEmpty() || rate is not null ? null : table[row, "device"].Name();
        if (device is null && (rate is null || Rate.Parse(rate).PerHour == 0))
        {
            notes.Warn(
                ListWarning.NoFailureData,
                tag,
                "It has no failure rate, so it would never fail, whatever its dates. Add failure_rate or device."
            );
        }

        var (failedTest, failedState) = (HasFailed(row, "test_result"), HasFailed(row, "state"));
        if (failedTest || failedState)
        {
            var said = Words.Quote(table[row, failedTest ? "test_result" : "state"].Text);
            notes.Warn(
                ListWarning.KnownDeviation,
                tag,
                $"The list says {said}, so it is drafted as failed"
                    + (failedTest ? ", and that test is not counted as passed." : ".")
            );
        }

        foreach (var cell in new[] { table[row, "state"], table[row, "test_result"] }.Where(cell => cell.IsUnknown()))
        {
            notes.Warn(
                ListWarning.UnknownValue,
                tag,
                $"The list says {Words.Quote(cell.Text)} of its state or its test. "
                    + "That is not taken as a failure, which is optimistic."
            );
        }

        var tested = Date(table[row, "last_tested"]);
        return new ListEntry(
            tag,
            row,
            [
                ("description", YamlText.Optional(table[row, "description"].Text)),
                ("area", YamlText.Optional(areas.Read(table[row, "area"]))),
                ("device", YamlText.Optional(device)),
                ("failure_rate", rate),
                ("last_renewed", Date(table[row, "last_renewed"])),
                ("last_tested", failedTest ? null : tested),
                ("test_coverage", table.Quantity(row, "test_coverage", numbers, Fraction.Parse)),
                ("state", failedTest || failedState ? "failed" : null),
            ]
        );
    }

    private bool HasFailed(SheetRow row, string key) =>
        !table[row, key].IsEmpty()
        && table[row, key].Meaning(States, "known state", $", or leave the column out with --column {key}=")
            == "failed";

    // A day alone stands for its start, which is the older reading.
    private string? Date(SheetCell cell) =>
        dates.Read(cell) switch
        {
            { Day: { } day } moment => dates.Write(
                day,
                moment.Time == TimeSpan.Zero && moment.Offset is null ? null : moment.Time,
                moment.Offset,
                cell
            ),
            { Time: null } => null,
            _ => throw cell.Refusal($"{Words.Quote(cell.Text)} has no date; write it like 2027-03-01"),
        };
}
