using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>
/// Takes a permit from its application to its close. Releasing and rejecting are for the <see cref="DecisionOffice"/>.
/// </summary>
internal sealed class PermitOffice(DeskDb db, BoardKeeper boards)
{
    public Task<PermitRecord> ApplyAsync(Actor actor, Application typed, bool asDraft)
    {
        actor.MustOperate();
        return boards.ChangeAsync(actor, async change =>
        {
            var application = ApplicationCheck.Accept(typed, change.Board(), change.Now);
            var status = asDraft ? PermitStatus.Draft : PermitStatus.Applied;
            var permit = PermitRecord.Create(await NextIdAsync(change.Installation), actor.Name, application, status);
            change.Add(permit);
            change.Audit(
                asDraft ? "drafted" : "applied",
                AuditSubject.Permit(permit.Id),
                data: DeskJson.Write(application)
            );
            return permit;
        });
    }

    public Task<PermitRecord> EditAsync(Actor actor, string? id, Application typed) =>
        TakeAsync(actor, id, Step.Edit, (change, permit) =>
        {
            permit.Amend(ApplicationCheck.Accept(typed, change.Board(), change.Now));
            change.Audit("edited", AuditSubject.Permit(permit.Id), data: DeskJson.Write(permit.Application));
        });

    public Task<PermitRecord> SubmitAsync(Actor actor, string? id) =>
        TakeAsync(actor, id, Step.Submit, (change, permit) =>
        {
            ApplicationCheck.Accept(permit.Application, change.Board(), change.Now);
            permit.MoveTo(PermitStatus.Applied);
            change.Audit("applied", AuditSubject.Permit(permit.Id));
        });

    public Task<PermitRecord> StartAsync(Actor actor, string? id) =>
        TakeAsync(actor, id, Step.Start, (change, permit) =>
        {
            permit.MoveTo(PermitStatus.Active);
            change.Audit("started", AuditSubject.Permit(permit.Id));
        });

    /// <summary>Stops the work. It asks for no reason, since nothing may stand in the way of that.</summary>
    public Task<PermitRecord> SuspendAsync(Actor actor, string? id, string? note) =>
        TakeAsync(actor, id, Step.Suspend, (change, permit) =>
        {
            permit.MoveTo(PermitStatus.Suspended);
            change.Audit("suspended", AuditSubject.Permit(permit.Id), TypedText.Note(note, "The note"));
        });

    /// <summary>
    /// Records that isolation number <paramref name="isolation"/>, from 0, is back in service as of now.
    /// </summary>
    public Task<PermitRecord> RestoreAsync(Actor actor, string? id, int isolation) =>
        TakeAsync(actor, id, Step.Restore, (change, permit) =>
        {
            if (!permit.Unrestored().Contains(isolation))
            {
                throw RefusalException.Conflict(
                    $"{permit.Id} has no isolation number {isolation} that is still to be restored."
                );
            }

            permit.Restorations = [.. permit.Restorations, new Restoration(isolation, change.Now, actor.Name)];
            permit.MoveTo(permit.Status);
            change.Audit(
                "isolation restored",
                AuditSubject.Permit(permit.Id),
                permit.Application.Isolates[isolation].Equipment
            );
        });

    public Task<PermitRecord> CloseAsync(Actor actor, string? id, string? note) =>
        TakeAsync(actor, id, Step.Close, (change, permit) =>
        {
            permit.MoveTo(PermitStatus.Closed);
            change.Audit(
                permit.WasReleased ? "closed" : "withdrawn",
                AuditSubject.Permit(permit.Id),
                TypedText.Note(note, "The note")
            );
        });

    private Task<PermitRecord> TakeAsync(Actor actor, string? id, Step step, Action<BoardChange, PermitRecord> take)
    {
        actor.MustOperate();
        return boards.ChangeAsync(actor, async change =>
        {
            var permit = await change.PermitAsync(id);
            permit.Require(step, actor, change.Now);
            take(change, permit);
            return permit;
        });
    }

    // A permit that came with the study may have taken a number already.
    private async Task<string> NextIdAsync(Installation site)
    {
        while (true)
        {
            var id = $"WP-{++site.LastPermitNumber:0000}";
            if (!await db.Permits.AnyAsync(permit => permit.Id == id))
            {
                return id;
            }
        }
    }
}
