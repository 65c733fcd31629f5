using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;

namespace Parapet.Desk.Pages;

/// <summary>The state of each area and item.</summary>
internal sealed class BarriersPage(BarrierOffice barriers) : BoardPage
{
    private const int RecordsShown = 20;

    public IReadOnlyList<ItemView> Items { get; private set; } = [];

    public IReadOnlyList<ListedRecord> Records { get; private set; } = [];

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync()
    {
        Items = ItemView.AllOn(Board, Now);
        Records = await barriers.LatestAsync(RecordsShown);
    }
}
