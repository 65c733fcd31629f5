using Parapet.Desk.Boards;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

/// <summary>What the steps of a permit share.</summary>
internal static class PermitSteps
{
    /// <summary>Takes a step with the site locked, if the rules allow it and the permit is as it was seen.</summary>
    /// <param name="boards">The site.</param>
    /// <param name="request">Who asks for what.</param>
    /// <param name="step">The step.</param>
    /// <param name="take">Makes the change to the permit, given the checked note.</param>
    public static Task<PermitRecord> TakeAsync(
        this BoardKeeper boards,
        StepRequest request,
        PermitStep step,
        Action<BoardChange, PermitRecord, string> take
    )
    {
        request.Actor.MustOperate();
        var note = TypedText.Note(request.Note, "The note");
        return boards.ChangeAsync(request.Actor, async change =>
        {
            var permit = await change.PermitForAsync(request, step);
            take(change, permit, note);
            return permit;
        });
    }

    public static async Task<PermitRecord> PermitForAsync(this BoardChange change, StepRequest request, PermitStep step)
    {
        var permit = await change.PermitAsync(request.Id);
        permit.Require(step, request.Actor, change.Now);
        permit.RequireVersion(request.Version);
        return permit;
    }

    /// <summary>
    /// A copy of a permit that works until a later time. The isolations that were to last to the end last to the new
    /// end, unless they are already restored.
    /// </summary>
    public static PermitRecord ExtendedTo(this PermitRecord permit, DateTimeOffset end)
    {
        List<PlannedIsolation> isolations = [];
        foreach (var (index, isolation) in permit.Application.Isolates.Index())
        {
            var lastsToTheEnd = permit.PlannedEndOf(index) == permit.Application.To && isolation.ToEvent is null;
            DateTimeOffset? ownEnd = permit.RestorationOf(index) is null ? null : permit.Application.To;
            isolations.Add(lastsToTheEnd ? isolation with { To = ownEnd } : isolation);
        }

        var extended = permit.Copy();
        extended.Amend(permit.Application with { To = end, Isolates = isolations });
        return extended;
    }

    /// <summary>
    /// The same job for the next shift: it starts when this one ends, or at the next hour if that is past.
    /// </summary>
    public static Application CopyFor(this PermitRecord permit, DateTimeOffset? start, DateTimeOffset now)
    {
        var application = permit.Application;
        var usual = application.To > now ? application.To : now.NextMultipleOf(TimeSpan.FromHours(1));
        return application.With(application.ToPermit(permit.Id).StartingAt(start ?? usual));
    }
}
