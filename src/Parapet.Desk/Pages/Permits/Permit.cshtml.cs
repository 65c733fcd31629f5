using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>A remedy that is being tried, and what it would give.</summary>
internal sealed record RemedyTrial(Remedy Remedy, PermitResult Result);

/// <summary>One permit: its assessment, the remedies, and the steps that can be taken.</summary>
internal sealed class PermitPage(
    DeskDb db,
    PermitOffice permits,
    IsolationOffice isolations,
    DecisionOffice decisions,
    RemedyOffice remedies,
    AssessmentOffice assessments
) : BoardPage
{
    [FromRoute]
    public string Id { get; set; } = "";

    /// <summary>The version of the permit that the form was shown with.</summary>
    [BindProperty]
    public int? Version { get; set; }

    [BindProperty]
    public string? Note { get; set; }

    [BindProperty]
    public string? Reason { get; set; }

    [BindProperty]
    public string? Fingerprint { get; set; }

    public PermitRecord Permit { get; private set; } = null!;

    /// <summary>The assessment as it stands; null while it is pending, and once the permit is over.</summary>
    public Dossier? Dossier { get; private set; }

    /// <summary>
    /// The assessment with the extension that is asked for; null if none is, and while it is pending.
    /// </summary>
    public Dossier? Extended { get; private set; }

    /// <summary>Null if there is no warning, and while the search is running.</summary>
    public RemedySearch? Remedies { get; private set; }

    public RemedyTrial? Trial { get; private set; }

    public IReadOnlyList<Decision> Decisions { get; private set; } = [];

    public IReadOnlyList<AuditEntry> Events { get; private set; } = [];

    public string Path => Look.PermitPath(Permit.Id);

    public bool IsPending => Permit.Status.IsLive() && (Dossier is null || Board.IsPending(Permit));

    public bool HasWarning => Dossier?.Assessment.Result.Verdict == Verdict.Warning;

    /// <summary>Whether anything on the page is still being worked out.</summary>
    public bool IsUnfinished =>
        IsPending || (HasWarning && Remedies is null) || (Permit.Extension is not null && Extended is null);

    /// <summary>The latest change to its plan since its release, if that was a remedy.</summary>
    public AuditEntry? CutShort =>
        Events.LastOrDefault(entry =>
            entry.Action is PermitActions.RemedyAdopted or PermitActions.Released or PermitActions.Extended
        )
            is { Action: PermitActions.RemedyAdopted } adopted
        && Permit.Status.AllowsWork()
            ? adopted
            : null;

    private StepRequest Asked => new(Actor, Id, Note ?? Reason, Version);

    public string? ObstacleTo(PermitStep step)
    {
        var obstacle = Permit.ObstacleTo(step, Actor, Now)?.Message;
        if (obstacle is null && IsPending && step is PermitStep.Release or PermitStep.Start)
        {
            return "Its assessment is pending, so it can be neither released nor started.";
        }

        return obstacle ?? (step == PermitStep.Start ? Permit.OutsideDailyHours(Now, Clock) : null);
    }

    public Decision? DecisionOf(AuditEntry entry) =>
        Decisions.FirstOrDefault(one => entry.Data.StartsWith($"sealed decision {one.Id} ", StringComparison.Ordinal));

    public bool May(PermitStep step) => ObstacleTo(step) is null;

    public async Task OnGetAsync(string? trial)
    {
        await LoadAsync(trial);
        if (trial is not null && Trial is null)
        {
            Refuse(RemedyOffice.NoLongerOffered);
        }
    }

    public Task<IActionResult> OnPostReleaseAsync() => DecideAsync(Ruling.Release, "The permit is released.");

    public Task<IActionResult> OnPostRejectAsync() =>
        DecideAsync(Ruling.Reject, "The permit is rejected, and its applicant is told why.");

    public Task<IActionResult> OnPostExtendAsync() =>
        DecideAsync(Ruling.Extend, "The permit is extended. Print its worksite copy again.");

    public Task<IActionResult> OnPostRefuseExtensionAsync() =>
        DecideAsync(Ruling.RefuseExtension, "The extension is refused.");

    public Task<IActionResult> OnPostAskExtensionAsync(string? until) =>
        TakeAsync(
            () =>
                permits.AskForExtensionAsync(
                    Asked,
                    Clock.ReadEnd(until, "The new end") ?? throw RefusalException.Invalid("Give the new end.")
                ),
            "The extension is asked for. Until an approver grants it, the permit ends as before."
        );

    public Task<IActionResult> OnPostAdoptAsync(string? remedy, bool agreed) =>
        TakeAsync(() => remedies.AdoptAsync(Asked, remedy, agreed), "The remedy is adopted.", remedy);

    public Task<IActionResult> OnPostSubmitAsync() =>
        TakeAsync(() => permits.SubmitAsync(Asked), "The application is submitted.");

    public Task<IActionResult> OnPostStartAsync() =>
        TakeAsync(() => permits.StartAsync(Asked), "The work is recorded as started.");

    public Task<IActionResult> OnPostCancelAsync(bool neverBegan) =>
        TakeAsync(
            () =>
                neverBegan
                    ? permits.CancelAsync(Asked)
                    : throw RefusalException.Invalid(
                        "Confirm that the work never began, and that nothing was isolated."
                    ),
            "The permit is cancelled, and its isolations with it."
        );

    public Task<IActionResult> OnPostCloseAsync() =>
        TakeAsync(() => permits.CloseAsync(Asked), "The permit is closed.");

    /// <summary>The work is to be stopped, so that it is stopped already is no refusal.</summary>
    public Task<IActionResult> OnPostSuspendAsync() =>
        AttemptAsync(
            async () =>
            {
                try
                {
                    await permits.SuspendAsync(Asked);
                    return DoneOnBoard(Request.Path.ToUriComponent(), "The permit is suspended.", isUrgent: true);
                }
                catch (RefusalException refusal) when (refusal.Status == StatusCodes.Status409Conflict)
                {
                    await ReadBoardAsync();
                    if ((await Board.FindAsync(db, Id)).Status != PermitStatus.Suspended)
                    {
                        throw;
                    }

                    return DoneOnBoard(
                        Request.Path.ToUriComponent(),
                        "The permit is suspended already.",
                        isUrgent: true
                    );
                }
            },
            () => ReloadAsync(null)
        );

    public Task<IActionResult> OnPostRestoreAsync(int[] isolation, bool all) =>
        TakeAsync(() => isolations.RestoreAsync(Asked, all ? null : isolation), "Recorded as restored.");

    public Task<IActionResult> OnPostLiftAsync(int[] isolation, bool all, string? until) =>
        TakeAsync(
            () => isolations.LiftAsync(Asked, all ? null : isolation, Clock.ReadEnd(until, "The end of the pause")),
            "Recorded as lifted for a pause."
        );

    public Task<IActionResult> OnPostSetAgainAsync(int[] isolation, bool all) =>
        TakeAsync(() => isolations.SetAgainAsync(Asked, all ? null : isolation), "Recorded as set again.");

    public Task<IActionResult> OnPostHandOverAsync(int[] isolation, bool all, string? receiver) =>
        TakeAsync(
            () => isolations.HandOverAsync(Asked, all ? null : isolation, receiver),
            $"Handed over to {receiver}."
        );

    public Task<IActionResult> OnPostWithdrawRestorationAsync(int[] isolation) =>
        TakeAsync(
            () => isolations.WithdrawRestorationAsync(Asked, isolation),
            "The record is withdrawn, and the isolation counts again."
        );

    // A suspension is never taken for a repeat: the work may have been released again in between.
    protected override bool ActsOnce() => !Handler.Equals("suspend", StringComparison.OrdinalIgnoreCase);

    private Task<IActionResult> DecideAsync(Ruling ruling, string done) =>
        TakeAsync(
            () =>
            {
                Actor.MustApprove();
                if (ruling == Ruling.Reject)
                {
                    TypedText.RequireReason(
                        Reason ?? "",
                        "To reject an application, write your reason. Its applicant will read it."
                    );
                }

                return decisions.DecideAsync(Actor, Id, ruling, Fingerprint, Reason);
            },
            done
        );

    private Task<IActionResult> TakeAsync(Func<Task> step, string done, string? trial = null) =>
        AttemptAsync(
            async () =>
            {
                Actor.MustOperate();
                await step();
                return DoneOnBoard(Request.Path.ToUriComponent(), done);
            },
            () => ReloadAsync(trial)
        );

    private async Task ReloadAsync(string? trial)
    {
        await SettleBoardAsync();
        await LoadAsync(trial);
    }

    private async Task LoadAsync(string? trial)
    {
        Permit = await Board.FindAsync(db, Id);
        Decisions = await decisions.ListAsync(Permit);
        var subject = AuditSubject.Permit(Permit.Id).Text;
        Events = await db
            .Audit.AsNoTracking()
            .Where(entry => entry.Subject == subject)
            .OrderBy(entry => entry.Id)
            .ToListAsync();
        if (!Permit.Status.IsLive())
        {
            return;
        }

        var assessed = Board.PermitOf(Permit);
        Dossier = await assessments.DossierIfReadyAsync(Board, Permit, Patience);
        Remedies = HasWarning ? await assessments.RemediesIfReadyAsync(Board, assessed, Now, Patience) : null;
        if (trial is not null && HasWarning)
        {
            Remedies ??= await assessments.RemediesAsync(Board, assessed, Now);
            var tried = Remedies.Found.FirstOrDefault(remedy => RemedyOffice.KeyOf(remedy) == trial);
            Trial = tried is null ? null : new RemedyTrial(tried, await assessments.TryAsync(Board, assessed, tried));
        }

        if (Permit.Extension is { } extension)
        {
            var extended = Permit.ExtendedTo(extension.To);
            var assessment = await assessments.AssessIfReadyAsync(Board, Board.PermitOf(extended));
            Extended = assessment is null ? null : new Dossier(extended.Application, assessment);
        }
    }
}
