using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Permits;

/// <summary>What a person can do to a permit. Only the clock expires one.</summary>
internal enum Step
{
    Edit,
    Submit,
    Release,
    Reject,
    Start,
    Suspend,
    Restore,
    Close,
}

/// <summary>
/// Who may take which step, and when. The offices enforce these rules, and the pages offer what they allow.
/// </summary>
internal static class Lifecycle
{
    /// <summary>Whether the work may yet be done.</summary>
    public static bool IsLive(this PermitStatus status) =>
        status is not (PermitStatus.Rejected or PermitStatus.Closed or PermitStatus.Expired);

    public static bool AllowsWork(this PermitStatus status) => status is PermitStatus.Released or PermitStatus.Active;

    /// <summary>Whether a permit has come to where a step belongs, whatever else may stand in its way.</summary>
    public static bool IsReadyFor(this PermitRecord permit, Step step) =>
        step switch
        {
            Step.Edit => permit.Status is PermitStatus.Draft or PermitStatus.Applied,
            Step.Submit => permit.Status == PermitStatus.Draft,
            Step.Release => permit.Status is PermitStatus.Applied or PermitStatus.Suspended || permit.IsFlagged,
            Step.Reject => permit.Status == PermitStatus.Applied,
            Step.Start => permit.Status == PermitStatus.Released,
            Step.Suspend => permit.Status.AllowsWork(),
            Step.Restore => permit.IsOpen && permit.Unrestored().Any(),
            _ => permit.Status.IsLive() || (permit.Status == PermitStatus.Expired && permit.WasReleased),
        };

    /// <summary>Why someone cannot take a step now, or null if they can.</summary>
    public static RefusalException? ObstacleTo(this PermitRecord permit, Step step, Actor actor, DateTimeOffset now) =>
        Forbids(permit, step, actor) is { } rule ? RefusalException.Forbidden(rule)
        : Prevents(permit, step, now) is { } state ? RefusalException.Conflict(state)
        : null;

    public static void Require(this PermitRecord permit, Step step, Actor actor, DateTimeOffset now)
    {
        if (permit.ObstacleTo(step, actor, now) is { } obstacle)
        {
            throw obstacle;
        }
    }

    public static PermitRecord MustBeLive(this PermitRecord permit) =>
        permit.Status.IsLive()
            ? permit
            : throw RefusalException.Conflict(
                $"{permit.Id} is {permit.Status.Word()}, and is no longer assessed. Its decisions hold what was seen."
            );

    private static string? Forbids(PermitRecord permit, Step step, Actor actor)
    {
        var own = permit.Applicant == actor.Name;
        return step switch
        {
            Step.Release or Step.Reject when !actor.MayApprove => "Only an approver may decide on a permit.",
            Step.Release or Step.Reject when own => "Nobody decides on their own permit. Another approver must do it.",
            _ when !actor.MayOperate => "Only an applicant or an approver may do this.",
            Step.Edit or Step.Submit when !own =>
                $"Only its applicant, {permit.Applicant}, may change or submit this permit.",
            Step.Close when !own && !permit.WasReleased && !actor.MayApprove =>
                "Only its applicant or an approver may withdraw this permit.",
            _ => null,
        };
    }

    private static string? Prevents(PermitRecord permit, Step step, DateTimeOffset now) =>
        step switch
        {
            _ when !permit.IsReadyFor(step) => permit.Status == PermitStatus.Expired
                ? $"{permit.Id} has expired, and cannot be revived. Apply for a new permit."
                : $"{permit.Id} is {permit.Status.Word()}, so there is nothing to "
                    + $"{step.ToString().ToLowerInvariant()}.",

            // The work would take the item out of service again, while other permits counted on it as restored.
            Step.Release
            or Step.Start
                when permit.Restorations.Any(restoration => permit.PlannedEndOf(restoration.Isolation) > now) =>
                "An isolation that this work still needs is recorded as restored. Close the permit, and apply for a "
                    + "new one.",
            Step.Start when permit.IsFlagged =>
                "The risk has grown since the release. An approver must release it again before the work starts.",
            Step.Start when now < permit.Application.From =>
                "The work is not assessed for this hour. It cannot start before its time.",
            Step.Close
                when permit.Unrestored().Select(index => permit.Application.Isolates[index].Equipment).ToList()
                    is [_, ..] standing =>
                $"It cannot be closed before {Words.List(standing)} {(standing.Count == 1 ? "is" : "are")} recorded as "
                    + "restored.",
            _ => null,
        };
}
