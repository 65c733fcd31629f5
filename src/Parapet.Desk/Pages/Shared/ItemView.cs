using Parapet.Core.Quantities;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Pages.Shared;

/// <summary>An item at the present moment, with those of its supports that are impaired.</summary>
internal sealed record ItemView(
    BarrierItem Item,
    IReadOnlyList<string> ImpairedSupports,
    SiteClock Clock,
    DateTimeOffset Now
)
{
    public bool IsSound => !Item.IsImpairedAt(Now) && ImpairedSupports.Count == 0;

    public static IReadOnlyList<ItemView> AllOn(Board board, DateTimeOffset now)
    {
        var items = board.BarrierItems;
        var impaired = items.Where(item => item.IsImpairedAt(now)).Select(item => item.Tag).ToHashSet();
        return
        [
            .. items.Select(item => new ItemView(item, [.. item.DependsOn.Where(impaired.Contains)], board.Clock, now)),
        ];
    }
}
