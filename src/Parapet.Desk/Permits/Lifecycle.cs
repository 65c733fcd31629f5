using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Permits;

/// <summary>What a person can do to a permit. Only the clock expires one.</summary>
internal enum PermitStep
{
    Edit,
    Submit,
    Release,
    Reject,
    Start,
    Suspend,
    Extend,
    DecideExtension,
    Restore,
    Lift,
    SetAgain,
    HandOver,
    WithdrawRestoration,
    Cancel,
    Close,
}

/// <summary>
/// Who may take which step, and when. The offices enforce these rules, and the pages offer what they allow. Whether an
/// assessment is pending is for the board to say.
/// </summary>
internal static class Lifecycle
{
    /// <summary>Whether the work may yet be done.</summary>
    public static bool IsLive(this PermitStatus status) =>
        status is not (PermitStatus.Rejected or PermitStatus.Closed or PermitStatus.Expired);

    public static bool AllowsWork(this PermitStatus status) => status is PermitStatus.Released or PermitStatus.Active;

    /// <summary>Whether a permit has come to where a step belongs, whatever else may stand in its way.</summary>
    public static bool IsReadyFor(this PermitRecord permit, PermitStep step)
    {
        var status = permit.Status;
        var isUnclosed = status.IsLive() || (status == PermitStatus.Expired && permit.WasReleased);
        return step switch
        {
            PermitStep.Edit => status is PermitStatus.Draft or PermitStatus.Applied,
            PermitStep.Submit => status == PermitStatus.Draft,
            PermitStep.Release => status is PermitStatus.Applied or PermitStatus.Suspended || permit.IsFlagged,
            PermitStep.Reject => status == PermitStatus.Applied,
            PermitStep.Start => status == PermitStatus.Released,
            PermitStep.Suspend or PermitStep.Extend => status.AllowsWork(),
            PermitStep.DecideExtension => permit.Extension is not null,
            PermitStep.Restore or PermitStep.HandOver => permit.IsOpen && permit.Unrestored().Any(),
            PermitStep.Lift => status.IsLive() && permit.Unrestored().Any(),
            PermitStep.SetAgain => status.AllowsWork() && permit.Lifted().Any(),
            PermitStep.WithdrawRestoration => permit.Restorations.Count > 0,
            PermitStep.Cancel => isUnclosed && permit.WasReleased && !permit.WasStarted,
            _ => isUnclosed,
        };
    }

    public static IEnumerable<int> Lifted(this PermitRecord permit) =>
        permit.Unrestored().Where(isolation => permit.LiftOf(isolation) is not null);

    /// <summary>Why someone cannot take a step now, or null if they can.</summary>
    public static RefusalException? ObstacleTo(
        this PermitRecord permit,
        PermitStep step,
        Actor actor,
        DateTimeOffset now
    )
    {
        if (Forbids(permit, step, actor) is { } rule)
        {
            return RefusalException.Forbidden(rule);
        }

        return Prevents(permit, step, now) is { } state ? RefusalException.Conflict(state) : null;
    }

    public static void Require(this PermitRecord permit, PermitStep step, Actor actor, DateTimeOffset now)
    {
        if (permit.ObstacleTo(step, actor, now) is { } obstacle)
        {
            throw obstacle;
        }
    }

    /// <summary>
    /// Refuses a form that was filled in on another version. One that names no version is taken as it is.
    /// </summary>
    public static void RequireVersion(this PermitRecord permit, int? seen)
    {
        if (seen is not null && seen != permit.Version)
        {
            throw RefusalException.Conflict(
                $"{permit.Id} has changed since you read it: that was version {seen}, and this is version "
                    + $"{permit.Version}. Read it as it now stands, and try again."
            );
        }
    }

    public static PermitRecord MustBeLive(this PermitRecord permit) =>
        permit.Status.IsLive()
            ? permit
            : throw RefusalException.Conflict(
                $"{permit.Id} is {permit.Status.Word()}, and is no longer assessed. Its decisions hold what was seen."
            );

    /// <summary>Why released work may not start or go on now, whoever asks; null if it may.</summary>
    public static string? ObstacleToWork(this PermitRecord permit, DateTimeOffset now)
    {
        if (permit.IsFlagged)
        {
            return "The risk has grown since the release. An approver must release it again before the work starts.";
        }

        if (RestoredTooEarly(permit, now) is { } restored)
        {
            return restored;
        }

        if (permit.Lifted().Any())
        {
            return $"The isolation of {Words.FirstFew(permit.TagsOf(permit.Lifted()))} is lifted. Set it again first.";
        }

        return now < permit.Application.From
            ? "The work is not assessed for this hour. It cannot start before its time."
            : null;
    }

