namespace Parapet.Desk.Accounts;

/// <summary>
/// The roles. An account may have several, and each of them may look at everything but the administration.
/// </summary>
internal static class DeskRoles
{
    public const string Viewer = "viewer";
    public const string Applicant = "applicant";
    public const string Approver = "approver";
    public const string Administrator = "administrator";

    /// <summary>Another system, which may set the status of its own permits with no decision on the desk.</summary>
    public const string Mirror = "mirror";

    /// <summary>
    /// Those who apply for permits, carry them out and record the state of barriers, as a policy lists them.
    /// </summary>
    public const string Operating = Applicant + "," + Approver;

    public static IReadOnlyList<string> OfPeople { get; } = [Viewer, Applicant, Approver, Administrator];

    public static IReadOnlyList<string> All { get; } = [.. OfPeople, Mirror];
}
