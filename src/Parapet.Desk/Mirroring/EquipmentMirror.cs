using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Mirroring;

/// <summary>
/// Turns the state of equipment in another system into records, and makes none where the desk already agrees. It ends
/// only the deviations that it reported itself: the other system may not have heard of what a person found.
/// </summary>
internal sealed class EquipmentMirror(DeskDb db, BoardKeeper boards)
{
    public async Task<List<MirrorResult>> TakeAsync(Actor actor, IReadOnlyList<MirroredItem> equipment)
    {
        actor.MustMirror();
        MirrorBatch.Check(equipment, item => item.Tag);
        List<MirrorResult> results = [];
        foreach (var part in equipment.Chunk(MirrorBatch.EntriesInAChange))
        {
            results.AddRange(await boards.ChangeAsync(actor, change => TakePartAsync(change, actor, part)));
        }

        return results;
    }

    private static MirrorResult TakeOne(ItemChange items, Actor actor, MirroredItem sent, BarrierItem item)
    {
        var note = TypedText.Note(sent.Note, "The note");
        var test = new Finding(item.Tag, RecordKind.Test, At: sent.LastTested?.WholeSecond());
        var renewal = new Finding(item.Tag, RecordKind.Renewal, At: sent.LastRenewed?.WholeSecond());
        var state = sent.State is null or Equipment.Healthy
            ? new Finding(item.Tag, RecordKind.Cleared, null, sent.Since, $"Reported healthy. {note}".TrimEnd())
            : new Finding(item.Tag, RecordKind.Deviation, sent.State, sent.Since, note);
        if (items.FaultIn(state, item) is { } fault)
        {
            throw RefusalException.Invalid(fault);
        }

        // The state comes first, so that a slip in a date does not keep a deviation from counting.
        var before = items.HistoryOf(item.Tag).LatestId;
        var remark = sent.State is null ? null : TakeState(items, actor, state);
        foreach (var dated in new[] { renewal, test }.Where(finding => finding.At is not null))
        {
            if (items.FaultIn(dated, item) is { } slip)
            {
                throw RefusalException.Invalid(slip);
            }

            TakeDate(items, actor, dated);
        }

        var condition = items.ConditionOf(item.Tag);
        if (condition.LastRenewed > renewal.At || condition.LastTested > test.At)
        {
            remark = $"{remark} A later test or renewal, on the desk or in the study, still counts.".TrimStart();
        }

        var isSame = items.HistoryOf(item.Tag).LatestId == before;
        return new MirrorResult(item.Tag, isSame ? MirrorOutcome.Unchanged : MirrorOutcome.Updated, Detail: remark);
    }

    // Returns what had no effect, if anything.
    private static string? TakeState(ItemChange items, Actor actor, Finding state)
    {
        var present = items.ConditionOf(state.Tag).Deviation;
        if (present == state.Mode)
        {
            return null;
        }

        var standing = items.DeviationRecordOf(state.Tag);
        if (present is not null && !IsReportedOnlyBy(actor, items, state.Tag) && state.Mode != Equipment.Failed)
        {
            return $"The deviation ({present}) was not reported by this account, and stands until a person clears it.";
        }

        if (state.Mode != Equipment.Failed && state.At < standing?.At)
        {
            return $"The deviation ({present}) is of a later date, and stands.";
        }

        // A failure that is dated before a milder deviation must still take its place.
        items.Add(state.At < standing?.At ? state with { At = standing!.At } : state);
        return null;
    }

    private static bool IsReportedOnlyBy(Actor actor, ItemChange items, string tag)
    {
        var since = items.ConditionOf(tag).DeviationSince;
        var reports = items
            .HistoryOf(tag)
            .Standing.Where(record => record.Kind == RecordKind.Deviation && record.At >= since);
        return items.DeviationRecordOf(tag) is not null
            && !items.IsStillStated(tag)
            && reports.All(record => record.By == actor.Name);
    }

    // An earlier date than this account gave before is a correction of that.
    private static void TakeDate(ItemChange items, Actor actor, Finding dated)
    {
        var history = items.HistoryOf(dated.Tag);
        var ofKind = history.Standing.Where(record => record.Kind == dated.Kind).ToList();
        foreach (var wrong in ofKind.Where(record => record.By == actor.Name && record.At > dated.At))
        {
            items.Add(
                new Finding(dated.Tag, RecordKind.Withdrawal, Note: "The other system now gives an earlier date."),
                wrong.Id
            );
        }

        if (!ofKind.Exists(record => record.At == dated.At))
        {
            items.Add(dated);
        }
    }

    private async Task<List<MirrorResult>> TakePartAsync(BoardChange change, Actor actor, MirroredItem[] part)
    {
        var board = change.Board();
        var items = await ItemChange.OpenAsync(db, change, actor, [.. part.Select(item => item.Tag)]);
        List<MirrorResult> results = [];
        foreach (var sent in part)
        {
            try
            {
                results.Add(TakeOne(items, actor, sent, BarrierItem.On(board, sent.Tag)));
            }
            catch (RefusalException refusal)
            {
                results.Add(new MirrorResult(sent.Tag, MirrorOutcome.Refused, Detail: refusal.Message));
            }
        }

        return results;
    }
}
