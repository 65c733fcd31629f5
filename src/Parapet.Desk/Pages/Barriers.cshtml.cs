using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;

namespace Parapet.Desk.Pages;

/// <summary>The state of each area and item.</summary>
internal sealed class BarriersPage(BarrierOffice barriers) : BoardPage
{
    private const int RecordsShown = 20;

    public IReadOnlyList<ItemView> Items { get; private set; } = [];

    public IReadOnlyList<BarrierRecord> Records { get; private set; } = [];

    public async Task OnGetAsync() =>
        (Items, Records) = (ItemView.AllOn(Board, Now), await barriers.LatestAsync(RecordsShown));
}
