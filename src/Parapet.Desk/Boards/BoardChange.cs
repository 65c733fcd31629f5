using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Reports.Documents;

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

    /// <summary>The board with the change so far.</summary>
    public Board Board() =>
        new(
            Installation.Revision,
            study ?? throw new InvalidOperationException("The desk has no study yet."),
            permits,
            items,
            Now
        );

    public void Audit(string action, AuditSubject subject, string note = "", string data = "") =>
        change.Audit(action, subject, note, data);

    public void Use(LoadedStudy next) => (study, Installation.StudyVersion) = (next, next.Version);

    public void Add(PermitRecord permit) => permits.Add(change.Db.Permits.Add(permit).Entity);

    public Task<PermitRecord> PermitAsync(string? id) => change.Db.Permits.NamedAsync(id);

    public ItemState StateOf(string tag)
    {
        if (items.Find(item => item.Tag == tag) is not { } state)
        {
            items.Add(state = change.Db.ItemStates.Add(new ItemState { Tag = tag }).Entity);
        }

        return state;
    }

    /// <summary>
    /// Does what the clock has brought since the last change, so that this one starts from the present.
    /// </summary>
    public void CatchUp()
    {
        if (!(Installation.NextDue <= Now))
        {
            return;
        }

        Expire();
        Reassess();
    }

    /// <summary>Assesses every open permit again, and flags the released ones that have gone over a limit.</summary>
    public void Settle()
    {
        Expire();
        Reassess();
        Installation.Revision++;
        Installation.AssessedBy = Report.Version;
        Installation.NextDue = permits
            .Where(permit => permit.IsOpen)
            .SelectMany(permit => permit.Deadlines())
            .Where(deadline => deadline > Now)
            .Min(deadline => (DateTimeOffset?)deadline);
    }

    private void Expire()
    {
        foreach (var permit in permits.Where(permit => permit.Status.IsLive() && permit.Application.To <= Now))
        {
            permit.MoveTo(PermitStatus.Expired);
            AuditAsDesk("expired", permit.Id, "");
        }
    }

    private void Reassess()
    {
        var board = Board();
        var live = board.Permits.Where(permit => permit.Status.IsLive()).ToList();
        foreach (
            var (permit, result) in live.Zip(
                live.AsParallel().AsOrdered().Select(one => board.Judge(board.PermitOf(one))).ToList()
            )
        )
        {
            var wasFlagged = permit.IsFlagged;
            permit.Record(result);
            if (permit.IsFlagged != wasFlagged)
            {
                AuditAsDesk(permit.IsFlagged ? "flagged" : "flag lifted", permit.Id, result.Reason);
            }
        }
    }

    private void AuditAsDesk(string action, string permit, string note) =>
        (change with { Actor = Actor.Desk }).Audit(action, AuditSubject.Permit(permit), note);
}
