using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>
/// Adopts the remedies that change a plan. A test, a renewal or a restoration is recorded only once it has been done.
/// </summary>
internal sealed class RemedyOffice(BoardKeeper boards)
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
        var target = board.Permits.FirstOrDefault(permit => permit.Id == remedy.Permit);
        var planned = target?.IsReadyFor(Step.Edit) == true;
        return remedy.Kind switch
        {
            RemedyKind.Test or RemedyKind.Renew => $"It counts once it is done and recorded on {remedy.Equipment}.",
            RemedyKind.Reschedule when !planned =>
                "A released permit cannot move. Close it, and apply for the new time.",
            RemedyKind.ShortenIsolation
                when target is null || remedy.To <= now || HasNoEnd(board.StandingOf(target), remedy) =>
                $"It counts once the isolation is recorded as restored on {remedy.Permit}.",
            _ when actor.MayApprove || (planned && actor.MayOperate && target!.Applicant == actor.Name) => null,
            _ => planned
                ? $"An approver or the applicant of {remedy.Permit} can adopt it."
                : "An approver can adopt it.",
        };
    }

    public Task<Remedy> AdoptAsync(Actor actor, string? id, string? key)
    {
        actor.MustOperate();
        return boards.ChangeAsync(actor, async change =>
        {
            var (permit, board) = (await change.PermitAsync(id), change.Board());
            var offered = permit.Status.IsLive() ? board.RemediesFor(board.PermitOf(permit), change.Now) : [];
            var remedy = offered.FirstOrDefault(one => KeyOf(one) == key) ?? throw NoLongerOffered;
            if (ObstacleTo(remedy, board, actor, change.Now) is { } obstacle)
            {
                throw RefusalException.Conflict(obstacle);
            }

            var target = await change.PermitAsync(remedy.Permit);
            target.Amend(target.Application.With(remedy.ApplyTo(board.PermitOf(target))));
            change.Audit(
                "remedy adopted",
                AuditSubject.Permit(target.Id),
                $"For {permit.Id}: {remedy.Message}",
                DeskJson.Write(target.Application)
            );
            return remedy;
        });
    }

    private static bool HasNoEnd(Permit permit, Remedy remedy) =>
        permit.Isolates[remedy.Isolation ?? 0] is var isolation
        && (isolation.Restored is not null || isolation.SpanUnder(permit).To is null);
}
