namespace Parapet.Desk.Audit;

/// <summary>A row that never changes, and whose digest stands in the audit log so that a change would show.</summary>
internal interface ISealed
{
    /// <summary>
    /// The <see cref="AuditEntry.Data"/> of the entry that recorded the row: <c>sealed KIND ID DIGEST</c>.
    /// </summary>
    string Seal();
}
