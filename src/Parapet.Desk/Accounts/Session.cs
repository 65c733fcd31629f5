namespace Parapet.Desk.Accounts;

/// <summary>
/// One sign-in. Its cookie counts only while this row is there, so signing out ends a copy of it too.
/// </summary>
internal sealed record Session(string Id, string AccountId, DateTimeOffset Expires)
{
    /// <summary>The claim in the cookie that holds the id.</summary>
    public const string Claim = "parapet-session";
}
