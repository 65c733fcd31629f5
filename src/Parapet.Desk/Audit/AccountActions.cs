using Parapet.Core.Findings;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Audit;

/// <summary>What the log says of accounts and tokens. These words are a stored format.</summary>
internal static class AccountActions
{
    public const string Made = "account made";
    public const string Changed = "account changed";
    public const string TokenIssued = "token issued";
    public const string TokenRevoked = "token revoked";
    public const string Disabled = "disabled";

    public static string NoteOn(IReadOnlyList<string> roles, bool disabled)
    {
        if (disabled)
        {
            return Disabled;
        }

        return roles.Count == 0 ? "no role" : Words.List(roles);
    }

    /// <summary>An account's roles and whether it is disabled, in a form that can be compared.</summary>
    public static string StandingOf(IEnumerable<string> roles, bool disabled) =>
        string.Join(' ', DeskRoles.All.Intersect(roles).Append(disabled ? Disabled : "enabled"));
}