    /// <summary>Why work with daily hours may not go on at this hour of the day; null if it may.</summary>
    public static string? OutsideDailyHours(this PermitRecord permit, DateTimeOffset now, SiteClock clock)
    {
        var hours = permit.Application.DailyHours;
        var isOutside =
            hours is not null && DailyHours.Parse(hours).Within(new Period(now, now.AddSeconds(1)), clock).Count == 0;
        return isOutside ? $"The work is assessed only for its daily hours, {hours}. It cannot go on now." : null;
    }

    private static string? Forbids(PermitRecord permit, PermitStep step, Actor actor)
    {
        var own = permit.Applicant == actor.Name;
        var decides = step is PermitStep.Release or PermitStep.Reject or PermitStep.DecideExtension;
        return step switch
        {
            _ when decides && !actor.MayApprove => "Only an approver may decide on a permit.",
            _ when decides && own => "Nobody decides on their own permit. Another approver must do it.",
            PermitStep.DecideExtension when permit.Extension?.By == actor.Name =>
                "Nobody decides on an extension that they asked for. Another approver must do it.",
            _ when !actor.MayOperate => "Only an applicant or an approver may do this.",

            // An approver may accept a flag here, which changes nothing that the other system knows of.
            _ when permit.ExternalId is not null && !(step == PermitStep.Release && permit.IsFlagged) =>
                $"{permit.Id} is mirrored from another permit system. Do this there.",
            PermitStep.Edit or PermitStep.Submit when !own =>
                $"Only its applicant, {permit.Applicant}, may change or submit this permit.",
            PermitStep.Close when !own && !permit.WasReleased && !actor.MayApprove =>
                "Only its applicant or an approver may withdraw this permit.",
            PermitStep.Cancel when !own && !actor.MayApprove =>
                "Only its applicant or an approver may cancel this permit.",
            _ => null,
        };
    }

    private static string? Prevents(PermitRecord permit, PermitStep step, DateTimeOffset now)
    {
        if (!permit.IsReadyFor(step))
        {
            return NotReady(permit, step);
        }

        var standing = permit.Unrestored().ToList();
        var takenOver = standing.FindAll(isolation => permit.TakeoverOf(isolation) is not null);
        return step switch
        {
            PermitStep.Release => RestoredTooEarly(permit, now),
            PermitStep.Start => permit.ObstacleToWork(now),
            PermitStep.SetAgain when permit.IsFlagged =>
                "The risk has grown since the release. An approver must release it again first.",
            PermitStep.Cancel when takenOver.Count > 0 =>
                $"It took over {Words.FirstFew(permit.TagsOf(takenOver))}, which is out of service. Restore that or "
                    + "hand "
                    + "it on first.",
            PermitStep.Close when standing.Count > 0 =>
                $"It cannot be closed before {Are(permit, standing)} recorded as restored.",
            _ => null,
        };
    }

    private static string Are(PermitRecord permit, List<int> isolations) =>
        $"{Words.FirstFew(permit.TagsOf(isolations))} {(isolations.Count == 1 ? "is" : "are")}";

    // The work would take the item out of service again, while other permits counted on it as restored.
    private static string? RestoredTooEarly(PermitRecord permit, DateTimeOffset now) =>
        permit.Restorations.Any(one => one.HandedTo is null && permit.PlannedEndOf(one.Isolation) > now)
            ? "An isolation that this work still needs is recorded as restored. Close the permit, and apply for a new "
                + "one."
            : null;

    private static string NotReady(PermitRecord permit, PermitStep step) =>
        step switch
        {
            PermitStep.Cancel when permit.WasStarted =>
                $"The work of {permit.Id} has begun, so it cannot be cancelled.",
            PermitStep.DecideExtension => $"No extension of {permit.Id} is asked for.",
            PermitStep.WithdrawRestoration => $"{permit.Id} has no restoration to withdraw.",
            _ when permit.Status == PermitStatus.Expired =>
                $"{permit.Id} has expired, and cannot be revived. Copy it to a new application.",
            PermitStep.SetAgain =>
                $"{permit.Id} is {permit.Status.Word()}, and has no isolation that may be set again.",
            PermitStep.HandOver => $"{permit.Id} is {permit.Status.Word()}, and has nothing to hand over.",
            _ => $"{permit.Id} is {permit.Status.Word()}, so there is nothing to {step.ToString().ToLowerInvariant()}.",
        };
}
