using Parapet.Desk.Boards;

namespace Parapet.Desk.Pages.Shared;

/// <summary>
/// Lets a page notice that the board has changed. One that shows something as pending then loads itself again.
/// </summary>
internal sealed record WatchView(long Revision, bool IsPending)
{
    public static WatchView Of(Board board) => new(board.Revision, board.Pending.Count > 0);
}
