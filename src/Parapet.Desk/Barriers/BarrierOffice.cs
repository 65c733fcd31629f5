using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Barriers;

/// <summary>Keeps the deviations database: what is known to be failed, and what was tested or renewed.</summary>
internal sealed class BarrierOffice(DeskDb db, BoardKeeper boards)
{
    public Task<BarrierRecord> RecordAsync(Actor actor, Finding finding)
    {
        actor.MustOperate();
        var note = TypedText.Note(finding.Note, "The note");
        return boards.ChangeAsync(actor, async change =>
        {
            var board = change.Board();
            var item = BarrierItem.On(board, finding.Tag);
            var number = (await db.BarrierRecords.MaxAsync(earlier => (long?)earlier.Id) ?? 0) + 1;
            var mode = finding.Kind == RecordKind.Deviation ? finding.Mode ?? Equipment.Failed : null;
            var record = new BarrierRecord(
                number,
                item.Tag,
                finding.Kind,
                mode,
                finding.At?.WholeSecond() ?? change.Now,
                note,
                actor.Name,
                change.Now
            );
            if (FaultIn(record, item, board) is { } fault)
            {
                throw RefusalException.Invalid(fault);
            }

            db.BarrierRecords.Add(record);
            change.StateOf(item.Tag).Take(record, board.StudyVersion);
            change.Audit(record.Describe(), AuditSubject.Item(item.Tag), note, record.Seal());
            return record;
        });
    }

    /// <summary>The latest records, of one item or of all, the newest first.</summary>
    public async Task<IReadOnlyList<BarrierRecord>> LatestAsync(int count, string? tag = null) =>
        await db
            .BarrierRecords.AsNoTracking()
            .Where(record => tag == null || record.Tag == tag)
            .OrderByDescending(record => record.Id)
            .Take(count)
            .ToListAsync();

    private static string? FaultIn(BarrierRecord record, BarrierItem item, Board board) =>
        record.Kind switch
        {
            _ when record.At > record.Entered =>
                "That time is in the future. Record it once it has happened; it is now "
                    + $"{board.Clock.Format(record.Entered)}.",
            RecordKind.Deviation => item.Modes.Contains(record.Mode)
                ? null
                : $"{Words.Quote(record.Mode ?? "")} is not a mode of {item.Tag}; "
                    + $"{Spelling.Hint(record.Mode ?? "", item.Modes)}",
            RecordKind.Test or RecordKind.Renewal when item.InPlant =>
                $"{item.Tag} is part of the plant, whose test dates come from the study. Here you can record a "
                    + "deviation on it, or clear one.",
            RecordKind.Test => item.Deviation is null
                ? null
                : $"{item.Tag} has a deviation. Clear that, or record a renewal, before a passed test.",
            RecordKind.Cleared when item.Deviation is null => $"{item.Tag} has no deviation to clear.",
            RecordKind.Cleared when record.Note.Length == 0 => "Write in the note what put it right.",
            _ when record.At < item.DeviationSince =>
                $"{item.Tag} has had a deviation since {board.Clock.Format(item.DeviationSince.Value)}, and nothing "
                    + "before then can end it.",
            _ => null,
        };
}
