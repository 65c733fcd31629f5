using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Storage;

/// <summary>
/// Fills in what the first format did not store, from its log and its decisions. It runs once, whether the rows came
/// through a migration or from an old backup, and changes no row of the record.
/// </summary>
internal sealed class FormatUpgrade(DeskDb db, Ledger ledger)
{
    private const int PermitsAtOnce = 500;

    public Task RunAsync() => ledger.WriteAsync(Actor.Desk, async change =>
        {
            if (change.Installation.Format >= Installation.PresentFormat)
            {
                return;
            }

            change.Installation.Format = Installation.PresentFormat;
            change.Installation.Revision++;
            await db.SaveChangesAsync();
            foreach (var ids in (await db.Permits.Select(permit => permit.Id).ToListAsync()).Chunk(PermitsAtOnce))
            {
                await UpgradeAsync([.. ids]);
                await db.SaveChangesAsync();
                db.ChangeTracker.Clear();
            }
        });

    private static bool ShowsStart(AuditEntry entry) =>
        entry.Action == PermitActions.Started
        || (entry.Action == PermitActions.Imported && entry.Note is "active" or "suspended" or "expired");

    private async Task UpgradeAsync(List<string> ids)
    {
        var subjects = ids.ConvertAll(id => AuditSubject.Permit(id).Text);
        var entries = await db.Audit.AsNoTracking().Where(entry => subjects.Contains(entry.Subject)).ToListAsync();
        var started = entries.Where(ShowsStart).Select(entry => entry.Subject).ToHashSet();
        var found = db.Decisions.AsNoTracking().Where(decision => ids.Contains(decision.PermitId));
        var decisions = (await found.OrderBy(decision => decision.Id).ToListAsync()).ToLookup(decision =>
            decision.PermitId
        );
        foreach (var permit in await db.Permits.Where(permit => ids.Contains(permit.Id)).ToListAsync())
        {
            permit.Version = 1;
            permit.WasStarted = started.Contains(AuditSubject.Permit(permit.Id).Text);
            foreach (var decision in decisions[permit.Id])
            {
                permit.Index(decision);
            }

            // Its approver saw what it does to other permits, and accepted that too.
            if (permit.Status.AllowsWork() && decisions[permit.Id].LastOrDefault() is { } release)
            {
                permit.Accepted = Exceedances.Of(release.ReadDossier().Assessment.Result);
            }

            // One from the study that has been assessed since must be flagged if it no longer is.
            if (
                permit.Verdict == Verdict.WithinLimits
                && permit.Applicant == PermitRecord.FromStudy
                && !decisions.Contains(permit.Id)
            )
            {
                permit.Accepted = new Dictionary<string, double>();
            }
        }
    }
}
