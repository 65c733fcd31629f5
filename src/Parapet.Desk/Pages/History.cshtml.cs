using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>Searches and exports all permits.</summary>
internal sealed class HistoryPage(DeskDb db) : BoardPage
{
    public const int PageSize = 50;

    [FromQuery]
    public string? Text { get; set; }

    [FromQuery]
    public string? Status { get; set; }

    [FromQuery]
    public string? Area { get; set; }

    [FromQuery]
    public string? From { get; set; }

    [FromQuery]
    public string? To { get; set; }

    public int Skipped { get; private set; }

    public int Count { get; private set; }

    public IReadOnlyList<PermitRecord> Found { get; private set; } = [];

    // The last day counts whole, however long a change of the clocks makes it.
    private PermitSearch Search =>
        new(
            Text,
            PermitSearch.ParseStatus(Status),
            Area,
            Clock.Read(From, "The first day"),
            Clock.Read(To, "The last day") is { } last ? Clock.Read(Clock.Day(last.AddHours(36)), "The last day") : null
        );

    public async Task OnGetAsync(int skip)
    {
        var found = Search.In(db.Permits);
        Skipped = Math.Max(0, skip);
        Count = await found.CountAsync();
        Found = await found.Skip(Skipped).Take(PageSize).ToListAsync();
    }

    public async Task<IActionResult> OnGetCsvAsync()
    {
        var export = new HistoryExport(db, Search, Clock);
        Response.ContentType = "text/csv; charset=utf-8";
        Response.Headers.ContentDisposition = "attachment; filename=permits.csv";
        await export.WriteCsvAsync(Response.Body);
        return new EmptyResult();
    }

    public async Task<IActionResult> OnGetWorkbookAsync() =>
        File(
            await new HistoryExport(db, Search, Clock).WorkbookAsync(),
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "permits.xlsx"
        );

    /// <summary>The address of this search, with one more value.</summary>
    public string With(string key, object value) =>
        $"/history{new QueryBuilder(Request.Query.Where(pair => pair.Key != "skip")) { { key, $"{value}" } }}";
}
