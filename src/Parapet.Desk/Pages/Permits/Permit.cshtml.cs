using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Audit;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>One permit: its assessment, the remedies, and the steps that can be taken.</summary>
internal sealed class PermitPage(DeskDb db, PermitOffice permits, DecisionOffice decisions, RemedyOffice remedies)
    : BoardPage
{
    [FromRoute]
    public string Id { get; set; } = "";

    /// <summary>The reason that was typed, kept if the decision is refused.</summary>
    [BindProperty]
    public string? Reason { get; set; }

    public PermitRecord Permit { get; private set; } = null!;

    /// <summary>The assessment as it stands; null once the permit is over.</summary>
    public Dossier? Dossier { get; private set; }

    public IReadOnlyList<Remedy> Remedies { get; private set; } = [];

    /// <summary>The remedy that is being tried, and what it would give.</summary>
    public (Remedy Remedy, PermitResult Result)? Trial { get; private set; }

    public IReadOnlyList<Decision> Decisions { get; private set; } = [];

    public IReadOnlyList<AuditEntry> Events { get; private set; } = [];

    public string Path => Look.PermitPath(Permit.Id);

    public string? ObstacleTo(Step step) => Permit.ObstacleTo(step, Actor, Now)?.Message;

    public bool May(Step step) => ObstacleTo(step) is null;

    public async Task OnGetAsync(string? trial)
    {
        await LoadAsync();
        if (Remedies.FirstOrDefault(remedy => RemedyOffice.KeyOf(remedy) == trial) is { } tried)
        {
            Trial = (tried, Board.Try(Board.PermitOf(Permit), tried));
        }
        else if (trial is not null)
        {
            Refuse(RemedyOffice.NoLongerOffered);
        }
    }

    public Task<IActionResult> OnPostReleaseAsync(string? fingerprint) =>
        TakeAsync(
            () => decisions.DecideAsync(Actor, Id, Ruling.Release, fingerprint, Reason),
            "The permit is released."
        );

    public Task<IActionResult> OnPostRejectAsync(string? fingerprint) =>
        TakeAsync(
            () => decisions.DecideAsync(Actor, Id, Ruling.Reject, fingerprint, Reason),
            "The permit is rejected."
        );

    public Task<IActionResult> OnPostAdoptAsync(string? remedy) =>
        TakeAsync(
            () => remedies.AdoptAsync(Actor, Id, remedy),
            "The remedy is adopted, and the permit is assessed again."
        );

    public Task<IActionResult> OnPostSubmitAsync() =>
        TakeAsync(() => permits.SubmitAsync(Actor, Id), "The application is submitted.");

    public Task<IActionResult> OnPostStartAsync() =>
        TakeAsync(() => permits.StartAsync(Actor, Id), "The work is recorded as started.");

    public Task<IActionResult> OnPostSuspendAsync(string? note) =>
        TakeAsync(() => permits.SuspendAsync(Actor, Id, note), "The permit is suspended.");

    public Task<IActionResult> OnPostCloseAsync(string? note) =>
        TakeAsync(() => permits.CloseAsync(Actor, Id, note), "The permit is closed.");

    public Task<IActionResult> OnPostRestoreAsync(int? isolation) =>
        TakeAsync(() => permits.RestoreAsync(Actor, Id, isolation ?? -1), "The isolation is recorded as restored.");

    private Task<IActionResult> TakeAsync(Func<Task> step, string done) =>
        AttemptAsync(
            async () =>
            {
                await step();
                return Done(Request.Path.ToUriComponent(), await WithFlagsAsync(done));
            },
            async () =>
            {
                await ReadBoardAsync();
                await LoadAsync();
            }
        );

    private async Task LoadAsync()
    {
        Permit = await Board.FindAsync(db, Id);
        Decisions = await decisions.ListAsync(Permit);
        var subject = AuditSubject.Permit(Permit.Id).Text;
        Events = await db
            .Audit.AsNoTracking()
            .Where(entry => entry.Subject == subject)
            .OrderBy(entry => entry.Id)
            .ToListAsync();
        Dossier = Permit.Status.IsLive() ? Board.DossierOf(Permit) : null;
        Remedies =
            Dossier?.Assessment.Result.Verdict == Verdict.Warning ? Board.RemediesFor(Board.PermitOf(Permit), Now) : [];
    }
}
