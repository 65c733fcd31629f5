using Parapet.Desk.Storage;

namespace Parapet.Desk.Audit;

/// <summary>One line of the audit log. The database refuses to change or delete it.</summary>
internal sealed record AuditEntry(
    long Id,
    DateTimeOffset At,
    string Actor,
    string Action,
    string Subject,
    string Note,
    string Data
)
{
    /// <summary>Covers this entry and, through the hash of the one before, all earlier ones.</summary>
    public string Hash { get; init; } = "";

    public string HashAfter(string previousHash) => Digest.Of(previousHash, Id, At, Actor, Action, Subject, Note, Data);
}
