using Parapet.Desk.Audit;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Messages;

/// <summary>
/// Tells an applicant what someone else did to their permit. It stands on their meeting page until they dismiss it.
/// </summary>
/// <param name="Id">The number of the audit entry that it repeats.</param>
/// <param name="Account">The applicant.</param>
/// <param name="PermitId">The permit.</param>
/// <param name="At">When it was done.</param>
/// <param name="Headline">What was done, and by whom.</param>
/// <param name="Note">The reason that was given.</param>
internal sealed record Notice(long Id, string Account, string PermitId, DateTimeOffset At, string Headline, string Note)
{
    public static Notice Of(AuditEntry entry, PermitRecord permit) =>
        new(
            entry.Id,
            permit.Applicant,
            permit.Id,
            entry.At,
            $"{permit.Id} · {permit.Application.Description}: {entry.Action} by {entry.Actor}",
            entry.Note
        );
}
