using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Storage;
using Parapet.Reports.Documents;
using Parapet.Reports.Rendering;

namespace Parapet.Desk.Permits;

/// <summary>
/// The permits that a search finds, as a table for a spreadsheet. A permit has a row for each of its decisions, the
/// earliest first, or one row if it has none.
/// </summary>
internal sealed class HistoryExport(DeskDb db, PermitSearch search, SiteClock clock)
{
    /// <summary>A workbook is built in memory. CSV is streamed, and has no limit.</summary>
    public const int MostWorkbookRows = 20_000;

    private static readonly string[] Columns =
    [
        "Permit",
        "Status",
        "Level",
        "Description",
        "Work",
        "Area",
        "From",
        "To",
        "Isolates",
        "Applicant",
        "Reference",
        "Last verdict",
        "Reason of the verdict",
        "Decision",
        "Decided by",
        "Decided at",
        "Verdict at the decision",
        "Reason of the decision",
        "Study version",
        "Decision number",
        "Countermeasures",
    ];

    public async Task WriteCsvAsync(Stream target)
    {
        // Excel needs the byte-order mark to read UTF-8, and would run a cell that starts like a formula.
        await using var text = new StreamWriter(target, new UTF8Encoding(true), leaveOpen: true);
        await using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape }
        );
        await foreach (var row in Rows().Prepend([.. Columns]))
        {
            Array.ForEach(row, cell => csv.WriteField(cell.Text));
            await csv.NextRecordAsync();
        }
    }

    public async Task<byte[]> WorkbookAsync()
    {
        if (await search.In(db.Permits).CountAsync() > MostWorkbookRows)
        {
            throw new LimitException(
                $"A workbook holds at most {Words.Count(MostWorkbookRows, "permit")}. Narrow the search, or export CSV."
            );
        }

        using var workbook = new MemoryStream();
        WorkbookReport.Write([new Section("Permits", [new Table("", Columns, await Rows().ToListAsync())])], workbook);
        return workbook.ToArray();
    }

    private IAsyncEnumerable<Cell[]> Rows()
    {
        var found =
            from permit in search.In(db.Permits)
            join any in db.Decisions on permit.Id equals any.PermitId into decisions
            from one in decisions.DefaultIfEmpty()
            orderby permit.Start descending, permit.Id descending, one.Id
            select new
            {
                permit,

                // The dossier is large, and stays in the database.
                decision = one == null
                    ? null
                    : new Decision(
                        one.Id,
                        "",
                        one.At,
                        one.By,
                        one.Ruling,
                        one.Reason,
                        one.Verdict,
                        one.StudyVersion,
                        ""
                    ),
            };
        return found.AsAsyncEnumerable().Select(row => Row(row.permit, row.decision));
    }

    private Cell[] Row(PermitRecord permit, Decision? decision)
    {
        var application = permit.Application;
        var covered = application.Isolates.Where(isolation => isolation.Countermeasure is not null);
        return
        [
            permit.Id,
            permit.Status.Word(),
            Cell.Number(application.Level),
            application.Description,
            string.Join("; ", application.Work),
            application.Area ?? "",
            clock.Iso(application.From),
            clock.Iso(application.To),
            string.Join("; ", application.Isolates.Select(isolation => isolation.Equipment)),
            permit.Applicant,
            application.Reference ?? "",
            permit.Verdict.Word(),
            permit.Reason,
            .. CellsOf(decision),
            string.Join("; ", covered.Select(isolation => $"{isolation.Equipment}: {isolation.Countermeasure}")),
        ];
    }

    private Cell[] CellsOf(Decision? decision)
    {
        if (decision is null)
        {
            return ["", "", "", "", "", "", ""];
        }

        return
        [
            decision.Ruling.Past(),
            decision.By,
            clock.Iso(decision.At),
            decision.Verdict.Word(),
            decision.Reason,
            Cell.Number(decision.StudyVersion),
            Cell.Number(decision.Id),
        ];
    }
}
