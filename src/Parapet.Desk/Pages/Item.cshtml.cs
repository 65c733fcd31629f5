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

    [BindProperty]
    public string? At { get; set; }

    [BindProperty]
    public string? Note { get; set; }

    public BarrierItem Item => field ??= BarrierItem.On(Board, Tag);

    public IReadOnlyList<BarrierRecord> Records { get; private set; } = [];

    public IReadOnlyList<PermitRecord> Relying =>
        [
            .. Board.Permits.Where(permit =>
                permit.Status.IsLive()
                && Board
                    .Index.EquipmentOf(Board.Index.BarriersFor(Board.PermitOf(permit)))
                    .Any(equipment => equipment.Name == Item.Tag)
            ),
        ];

    public async Task OnGetAsync() => Records = await barriers.LatestAsync(RecordsShown, Item.Tag);

    /// <param name="finding">A <see cref="RecordKind"/>, and for a deviation a colon and its mode.</param>
    public Task<IActionResult> OnPostAsync(string? finding) =>
        AttemptAsync(
            async () =>
            {
                Actor.MustOperate();
                var parts = (finding ?? "").Split(':', 2);
                var kind = Enum.GetNames<RecordKind>().Contains(parts[0])
                    ? Enum.Parse<RecordKind>(parts[0])
                    : throw RefusalException.Invalid("Choose what was found or done.");
                var record = await barriers.RecordAsync(
                    Actor,
                    new Finding(Item.Tag, kind, parts.ElementAtOrDefault(1), Clock.Read(At, "When"), Note)
                );
                return Done(
                    Look.ItemPath(Item.Tag),
                    await WithFlagsAsync($"Recorded: {record.Describe()}. The open permits are assessed again.")
                );
            },
            OnGetAsync
        );
}
