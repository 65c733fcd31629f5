using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>Releases and rejects permits.</summary>
internal sealed class DecisionOffice(DeskDb db, BoardKeeper boards)
{
    /// <summary>
    /// The permit is assessed again with the site locked. Of two releases that are unsafe together, the second
    /// therefore finds the first in its assessment, and its fingerprint no longer matches.
    /// </summary>
    /// <exception cref="StaleDecisionException">
    /// The fingerprint is not that of the permit's dossier as it now stands.
    /// </exception>
    public Task<Decision> DecideAsync(Actor actor, string? id, Ruling ruling, string? fingerprint, string? reason)
    {
        actor.MustApprove();
        var written = TypedText.Note(reason, "The reason");
        var releasing = ruling == Ruling.Release;
        return boards.ChangeAsync(actor, async change =>
        {
            var permit = await change.PermitAsync(id);
            permit.Require(releasing ? Step.Release : Step.Reject, actor, change.Now);
            var dossier = change.Board().DossierOf(permit);
            if (dossier.Fingerprint != fingerprint)
            {
                throw new StaleDecisionException(dossier);
            }

            var result = dossier.Assessment.Result;
            if (releasing && result.Verdict != Verdict.WithinLimits && !written.Any(char.IsLetter))
            {
                throw RefusalException.Invalid(
                    result.Verdict == Verdict.Warning
                        ? "To release in spite of a warning, write your reason."
                        : "To release work that is not assessed, write your reason."
                );
            }

            (permit.Accepted, permit.IsFlagged) = (Exceedances.Of(result), false);
            permit.MoveTo(
                !releasing ? PermitStatus.Rejected
                : permit.Status.AllowsWork() ? permit.Status
                : PermitStatus.Released
            );
            var number = (await db.Decisions.MaxAsync(earlier => (long?)earlier.Id) ?? 0) + 1;
            var (version, seen) = (dossier.Assessment.StudyVersion, DeskJson.Write(dossier));
            var decision = new Decision(
                number,
                permit.Id,
                change.Now,
                actor.Name,
                ruling,
                written,
                result.Verdict,
                version,
                seen
            );
            db.Decisions.Add(decision);
            change.Audit(releasing ? "released" : "rejected", AuditSubject.Permit(permit.Id), written, decision.Seal());
            return decision;
        });
    }

    /// <summary>The decisions on a permit, the earliest first.</summary>
    public async Task<IReadOnlyList<Decision>> ListAsync(PermitRecord permit) =>
        await db
            .Decisions.AsNoTracking()
            .Where(decision => decision.PermitId == permit.Id)
            .OrderBy(decision => decision.Id)
            .ToListAsync();
}
