using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>Someone asks for a step on a permit.</summary>
/// <param name="Actor">Who asks.</param>
/// <param name="Id">The permit's number.</param>
/// <param name="Note">What they wrote.</param>
/// <param name="Version">The version of the permit that they saw, if they say.</param>
internal sealed record StepRequest(Actor Actor, string? Id, string? Note = null, int? Version = null);

/// <summary>
/// Takes a permit from its application to its close. Decisions and isolations have offices of their own.
/// </summary>
internal sealed class PermitOffice(BoardKeeper boards, Reassessor reassessor)
{
    public Task<PermitRecord> ApplyAsync(Actor actor, Application typed, bool asDraft, string note = "")
    {
        actor.MustOperate();
        return boards.ChangeAsync(actor, async change =>
        {
            var application = ApplicationCheck.Accept(typed, change.Board(), change.Now);
            var status = asDraft ? PermitStatus.Draft : PermitStatus.Applied;
            var permit = PermitRecord.Create(await change.NextPermitIdAsync(), actor.Name, application, status);
            change.Add(permit);
            var action = asDraft ? PermitActions.Drafted : PermitActions.Applied;
            change.Audit(action, permit, note, DeskJson.Write(application));
            return permit;
        });
    }

    public Task<PermitRecord> EditAsync(StepRequest request, Application typed) =>
        boards.TakeAsync(request, PermitStep.Edit, (change, permit, note) =>
        {
            permit.Amend(ApplicationCheck.Accept(typed, change.Board(), change.Now));
            change.Audit(PermitActions.Edited, permit, note, DeskJson.Write(permit.Application));
        });

    public Task<PermitRecord> SubmitAsync(StepRequest request) =>
        boards.TakeAsync(request, PermitStep.Submit, (change, permit, note) =>
        {
            ApplicationCheck.Accept(permit.Application, change.Board(), change.Now);
            permit.MoveTo(PermitStatus.Applied);
            change.Audit(PermitActions.Applied, permit, note);
        });

    public async Task<PermitRecord> StartAsync(StepRequest request)
    {
        request.Actor.MustOperate();
        var read = await reassessor.SettledAsync(PermitLookup.Unescaped(request.Id));
        return await boards.TakeAsync(request, PermitStep.Start, (change, permit, note) =>
        {
            var board = change.BoardBefore(read);
            if (board.IsPending(permit))
            {
                throw AssessmentOffice.Pending(permit.Id);
            }

            if (permit.OutsideDailyHours(change.Now, board.Clock) is { } outside)
            {
                throw RefusalException.Conflict(outside);
            }

            permit.MoveTo(PermitStatus.Active);
            change.Audit(PermitActions.Started, permit, note);
        });
    }

    /// <summary>Stops the work. Nothing may stand in the way of that: it needs no reason, and no version.</summary>
    public Task<PermitRecord> SuspendAsync(StepRequest request) =>
        boards.TakeAsync(request with { Version = null }, PermitStep.Suspend, (change, permit, note) =>
        {
            permit.MoveTo(PermitStatus.Suspended);
            change.Audit(PermitActions.Suspended, permit, note);
        });

    /// <summary>Asks to work on until a later time. A second request takes the place of the first.</summary>
    public Task<PermitRecord> AskForExtensionAsync(StepRequest request, DateTimeOffset to) =>
        boards.TakeAsync(request, PermitStep.Extend, (change, permit, note) =>
        {
            var board = change.Board();
            var end = to.WholeSecond();
            if (end <= permit.Application.To)
            {
                throw RefusalException.Invalid(
                    $"The work already lasts until {board.Clock.Format(permit.Application.To)}. Give a later time."
                );
            }

            ApplicationCheck.AcceptBegun(permit.ExtendedTo(end).Application, board);
            permit.Extension = new ExtensionRequest(end, request.Actor.Name, note);
            change.Audit(PermitActions.ExtensionAsked, permit, $"Until {board.Clock.Format(end)}. {note}".TrimEnd());
        });

    /// <summary>
    /// Ends a released permit whose work never began, and with it the isolations that were never set.
    /// </summary>
    public Task<PermitRecord> CancelAsync(StepRequest request) =>
        boards.TakeAsync(request, PermitStep.Cancel, (change, permit, note) =>
        {
            TypedText.RequireReason(note, "To cancel released work, write your reason.");
            var unset = permit
                .Unrestored()
                .Select(isolation => new Restoration(isolation, change.Now, request.Actor.Name) { WasNeverSet = true });
            permit.Restorations = [.. permit.Restorations, .. unset];
            permit.MoveTo(PermitStatus.Closed);
            change.Audit(PermitActions.Cancelled, permit, note, permit.IsolationsSeal());
        });

    public Task<PermitRecord> CloseAsync(StepRequest request) =>
        boards.TakeAsync(request, PermitStep.Close, (change, permit, note) =>
        {
            permit.MoveTo(PermitStatus.Closed);
            change.Audit(permit.WasReleased ? PermitActions.Closed : PermitActions.Withdrawn, permit, note);
        });
}
