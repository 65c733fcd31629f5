using Microsoft.AspNetCore.Identity;

namespace Parapet.Desk.Accounts;

/// <summary>
/// A person, or another system, that uses the desk. Accounts are disabled and never deleted: the record names them.
/// </summary>
internal sealed class DeskUser : IdentityUser
{
    public bool IsDisabled { get; set; }
}
