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

/// <summary>The permits that a search finds, each with its latest decision, as a table for a spreadsheet.</summary>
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
            let latest = db
                .Decisions.Where(decision => decision.PermitId == permit.Id)
                .Max(decision => (long?)decision.Id)
            join decision in db.Decisions on latest equals decision.Id into decided
            from decision in decided.DefaultIfEmpty()
            select new
            {
                permit,
                decided = decision == null
                    ? null
                    : new Decided(
                        decision.Ruling,
                        decision.By,
                        decision.At,
                        decision.Verdict,
                        decision.Reason,
                        decision.StudyVersion
                    ),
            };
        return found.AsAsyncEnumerable().Select(row => Row(row.permit, row.decided));
    }

    private Cell[] Row(PermitRecord permit, Decided? last)
    {
        var application = permit.Application;
        Cell[] decision = last is null
            ? ["", "", "", "", "", ""]
            :
            [
                last.Ruling.Past(),
                last.By,
                clock.Iso(last.At),
                last.Verdict.Word(),
                last.Reason,
                Cell.Number(last.Study),
            ];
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
            .. decision,
        ];
    }

    // A decision without its dossier, which is large.
    private sealed record Decided(
        Ruling Ruling,
        string By,
        DateTimeOffset At,
        Verdict Verdict,
        string Reason,
        int Study
    );
}
