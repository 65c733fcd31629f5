using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>A permit as the API gives it.</summary>
internal sealed record PermitView(
    string Id,
    PermitStatus Status,
    string Applicant,
    Verdict Verdict,
    string Reason,
    bool Flagged,
    Application Application,
    IReadOnlyList<Restoration> Restorations,
    int Version,
    bool Pending,
    string? ExternalId,
    ExtensionRequest? Extension,
    IReadOnlyList<IsolationPause> Pauses,
    IReadOnlyList<Takeover> Takeovers
)
{
    /// <summary>
    /// A pending permit never reads as within limits, so that a program which knows nothing of "pending" is not misled.
    /// An earlier warning stands until it is shown to be gone.
    /// </summary>
    public static PermitView Of(PermitRecord permit, Board board)
    {
        var pending = board.IsPending(permit);
        var view = new PermitView(
            permit.Id,
            permit.Status,
            permit.Applicant,
            permit.Verdict,
            permit.Reason,
            permit.IsFlagged,
            permit.Application,
            permit.Restorations,
            permit.Version,
            pending,
            permit.ExternalId,
            permit.Extension,
            permit.Pauses,
            permit.Takeovers
        );
        return pending && permit.Verdict != Verdict.Warning
            ? view with
            {
                Verdict = Verdict.NotAssessed,
                Reason = "Its assessment is pending.",
            }
            : view;
    }
}

internal sealed record DecisionRequest(Ruling Ruling, string Fingerprint, string? Reason = null);

internal sealed record DecisionView(
    long Id,
    string Permit,
    DateTimeOffset At,
    string By,
    Ruling Ruling,
    string Reason,
    Dossier Dossier,
    IReadOnlyList<Remedy>? Remedies
)
{
    public static DecisionView Of(Decision decision) =>
        new(
            decision.Id,
            decision.PermitId,
            decision.At,
            decision.By,
            decision.Ruling,
            decision.Reason,
            decision.ReadDossier(),
            decision.ReadRemedies()
        );
}

/// <summary>Gives the API's view of a permit once its assessment is in, if that is quick.</summary>
internal sealed class PermitViewer(DeskDb db, BoardKeeper boards, Reassessor reassessor)
{
    public async Task<PermitView> ViewAsync(string id)
    {
        var board = await reassessor.SettledAsync(PermitLookup.Unescaped(id));
        return PermitView.Of(await board.FindAsync(db, id), board);
    }

    public async Task<PermitView> AfterAsync(Task<PermitRecord> step) => await ViewAsync((await step).Id);

    /// <summary>The view after a step that must not wait for any assessment.</summary>
    public async Task<PermitView> AtOnceAfterAsync(Task<PermitRecord> step) =>
        PermitView.Of(await step, await boards.CurrentAsync());
}
