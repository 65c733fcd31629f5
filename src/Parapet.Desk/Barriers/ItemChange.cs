using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Barriers;

/// <summary>An item as the study and the records together have it.</summary>
internal sealed record ItemCondition(
    string? Deviation,
    DateTimeOffset? DeviationSince,
    DateTimeOffset? LastTested,
    DateTimeOffset? LastRenewed
);

/// <summary>Adds records to items, within one change of the board.</summary>
internal sealed class ItemChange
{
    private readonly DeskDb db;
    private readonly BoardChange change;
    private readonly Actor actor;
    private readonly Dictionary<string, ItemHistory> histories = [];
    private List<DateTimeOffset> versionTimes = [];
    private long lastId;

    private ItemChange(DeskDb db, BoardChange change, Actor actor)
    {
        this.db = db;
        this.change = change;
        this.actor = actor;
    }

    private Site Stated => change.Study!.Study.Site;

    private int StudyVersion => change.Installation.StudyVersion;

    public static async Task<ItemChange> OpenAsync(DeskDb db, BoardChange change, Actor actor, List<string> tags)
    {
        var opened = new ItemChange(db, change, actor)
        {
            versionTimes = await db.Studies.OrderBy(version => version.Id).Select(version => version.At).ToListAsync(),
            lastId = await db.BarrierRecords.MaxAsync(record => (long?)record.Id) ?? 0,
        };
        var records = await db
            .BarrierRecords.AsNoTracking()
            .Where(record => tags.Contains(record.Tag))
            .OrderBy(record => record.Id)
            .ToListAsync();
        var byTag = records.ToLookup(record => record.Tag);
        foreach (var tag in tags)
        {
            opened.histories[tag] = new ItemHistory(byTag[tag]);
        }

        return opened;
    }

    public ItemHistory HistoryOf(string tag) => histories[tag];

    /// <summary>The record of the deviation that stands, unless the study alone states it.</summary>
    public BarrierRecord? DeviationRecordOf(string tag) => histories[tag].AddUp(new ItemState { Tag = tag }, VersionAt);

    public ItemCondition ConditionOf(string tag)
    {
        var state = new ItemState { Tag = tag };
        histories[tag].AddUp(state, VersionAt);
        var item = state.ApplyTo(StatedItem(tag), StudyVersion);
        return new ItemCondition(item.State, item.StateSince, item.LastTested, item.LastRenewed);
    }

    /// <summary>
    /// When an item's deviation was last known to be there, so that nothing earlier can end it. One that the study
    /// states with no date was there when that version came into force.
    /// </summary>
    public DateTimeOffset? DeviationSeen(string tag) =>
        ConditionOf(tag).Deviation is null ? null : DeviationRecordOf(tag)?.At ?? StatedSince(tag);

    /// <summary>Whether the study states a deviation that no record has ended.</summary>
    public bool IsStillStated(string tag)
    {
        var state = new ItemState { Tag = tag };
        histories[tag].AddUp(state, VersionAt);
        return StatedItem(tag).State is not null && state.ClearedUnder != StudyVersion;
    }

    public BarrierRecord Add(Finding finding, long? corrects = null)
    {
        var tag = finding.Tag;
        var note = finding.Note ?? "";
        var at = finding.At?.WholeSecond() ?? change.Now;
        var mode = finding.Kind == RecordKind.Deviation ? finding.Mode ?? Equipment.Failed : null;
        var endsStated = finding.Kind is RecordKind.Cleared or RecordKind.Renewal && !(at < StatedSince(tag));
        var record = new BarrierRecord(++lastId, tag, finding.Kind, mode, at, note, actor.Name, change.Now)
        {
            Corrects = corrects,
            ClearsUnder = endsStated ? StudyVersion : 0,
        };
        db.BarrierRecords.Add(record);
        histories[tag].Add(record);
        histories[tag].AddUp(change.StateOf(tag), VersionAt);
        change.Audit(record.Describe(), AuditSubject.Item(tag), note, record.Seal());
        return record;
    }

    /// <summary>Why a finding cannot be true of an item whatever its state, or null.</summary>
    public string? FaultIn(Finding finding, BarrierItem item)
    {
        var mode = finding.Mode ?? Equipment.Failed;
        return finding.Kind switch
        {
            _ when finding.At?.WholeSecond() > change.Now =>
                "That time is in the future. Record it once it has happened; it is now "
                    + $"{Stated.Clock.Format(change.Now)}.",
            RecordKind.Deviation when !item.Modes.Contains(mode) =>
                $"{Words.Quote(mode)} is not a mode of {item.Tag}; {Spelling.Hint(mode, item.Modes)}",

            RecordKind.Test or RecordKind.Renewal when item.InPlant =>
                $"{item.Tag} is part of the plant, whose test dates come from the study. Here you can record a "
                    + "deviation on it, or clear one.",
            _ => null,
        };
    }

    private Equipment StatedItem(string tag)
    {
        var item = Stated.Equipment.FirstOrDefault(one => one.Name == tag) ?? new Equipment(tag);
        var isFailedInPlant = Stated.PlantDeviations.Any(deviation => deviation.Tag == tag);
        return isFailedInPlant && item.State is null ? item with { State = Equipment.Failed } : item;
    }

    private DateTimeOffset? StatedSince(string tag)
    {
        var item = StatedItem(tag);
        return item.State is null ? null : item.StateSince ?? versionTimes[^1];
    }

    // Of two versions in the same second the earlier is taken, so that a deviation which the later one states counts.
    private int VersionAt(DateTimeOffset time) => Math.Max(1, versionTimes.Count(since => since < time));
}
