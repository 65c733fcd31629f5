using Microsoft.AspNetCore.Identity;

namespace Parapet.Desk.Accounts;

/// <summary>
/// A person, or another system, that uses the desk. Accounts are disabled and never deleted: the record names them.
/// </summary>
internal sealed class DeskUser : IdentityUser
{
    public bool IsDisabled { get; set; }

    /// <summary>The digest of the secret in its one password link. A new link takes the place of the last.</summary>
    public string? LinkDigest { get; set; }

    public DateTimeOffset? LinkExpires { get; set; }
}
