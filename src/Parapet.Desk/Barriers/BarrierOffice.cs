using Parapet.Core.Quantities;
using Parapet.Desk.Accounts;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Barriers;

/// <summary>A record as it is shown, with what has become of it.</summary>
/// <param name="Record">The record.</param>
/// <param name="CorrectedBy">The later record that withdraws or corrects it, if any.</param>
/// <param name="NoEffect">
/// For a record that was just made, why it changed nothing; null if it changed something.
/// </param>
internal sealed record ListedRecord(BarrierRecord Record, long? CorrectedBy = null, string? NoEffect = null);

/// <summary>Keeps the deviations database: what is known to be failed, and what was tested or renewed.</summary>
internal sealed class BarrierOffice(DeskDb db, BoardKeeper boards)
{
    /// <param name="actor">Who records it.</param>
    /// <param name="typed">What was found or done.</param>
    /// <param name="latestSeen">
    /// The item's latest record when the form was shown, or 0 for none; null if not known.
    /// </param>
    public Task<ListedRecord> RecordAsync(Actor actor, Finding typed, long? latestSeen = null)
    {
        actor.MustOperate();
        var finding = typed with { Note = TypedText.Note(typed.Note, "The note") };
        return boards.ChangeAsync(actor, async change =>
        {
            var board = change.Board();
            var item = BarrierItem.On(board, finding.Tag);
            var items = await ItemChange.OpenAsync(db, change, actor, [item.Tag]);

            // A deviation is never held up. Anything else might end one that its maker has not seen.
            if (
                finding.Kind != RecordKind.Deviation
                && latestSeen is not null
                && latestSeen != items.HistoryOf(item.Tag).LatestId
            )
            {
                throw RefusalException.Conflict(
                    $"Someone has made a record on {item.Tag} since you read this page. Read it, and try again."
                );
            }

            if ((items.FaultIn(finding, item) ?? FaultInPresentState(finding, items, board.Clock)) is { } fault)
            {
                throw RefusalException.Invalid(fault);
            }

            return Add(items, finding, null, board.Clock);
        });
    }

    /// <summary>Withdraws a record, or puts a right one in its place. The wrong one stays in the log.</summary>
    /// <param name="actor">Who corrects it.</param>
    /// <param name="id">The wrong record.</param>
    /// <param name="correction">What it should have said. What is left out stays as it was.</param>
    public Task<ListedRecord> CorrectAsync(Actor actor, long id, Correction correction)
    {
        actor.MustOperate();
        var reason = TypedText.Note(correction.Reason, "The reason");
        TypedText.RequireReason(reason, "To withdraw or correct a record, write your reason.");
        return boards.ChangeAsync(actor, async change =>
        {
            var wrong = await FindAsync(id);
            var board = change.Board();
            var item = BarrierItem.On(board, wrong.Tag);
            var items = await ItemChange.OpenAsync(db, change, actor, [item.Tag]);
            if (items.HistoryOf(item.Tag).IsCorrected(wrong))
            {
                throw RefusalException.Conflict(
                    $"Record {id} is already withdrawn or corrected. Correct that entry instead."
                );
            }

            var kind = correction.Kind ?? wrong.Kind;
            if (kind == RecordKind.Withdrawal && wrong.Kind == RecordKind.Withdrawal)
            {
                throw RefusalException.Invalid($"Record {id} is a withdrawal. To undo it, say what was found or done.");
            }

            var formerMode = kind == RecordKind.Deviation ? wrong.Mode : null;
            DateTimeOffset? formerTime = kind == RecordKind.Withdrawal ? null : wrong.At;
            var finding = new Finding(
                item.Tag,
                kind,
                correction.Mode ?? formerMode,
                correction.At ?? formerTime,
                reason
            );
            return items.FaultIn(finding, item) is { } fault
                ? throw RefusalException.Invalid(fault)
                : Add(items, finding, id, board.Clock);
        });
    }

    public async Task<BarrierRecord> FindAsync(long id) =>
        await db.BarrierRecords.AsNoTracking().SingleOrDefaultAsync(record => record.Id == id)
        ?? throw RefusalException.Missing($"There is no record {id}.");

    /// <summary>The latest records, of one item or of all, the newest first.</summary>
    public async Task<IReadOnlyList<ListedRecord>> LatestAsync(int count, string? tag = null)
    {
        var records = await db
            .BarrierRecords.AsNoTracking()
            .Where(record => tag == null || record.Tag == tag)
            .OrderByDescending(record => record.Id)
            .Take(count)
            .ToListAsync();

        // A correction is newer than what it corrects, so it is in the list too.
        var corrections = records.ToLookup(record => record.Corrects);
        return records.ConvertAll(record => new ListedRecord(record, corrections[record.Id].FirstOrDefault()?.Id));
    }

    private static ListedRecord Add(ItemChange items, Finding finding, long? corrects, SiteClock clock)
    {
        var before = items.ConditionOf(finding.Tag);
        var record = items.Add(finding, corrects);
        var after = items.ConditionOf(finding.Tag);
        var counting =
            record.Kind == RecordKind.Renewal
                ? after.LastRenewed
                : ItemState.Later(after.LastTested, after.LastRenewed);
        if (record.Kind is RecordKind.Test or RecordKind.Renewal && counting > record.At)
        {
            var remark =
                $"Its date has no effect: {record.Tag} has a later one, {clock.Format(counting.Value)}, on record or "
                + "in "
                + "the study. If that is wrong, withdraw or correct it.";
            return new ListedRecord(record, NoEffect: remark);
        }

        return new ListedRecord(
            record,
            NoEffect: before == after ? $"It has no effect: {record.Tag} stands as it did." : null
        );
    }

    private static string? FaultInPresentState(Finding finding, ItemChange items, SiteClock clock)
    {
        var tag = finding.Tag;
        if (finding.Kind == RecordKind.Withdrawal)
        {
            return "A withdrawal names the record that it withdraws.";
        }

        if (items.DeviationSeen(tag) is not { } seen)
        {
            return finding.Kind == RecordKind.Cleared ? $"{tag} has no deviation to clear." : null;
        }

        return finding.Kind switch
        {
            RecordKind.Deviation => null,
            RecordKind.Test => $"{tag} has a deviation. Clear that, or record a renewal, before a passed test.",
            _ when finding.At < seen =>
                $"{tag} had a deviation at {clock.Format(seen)}, and nothing before then can end it.",
            _ when !TypedText.IsReason(finding.Note) =>
                $"This would end the deviation of {tag}. Write in the note what put it right.",
            _ => null,
        };
    }
}

/// <summary>What a wrong record should have said, and why.</summary>
internal sealed record Correction(
    string Reason,
    RecordKind? Kind = null,
    string? Mode = null,
    DateTimeOffset? At = null
);
