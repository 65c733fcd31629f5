using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Mirroring;

/// <summary>
/// Keeps copies of another system's permits. That system decides; the desk assesses and flags. Sending the same state
/// again changes nothing, and an entry that is refused does not hold up the others.
/// </summary>
internal sealed class PermitMirror(DeskDb db, BoardKeeper boards)
{
    public async Task<List<MirrorResult>> TakeAsync(Actor actor, IReadOnlyList<MirroredPermit> permits)
    {
        actor.MustMirror();
        MirrorBatch.Check(permits, permit => permit.ExternalId);
        List<MirrorResult> results = [];
        foreach (var part in permits.Chunk(MirrorBatch.EntriesInAChange))
        {
            results.AddRange(await boards.ChangeAsync(actor, change => TakePartAsync(change, actor, part)));
        }

        return results;
    }

    private static List<Restoration> RestorationsOf(
        MirroredPermit sent,
        Application application,
        Board board,
        Actor actor,
        DateTimeOffset now
    )
    {
        SortedDictionary<int, Restoration> restorations = [];
        foreach (var restored in sent.Restored)
        {
            var name = restored?.Equipment ?? "";
            var tags = board.Groups.FirstOrDefault(group => group.Name == name)?.Members ?? [name];
            var isolations = application.Isolates.Index().Where(pair => tags.Contains(pair.Item.Equipment)).ToList();
            if (isolations.Count == 0 || restored!.At > now)
            {
                throw RefusalException.Invalid(
                    $"{Words.Quote(name)} is given as restored, but the permit does not isolate it, or that time is in "
                        + "the future."
                );
            }

            // A second isolation of the item, planned for later, is not ended by the restoration of the first.
            var begun = isolations.FindAll(pair => (pair.Item.From ?? application.From) <= restored.At);
            foreach (var (index, _) in begun.Count > 0 ? begun : isolations[..1])
            {
                restorations.TryAdd(index, new Restoration(index, restored.At.WholeSecond(), actor.Name));
            }
        }

        return [.. restorations.Values];
    }

    private static void Overwrite(
        PermitRecord permit,
        MirroredPermit sent,
        List<Restoration> restorations,
        DateTimeOffset now
    )
    {
        permit.ExternalId = sent.ExternalId;
        permit.Amend(sent.Application);
        permit.Restorations = restorations;
        permit.Pauses = [];
        permit.Takeovers = [];
        permit.Extension = null;
        permit.TakeStatusFromElsewhere(sent.Status);

        // The desk's clock expires a permit that the other system still has open, and that must not count as a change.
        if (sent.Status.IsLive() && permit.Application.To <= now)
        {
            permit.MoveTo(PermitStatus.Expired);
        }
    }

    private static string StateOf(PermitRecord permit) =>
        Digest.Of(
            permit.ExternalId,
            permit.Status,
            permit.IsOpen,
            DeskJson.Write(permit.Application),
            permit.IsolationsSeal()
        );

    private async Task<List<MirrorResult>> TakePartAsync(BoardChange change, Actor actor, MirroredPermit[] part)
    {
        var board = change.Board();
        var ids = Array.ConvertAll(part, permit => permit.ExternalId);
        var stored = await db
            .Permits.Where(permit => ids.Contains(permit.ExternalId) || ids.Contains(permit.Id))
            .ToListAsync();
        List<MirrorResult> results = [];
        foreach (var sent in part)
        {
            // A site often starts the desk with a list of the same permits in its study.
            var known = stored.Find(permit => permit.ExternalId == sent.ExternalId)
                ?? stored.Find(permit =>
                    permit is { ExternalId: null, Applicant: PermitRecord.FromStudy } && permit.Id == sent.ExternalId
                );
            try
            {
                results.Add(await TakeOneAsync(change, board, actor, sent, known));
            }
            catch (RefusalException refusal)
            {
                results.Add(new MirrorResult(sent.ExternalId, MirrorOutcome.Refused, known?.Id, refusal.Message));
            }
        }

        return results;
    }

    private async Task<MirrorResult> TakeOneAsync(
        BoardChange change,
        Board board,
        Actor actor,
        MirroredPermit sent,
        PermitRecord? known
    )
    {
        var changedAt = sent.ChangedAt?.WholeSecond();
        if (changedAt < known?.ExternalChange)
        {
            return new MirrorResult(
                sent.ExternalId,
                MirrorOutcome.Unchanged,
                known!.Id,
                "The desk has a later state of it."
            );
        }

        if (changedAt > change.Now.AddHours(1))
        {
            throw RefusalException.Invalid(
                "Its 'changed_at' is in the future, and would shut out the changes until then."
            );
        }

        var application = ApplicationCheck.AcceptBegun(sent.Application, board);
        var restorations = RestorationsOf(sent, application, board, actor, change.Now);
        var permit = known ?? await CreateAsync(change, actor, sent.ExternalId);
        permit.ExternalChange = changedAt ?? permit.ExternalChange;
        var accepted = sent with { Application = application };
        var tried = permit.Copy();
        Overwrite(tried, accepted, restorations, change.Now);
        if (StateOf(tried) == StateOf(permit))
        {
            return new MirrorResult(sent.ExternalId, MirrorOutcome.Unchanged, permit.Id);
        }

        var isolationsBefore = permit.IsolationsSeal();
        Overwrite(permit, accepted, restorations, change.Now);

        change.Audit(PermitActions.Mirrored, permit, permit.Status.Word(), DeskJson.Write(application));
        if (permit.IsolationsSeal() != isolationsBefore)
        {
            var tags = permit.TagsOf(restorations.Select(restoration => restoration.Isolation));
            change.Audit(
                PermitActions.IsolationsMirrored,
                permit,
                $"Restored: {string.Join(", ", tags)}",
                permit.IsolationsSeal()
            );
        }

        return new MirrorResult(
            sent.ExternalId,
            known is null ? MirrorOutcome.Created : MirrorOutcome.Updated,
            permit.Id
        );
    }

    // People know a permit by its number in the other system, so it keeps that where it is free and fits in an address.
    private async Task<PermitRecord> CreateAsync(BoardChange change, Actor actor, string externalId)
    {
        var fits = char.IsLetterOrDigit(externalId[0]) && !externalId.Contains('%', StringComparison.Ordinal);
        var isFree = await db.Permits.FindAsync(externalId) is null;
        var permit = new PermitRecord
        {
            Id = fits && isFree ? externalId : await change.NextPermitIdAsync(),
            Applicant = actor.Name,

            // Whoever released it saw no assessment here, so no exceeded limit counts as accepted.
            Accepted = Exceedances.NotAssessed,
        };
        change.Add(permit);
        return permit;
    }
}
