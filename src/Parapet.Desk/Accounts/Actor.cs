using System.Security.Claims;

namespace Parapet.Desk.Accounts;

/// <summary>Whoever asks for a change.</summary>
internal sealed record Actor(string Name, IReadOnlyList<string> HeldRoles)
{
    /// <summary>The desk itself: its clock, and whoever runs its commands. No account can have this name.</summary>
    public static Actor Desk { get; } = new("(desk)", [DeskRoles.Administrator]);

    public bool MayOperate => HeldRoles.Contains(DeskRoles.Applicant) || MayApprove;

    public bool MayApprove => HeldRoles.Contains(DeskRoles.Approver);

    public bool MayAdminister => HeldRoles.Contains(DeskRoles.Administrator);

    public static Actor Of(ClaimsPrincipal user) =>
        new(user.Identity?.Name ?? "", [.. DeskRoles.All.Where(user.IsInRole)]);

    public void MustOperate() => Require(MayOperate, "an applicant or an approver");

    public void MustApprove() => Require(MayApprove, "an approver");

    public void MustAdminister() => Require(MayAdminister, "an administrator");

    public void MustMirror() => Require(HeldRoles.Contains(DeskRoles.Mirror), "an account with the role mirror");

    private static void Require(bool allowed, string who)
    {
        if (!allowed)
        {
            throw RefusalException.Forbidden($"Only {who} may do this. An administrator can give you the role.");
        }
    }
}
