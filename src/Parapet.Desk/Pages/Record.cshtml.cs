using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;
using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;

namespace Parapet.Desk.Pages;

/// <summary>Corrects or withdraws one barrier record.</summary>
[Authorize(Roles = DeskRoles.Operating)]
internal sealed class RecordPage(BarrierOffice barriers) : BoardPage
{
    [FromRoute]
    public long Number { get; set; }

    public BarrierRecord Record { get; private set; } = null!;

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync() => Record = await barriers.FindAsync(Number);

    public Task<IActionResult> OnPostCorrectAsync(string? finding, string? at, string? reason) =>
        TakeAsync(() =>
        {
            // The form shows whole minutes, so a time that was not touched keeps its seconds.
            var (kind, mode) = FindingChoice.Parse(finding);
            return new Correction(
                reason ?? "",
                kind,
                mode,
                at == Clock.Typed(Record.At) ? null : Clock.Read(at, "When")
            );
        });

    public Task<IActionResult> OnPostWithdrawAsync(string? reason) =>
        TakeAsync(() => new Correction(reason ?? "", RecordKind.Withdrawal));

    private async Task<IActionResult> TakeAsync(Func<Correction> read)
    {
        await OnGetAsync();
        return await AttemptAsync(async () =>
        {
            var made = await barriers.CorrectAsync(Actor, Number, read());
            return DoneOnBoard(Look.ItemPath(Record.Tag), made.News());
        });
    }
}
