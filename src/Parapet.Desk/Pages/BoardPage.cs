using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Desk.Assessments;
using Parapet.Desk.Boards;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Pages;

/// <summary>A page that shows the site. Its handlers find the board as it stood when the request came.</summary>
internal abstract class BoardPage : DeskPage
{
    private const string FlagsKey = "FlaggedBefore";
    private const string UrgentKey = "Urgent";

    public Board Board { get; private set; } = null!;

    public DateTimeOffset Now { get; private set; }

    public SiteClock Clock => Board.Clock;

    /// <summary>For how long after an assessment has begun this page waits for it.</summary>
    protected TimeSpan Patience { get; private set; }

    /// <summary>Whether the page shows verdicts, and so waits a moment for those that are pending.</summary>
    protected virtual bool ShowsVerdicts => true;

    /// <summary>The one permit whose verdict it shows, if it is about one.</summary>
    private string? OnlyPermit => RouteData.Values["id"] is string id ? Desk.Permits.PermitLookup.Unescaped(id) : null;

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        var settings = Service<DeskSettings>();
        var isRead = HttpMethods.IsGet(Request.Method);
        var flaggedBefore = isRead ? TempData[FlagsKey] as string : null;
        Patience = isRead && TempData[UrgentKey] is true ? settings.BriefPatience : settings.Patience;
        if (flaggedBefore is not null)
        {
            Take(await Service<Reassessor>().SettledAsync(null, Patience));
            TempData[NewsKey] = $"{TempData[NewsKey]}{FlagsSince(flaggedBefore.Split('\n'))}";
        }
        else if (isRead && ShowsVerdicts)
        {
            await SettleBoardAsync();
        }
        else
        {
            await ReadBoardAsync();
        }

        await base.OnPageHandlerExecutionAsync(context, next);
    }

    /// <summary>Reads the board once the quick assessments that this page shows are in.</summary>
    protected async Task SettleBoardAsync() => Take(await Service<Reassessor>().SettledAsync(OnlyPermit));

    protected async Task ReadBoardAsync() => Take(await Service<BoardKeeper>().CurrentAsync());

    /// <summary>
    /// Goes on to a page that also says which permits the change has flagged, so that its maker sees what it did.
    /// </summary>
    /// <param name="path">The page.</param>
    /// <param name="message">What was done.</param>
    /// <param name="isUrgent">
    /// Whether that page should hardly wait for assessments: after a suspension or a deviation.
    /// </param>
    protected IActionResult DoneOnBoard(string path, string message, bool isUrgent = false)
    {
        // The list travels in a cookie, which holds only so much.
        const int mostListed = 60;
        var flagged = Board.Permits.Where(permit => permit.IsFlagged).Select(permit => permit.Id).Take(mostListed);
        TempData[FlagsKey] = string.Join('\n', flagged);
        TempData[UrgentKey] = isUrgent;
        return Done(path, message);
    }

    private T Service<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    private void Take(Board board)
    {
        Board = board;
        Now = Service<BoardKeeper>().Now;
    }

    private string FlagsSince(string[] before)
    {
        var flagged = Board
            .Permits.Where(permit => permit.IsFlagged)
            .Select(permit => permit.Id)
            .Except(before)
            .ToList();
        var pending = Board.Pending.Where(permit => permit.WasReleased).Select(permit => permit.Id).ToList();
        var ofFlags =
            flagged.Count == 0 ? "" : $" Now flagged, with more risk than was accepted: {Words.List(flagged)}.";
        var ofPending =
            pending.Count == 0 ? "" : $" Still being assessed, and may yet be flagged: {Words.FirstFew(pending)}.";
        return ofFlags + ofPending;
    }
}
