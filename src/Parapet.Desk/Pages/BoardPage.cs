using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>A page that shows the site. Its handlers find the board as it stood when the request came.</summary>
internal abstract class BoardPage : DeskPage
{
    public Board Board { get; private set; } = null!;

    public DateTimeOffset Now { get; private set; }

    public SiteClock Clock => Board.Clock;

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        await ReadBoardAsync();
        await base.OnPageHandlerExecutionAsync(context, next);
    }

    protected async Task ReadBoardAsync()
    {
        Board = await HttpContext.RequestServices.GetRequiredService<BoardKeeper>().CurrentAsync();
        Now = HttpContext.RequestServices.GetRequiredService<TimeProvider>().WholeSecond();
    }

    /// <summary>
    /// Adds the permits that a change has flagged to the news of it, so that whoever made it sees what it did.
    /// </summary>
    protected async Task<string> WithFlagsAsync(string done)
    {
        var before = Board.Permits.Where(permit => permit.IsFlagged).Select(permit => permit.Id).ToList();
        await ReadBoardAsync();
        var flagged = Board
            .Permits.Where(permit => permit.IsFlagged)
            .Select(permit => permit.Id)
            .Except(before)
            .ToList();
        return flagged.Count == 0
            ? done
            : $"{done} Now flagged, with more risk than was accepted: {Words.List(flagged)}.";
    }
}
