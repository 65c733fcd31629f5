using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages;

/// <summary>One item: its state, the permits that rely on it, its records, and the form for a new one.</summary>
internal sealed class ItemPage(BarrierOffice barriers) : BoardPage
{
    private const int RecordsShown = 200;

    [FromQuery]
    public string? Tag { get; set; }

    public BarrierItem Item => field ??= BarrierItem.On(Board, Tag);

    public IReadOnlyList<ListedRecord> Records { get; private set; } = [];

    public long LatestRecord => Records.Count == 0 ? 0 : Records[0].Record.Id;

    public IReadOnlyList<FindingChoice> Choices
    {
        get
        {
            var unsuited = Item.Deviation is null ? RecordKind.Cleared : RecordKind.Test;
            return FindingChoice.AllFor(Item).FindAll(choice => choice.Kind != unsuited);
        }
    }

    public IReadOnlyList<PermitRecord> Relying =>
        [.. Board.Permits.Where(permit => permit.Status.IsLive() && Relies(permit))];

    public async Task OnGetAsync() => Records = await barriers.LatestAsync(RecordsShown, Item.Tag);

    public Task<IActionResult> OnPostAsync(string? finding, string? at, string? note, long? seen) =>
        AttemptAsync(
            async () =>
            {
                Actor.MustOperate();
                var (kind, mode) = FindingChoice.Parse(finding);
                var made = await barriers.RecordAsync(
                    Actor,
                    new Finding(Item.Tag, kind, mode, Clock.Read(at, "When"), note),
                    seen
                );
                return DoneOnBoard(Look.ItemPath(Item.Tag), made.News(), isUrgent: kind == RecordKind.Deviation);
            },
            OnGetAsync
        );

    private bool Relies(PermitRecord permit) =>
        Board
            .Index.EquipmentOf(Board.Index.BarriersFor(Board.PermitOf(permit)))
            .Any(equipment => equipment.Name == Item.Tag);
}
