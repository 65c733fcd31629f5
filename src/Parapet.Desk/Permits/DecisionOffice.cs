using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>Releases, rejects and extends permits.</summary>
internal sealed class DecisionOffice(DeskDb db, BoardKeeper boards, AssessmentOffice assessments)
{
    private const int MostAttempts = 5;

    /// <summary>
    /// The permit is assessed outside the lock. The decision is then stored, with the site locked, only if all that the
    /// assessment read is still the same. Of two releases that are unsafe together, the second therefore finds the
    /// first among its inputs, is assessed again, and no longer matches its fingerprint.
    /// </summary>
    /// <exception cref="StaleDecisionException">
    /// The fingerprint is not that of the dossier as it now stands.
    /// </exception>
    public async Task<Decision> DecideAsync(Actor actor, string? id, Ruling ruling, string? fingerprint, string? reason)
    {
        actor.MustApprove();
        var written = TypedText.Note(reason, "The reason");
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var board = await boards.CurrentAsync();
            var permit = await board.FindAsync(db, id);
            permit.Require(StepOf(ruling), actor, boards.Now);
            var basis = await BasisAsync(board, permit, ruling);
            if (basis.Dossier.Fingerprint != fingerprint)
            {
                throw new StaleDecisionException(basis.Dossier);
            }

            RequireReason(ruling, basis.Dossier.Assessment.Result.Verdict, written);
            if (await boards.ChangeAsync(actor, change => StoreAsync(change, actor, basis, written)) is { } decision)
            {
                return decision;
            }
        }

        throw AssessmentOffice.Pending(PermitLookup.Unescaped(id));
    }

    /// <summary>The dossier of a permit as it would be with the extension that is asked for.</summary>
    public async Task<Dossier> ExtensionAsync(Board board, PermitRecord permit)
    {
        var extended = permit.Extension is null
            ? throw RefusalException.Conflict($"No extension of {permit.Id} is asked for.")
            : permit.ExtendedTo(permit.Extension.To);
        return new Dossier(extended.Application, await assessments.AssessAsync(board, board.PermitOf(extended)));
    }

    /// <summary>The decisions on a permit, the earliest first.</summary>
    public async Task<IReadOnlyList<Decision>> ListAsync(PermitRecord permit) =>
        await db
            .Decisions.AsNoTracking()
            .Where(decision => decision.PermitId == permit.Id)
            .OrderBy(decision => decision.Id)
            .ToListAsync();

    private static PermitStep StepOf(Ruling ruling) =>
        ruling switch
        {
            Ruling.Release => PermitStep.Release,
            Ruling.Reject => PermitStep.Reject,
            _ => PermitStep.DecideExtension,
        };

    private static PermitRecord SubjectOf(PermitRecord permit, Ruling ruling) =>
        ruling.IsOnExtension() ? permit.ExtendedTo(permit.Extension!.To) : permit;

    private static void RequireReason(Ruling ruling, Verdict verdict, string reason)
    {
        var verb = ruling == Ruling.Extend ? "extend" : "release";
        if (ruling == Ruling.RefuseExtension)
        {
            TypedText.RequireReason(reason, "To refuse an extension, write your reason.");
        }
        else if (ruling.AllowsWork() && verdict == Verdict.Warning)
        {
            TypedText.RequireReason(reason, $"To {verb} in spite of a warning, write your reason.");
        }
        else if (ruling.AllowsWork() && verdict == Verdict.NotAssessed)
        {
            TypedText.RequireReason(reason, $"To {verb} work that is not assessed, write your reason.");
        }
    }

    private static void Enact(PermitRecord permit, DecisionBasis basis)
    {
        var result = basis.Dossier.Assessment.Result;
        if (basis.Ruling.IsOnExtension())
        {
            permit.Extension = null;
        }

        if (basis.Ruling == Ruling.Reject)
        {
            permit.Record(result, basis.Key);
            permit.MoveTo(PermitStatus.Rejected);
        }
        else if (basis.Ruling.AllowsWork())
        {
            permit.Amend(basis.Dossier.Application);
            permit.Accepted = Exceedances.Of(result);
            permit.MoveTo(permit.Status.AllowsWork() ? permit.Status : PermitStatus.Released);
            permit.Record(result, basis.Key);
        }
    }

    private async Task<DecisionBasis> BasisAsync(Board board, PermitRecord permit, Ruling ruling)
    {
        var subject = SubjectOf(permit, ruling);
        var assessed = board.PermitOf(subject);
        var assessment = await assessments.AssessIfReadyAsync(board, assessed)
            ?? throw AssessmentOffice.Pending(permit.Id);
        var remedies =
            assessment.Result.Verdict == Verdict.Warning
                ? await assessments.RemediesIfReadyAsync(board, assessed, boards.Now)
                : new RemedySearch([]);
        return new DecisionBasis(
            board,
            permit,
            ruling,
            new Dossier(subject.Application, assessment),
            board.KeyOf(assessed)
        )
        {
            Remedies = remedies is { Failure: null } ? DeskJson.Write(remedies.Found) : null,
        };
    }

    // Returns null if something that the assessment read has changed since.
    private async Task<Decision?> StoreAsync(BoardChange change, Actor actor, DecisionBasis basis, string reason)
    {
        var permit = await change.PermitAsync(basis.Permit.Id);
        permit.Require(StepOf(basis.Ruling), actor, change.Now);
        var board = change.BoardBefore(basis.Board);
        if (
            permit.Version != basis.Permit.Version
            || board.KeyOf(board.PermitOf(SubjectOf(permit, basis.Ruling))) != basis.Key
        )
        {
            return null;
        }

        var assessment = basis.Dossier.Assessment;
        var decision = new Decision(
            (await db.Decisions.MaxAsync(earlier => (long?)earlier.Id) ?? 0) + 1,
            permit.Id,
            change.Now,
            actor.Name,
            basis.Ruling,
            reason,
            assessment.Result.Verdict,
            assessment.StudyVersion,
            DeskJson.Write(basis.Dossier)
        )
        {
            Remedies = basis.Remedies,
        };
        db.Decisions.Add(decision);
        Enact(permit, basis);
        permit.Index(decision);
        change.Audit(basis.Ruling.Past(), permit, reason, decision.Seal());
        return decision;
    }

    /// <summary>What a decision is made on, as it was read outside the lock.</summary>
    private sealed record DecisionBasis(Board Board, PermitRecord Permit, Ruling Ruling, Dossier Dossier, string Key)
    {
        public string? Remedies { get; init; }
    }
}
