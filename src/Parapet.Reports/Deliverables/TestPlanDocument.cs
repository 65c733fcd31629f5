using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using LocalDate = NodaTime.LocalDate;

namespace Parapet.Reports.Deliverables;

/// <summary>The tests that the verification counts on, by tag, and a sheet on which to record them.</summary>
internal static class TestPlanDocument
{
    private const int MostModesInPlan = 3;

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "The plan lists the tests and renewals that the verification takes credit for; its figures hold only while "
                + "they are done. An item that several functions share stands once, with the shortest interval that "
                + "any of them needs. A month is 730 h, and a due date is rounded down to a whole day."
        ),
    ];

    public static DocumentBody Of(DocumentContent content)
    {
        var open = new OpenPoints();
        var items = content.Tests.OrderBy(NameOf, StringComparer.OrdinalIgnoreCase).ToList();
        var plan = new Table(
            "Tests by tag",
            [
                "Tag",
                "Device",
                "Functions",
                "Test",
                "Interval (months)",
                "Last done",
                "Next due",
                "Coverage",
                "Must reveal",
                "Renew after (y)",
                "Also",
            ],
            [.. items.SelectMany(item => PlanRows(item, open))]
        );
        var modes = Modes(items, open);
        List<Section> parts =
        [
            new("Plan", [plan]),
            new("What each test must reveal", [modes]),
            open.ToSection(),
            new("Record sheet", [RecordSheet(items)]),
        ];
        var missed = new FunctionDuties(content.Results).Missed(content.Results.Functions);
        return new DocumentBody(parts, Methods) { Status = open.Status(missed) };
    }

    private static string NameOf(ItemInPlan item) => item.Tags.Count > 0 ? string.Join(", ", item.Tags) : item.Position;

    private static Cell Date(LocalDate? date) => date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static List<Cell[]> PlanRows(ItemInPlan item, OpenPoints open)
    {
        var name = NameOf(item);
        if (item.Tags.Count == 0)
        {
            open.Add(name, "It has no tag", "Give the subsystem 'tags'.");
        }

        Cell[] before = [name, item.Device, Words.FirstFew(item.Functions, 8)];
        var renewal = Cell.Number(item.RenewedAfter?.Years);
        if (item.Tests.Count == 0)
        {
            var none = Cell.None;
            return
            [
                [
                    .. before,
                    new Cell("no test is planned").In(Tone.Caution),
                    none,
                    none,
                    none,
                    none,
                    none,
                    renewal,
                    none,
                ],
            ];
        }

        var rows = new List<Cell[]>();
        Cell? undated = null;
        foreach (var (test, coverage, modes) in item.Tests)
        {
            var due = test.NextDue is null
                ? undated ??= open.Add(
                    name,
                    "The date of its last test",
                    "Give the function or the subsystem 'last_tested'."
                )
                : Date(test.NextDue);
            var stagger = item.IsStaggered ? "staggered against the other channels" : null;
            var bypass = test.Bypass.Hours > 0 ? $"bypassed for at most {test.Bypass}" : null;
            rows.Add([
                .. before,
                test.Label,
                Cell.Number(test.Every.Years * 12),
                Date(test.LastDone),
                due,
                Cell.Percent(coverage),
                MustReveal(coverage, modes),
                renewal,
                Cell.Lines([stagger, bypass]),
            ]);
        }

        return rows;
    }

    private static Cell MustReveal(double coverage, IReadOnlyList<RevealedMode> modes)
    {
        if (modes.All(mode => mode.Mode is null))
        {
            return $"{Words.Percent(coverage)} of its dangerous undetected failures";
        }

        return Words.FirstFew(modes.Select(mode => mode.Mode ?? mode.Part), MostModesInPlan);
    }

    private static Table Modes(List<ItemInPlan> items, OpenPoints open)
    {
        var rows = new List<Cell[]>();
        var listed = new HashSet<string>();
        var withoutModes = new Dictionary<string, Cell>();
        foreach (var item in items)
        {
            foreach (var (test, coverage, modes) in item.Tests)
            {
                if (!listed.Add(FormattableString.Invariant($"{item.Device}\n{test.Label}\n{coverage}")))
                {
                    continue;
                }

                foreach (var mode in modes)
                {
                    if (mode.Mode is null && !withoutModes.ContainsKey(mode.Part))
                    {
                        withoutModes[mode.Part] = open.Add(
                            mode.Part,
                            "Its failure modes: only its total rate is known",
                            "Give the device its FMEDA, or follow the test in its safety manual."
                        );
                    }

                    var what = mode.Mode ?? withoutModes[mode.Part];
                    rows.Add([
                        item.Device,
                        test.Label,
                        mode.Part,
                        what,
                        Cell.Number(mode.Rate.Fit),
                        Cell.Percent(mode.Share),
                    ]);
                }
            }
        }

        return new Table("", ["Device", "Test", "Part", "Failure mode", "λDU (FIT)", "Share to reveal"], rows);
    }

    // A tag has one row whatever its tests, or its time in service would count twice.
    private static Table RecordSheet(List<ItemInPlan> items) =>
        new(
            "",
            [
                "Tag",
                "Device",
                "Test",
                "Date",
                "Time in service (months)",
                "Found by test",
                "Never detected",
                "Tested by",
                "Remarks",
            ],
            items.Select(RecordRow),
            "For each tag, enter its months in service since its last record, the dangerous failures that tests found "
                + "in "
                + "that time, and those that they missed and an overhaul or a demand showed; write 0 for none. Name "
                + "the "
                + "filled workbook under 'field_records', or give it to 'parapet field'."
        )
        {
            IsForm = true,
        };

    private static Cell[] RecordRow(ItemInPlan item) =>
        [NameOf(item), item.Device, Cell.List(item.Tests.Select(each => each.Test.Label)), "", "", "", "", "", ""];
}
