namespace Parapet.Desk.Audit;

/// <summary>
/// What an audit entry is about. The kind leads, since a permit, an item and an account may have the same name.
/// </summary>
internal readonly record struct AuditSubject(string Text)
{
    public static AuditSubject Permit(string id) => new($"permit {id}");

    public static AuditSubject Item(string tag) => new($"item {tag}");

    public static AuditSubject Account(string? name) => new($"account {name}");

    public static AuditSubject Recipient(string id) => new($"recipient {id}");

    public static AuditSubject Study(int version) => new($"study version {version}");
}
