using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Barriers;
using Parapet.Desk.Messages;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Boards;

/// <summary>
/// A change to permits, barriers or the study, in the making. The rows that it hands out are saved with it.
/// </summary>
internal sealed class BoardChange(
    LedgerChange change,
    LoadedStudy? study,
    List<PermitRecord> permits,
    List<ItemState> items
)
{
    public Installation Installation => change.Installation;

    public DateTimeOffset Now => change.Now;

    public LoadedStudy? Study => study;

    public bool HasQueuedMessages { get; private set; }

    /// <summary>The board with the change so far.</summary>
    public Board Board() =>
        new(
            Installation.Revision,
            study ?? throw new InvalidOperationException("The desk has no study yet."),
            permits,
            items,
            Now
        );

    /// <summary>
    /// The board before anything is changed. One that was read outside the lock will do if it is current.
    /// </summary>
    public Board BoardBefore(Board read) => read.Revision == Installation.Revision ? read : Board();

    public void Audit(string action, AuditSubject subject, string note = "", string data = "") =>
        change.Audit(action, subject, note, data);

    /// <summary>Logs a change that a person made to a permit, which makes a new version of it.</summary>
    public void Audit(string action, PermitRecord permit, string note = "", string data = "")
    {
        permit.Version++;
        if (!permits.Contains(permit) && permit.IsOpen)
        {
            permits.Add(permit);
        }

        TellApplicant(permit, change.Audit(action, AuditSubject.Permit(permit.Id), note, data));
    }

    public void Use(LoadedStudy next)
    {
        study = next;
        Installation.StudyVersion = next.Version;
    }

    public void Add(PermitRecord permit) => permits.Add(change.Db.Permits.Add(permit).Entity);

    public async Task<PermitRecord> PermitAsync(string? id) =>
        permits.Find(permit => permit.Id == id) ?? await change.Db.Permits.NamedAsync(id);

    /// <summary>The next free number. A permit that came with the study may have taken one already.</summary>
    public async Task<string> NextPermitIdAsync()
    {
        while (true)
        {
            var id = $"WP-{++Installation.LastPermitNumber:0000}";
            if (await change.Db.Permits.FindAsync(id) is null)
            {
                return id;
            }
        }
    }

    public ItemState StateOf(string tag)
    {
        if (items.Find(item => item.Tag == tag) is { } known)
        {
            return known;
        }

        var state = new ItemState { Tag = tag };
        change.Db.ItemStates.Add(state);
        items.Add(state);
        return state;
    }

    /// <summary>Stores a permit's result, and raises or lifts its flag.</summary>
    /// <param name="permit">The permit.</param>
    /// <param name="result">Its result.</param>
    /// <param name="key">The digest of the inputs that the result was found from.</param>
    public async Task RecordVerdictAsync(PermitRecord permit, PermitResult result, string key)
    {
        var wasFlagged = permit.IsFlagged;
        permit.Record(result, key);
        if (permit.IsFlagged == wasFlagged)
        {
            return;
        }

        var entry = AuditAsDesk(
            permit.IsFlagged ? PermitActions.Flagged : PermitActions.FlagLifted,
            permit,
            result.Reason
        );
        if (permit.IsFlagged)
        {
            TellApplicant(permit, entry);
            HasQueuedMessages |= await Outbox.QueueAsync(change.Db, FlagEvent.Of(permit, study!.Study.Name, Now));
        }
    }

    /// <summary>
    /// Does what the clock has brought since the last change, so that this one starts from the present.
    /// </summary>
    public void CatchUp()
    {
        if (Installation.NextDue <= Now)
        {
            Expire();
            Installation.Revision++;
        }
    }

    public void Conclude()
    {
        Expire();
        var deadlines = permits.Where(permit => permit.IsOpen).SelectMany(permit => permit.Deadlines());
        Installation.NextDue = deadlines.Where(deadline => deadline > Now).Min(deadline => (DateTimeOffset?)deadline);

        // A mirror may send the same state every minute, and open pages should not look out of date for that.
        if (change.Db.ChangeTracker.HasChanges())
        {
            Installation.Revision++;
        }
    }

    private void Expire()
    {
        foreach (var permit in permits.Where(permit => permit.Status.IsLive() && permit.Application.To <= Now))
        {
            permit.MoveTo(PermitStatus.Expired);
            permit.Version++;
            AuditAsDesk(PermitActions.Expired, permit, "");
        }
    }

    private AuditEntry AuditAsDesk(string action, PermitRecord permit, string note) =>
        (change with { Actor = Actor.Desk }).Audit(action, AuditSubject.Permit(permit.Id), note);

    private void TellApplicant(PermitRecord permit, AuditEntry entry)
    {
        if (entry.Actor != permit.Applicant && permit.HasApplicantHere && PermitActions.IsNews(entry.Action))
        {
            change.Db.Notices.Add(Notice.Of(entry, permit));
        }
    }
}
