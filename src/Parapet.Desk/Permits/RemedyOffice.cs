using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>
/// Adopts the remedies that change a plan. A test, a renewal or a restoration is recorded only once it has been done.
/// </summary>
internal sealed class RemedyOffice(DeskDb db, BoardKeeper boards, AssessmentOffice assessments)
{
    public static RefusalException NoLongerOffered =>
        RefusalException.Conflict("Things have changed, and that remedy is no longer on offer.");

    /// <summary>
    /// Names a remedy in a link. Only one that the desk itself offers can be adopted, so an approver cannot write a
    /// permit.
    /// </summary>
    public static string KeyOf(Remedy remedy) => Digest.Of(DeskJson.Write(remedy))[..16];

    /// <summary>Why someone cannot adopt a remedy at the desk, or null if they can.</summary>
    public static string? ObstacleTo(Remedy remedy, Board board, Actor actor, DateTimeOffset now)
    {
        if (remedy.Kind is RemedyKind.Test or RemedyKind.Renew)
        {
            return $"It counts once it is done and recorded on {remedy.Equipment}.";
        }

        if (board.Open(remedy.Permit) is not { } target)
        {
            return NoLongerOffered.Message;
        }

        var planned = target.IsReadyFor(PermitStep.Edit);
        return remedy.Kind switch
        {
            _ when target.ExternalId is not null =>
                $"{target.Id} is mirrored from another permit system. Change it there.",
            RemedyKind.ShortenIsolation when remedy.To <= now || HasNoPlannedEnd(board.StandingOf(target), remedy) =>
                $"It counts once the isolation is recorded as restored on {remedy.Permit}.",
            not RemedyKind.ShortenIsolation when !planned =>
                "A released permit cannot be changed in this way. Close it, and apply anew from a copy.",
            _ when actor.MayApprove || (planned && actor.MayOperate && target.Applicant == actor.Name) => null,
            _ when planned => $"An approver or the applicant of {remedy.Permit} can adopt it.",
            _ => "An approver can adopt it.",
        };
    }

    /// <summary>
    /// Whether a remedy changes work that is released, or a permit other than the one that it clears.
    /// </summary>
    public static bool NeedsConsent(Remedy remedy, PermitRecord cleared) =>
        remedy.Permit != cleared.Id || cleared.WasReleased;

    /// <param name="request">Names the permit whose warning is to be cleared. Its note is the reason.</param>
    /// <param name="key">The remedy.</param>
    /// <param name="isAgreed">Whether the crew whose work it changes is said to have agreed.</param>
    public async Task<Remedy> AdoptAsync(StepRequest request, string? key, bool isAgreed)
    {
        request.Actor.MustOperate();
        var reason = TypedText.Note(request.Note, "The reason");
        var board = await boards.CurrentAsync();
        var permit = await board.FindAsync(db, request.Id);
        if (!permit.Status.IsLive())
        {
            throw NoLongerOffered;
        }

        var offered = await assessments.RemediesAsync(board, board.PermitOf(permit), boards.Now);
        var remedy = offered.Found.FirstOrDefault(one => KeyOf(one) == key) ?? throw NoLongerOffered;
        if (ObstacleTo(remedy, board, request.Actor, boards.Now) is { } obstacle)
        {
            throw RefusalException.Conflict(obstacle);
        }

        if (NeedsConsent(remedy, permit))
        {
            var missing =
                $"This changes the work of {remedy.Permit}. Confirm that its crew has agreed, and write who did.";
            TypedText.RequireReason(isAgreed ? reason : "", missing);
        }

        return await boards.ChangeAsync(request.Actor, async change =>
        {
            var target = await change.PermitAsync(remedy.Permit);
            var isSame = change.BoardBefore(board).HasKey(permit.Id, board.KeyOf(permit));
            if (!isSame || target.Version != board.Open(target.Id)?.Version)
            {
                throw NoLongerOffered;
            }

            target.Amend(target.Application.With(remedy.ApplyTo(target.Application.ToPermit(target.Id))));
            var note = $"For {permit.Id}: {remedy.Message}\n{reason}".TrimEnd();
            change.Audit(PermitActions.RemedyAdopted, target, note, DeskJson.Write(target.Application));
            return remedy;
        });
    }

    private static bool HasNoPlannedEnd(Permit permit, Remedy remedy)
    {
        var isolation = permit.Isolates[remedy.Isolation ?? 0];
        return isolation.Restored is not null || isolation.SpanUnder(permit).To is null;
    }
}
