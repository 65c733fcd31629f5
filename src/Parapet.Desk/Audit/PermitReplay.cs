using Parapet.Core.Permits;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Audit;

/// <summary>Works out from the log how each permit should stand, and compares the table of permits with that.</summary>
internal sealed class PermitReplay
{
    private static readonly string SubjectLead = AuditSubject.Permit("").Text;

    private readonly Dictionary<string, Expected> permits = [];

    public void Take(AuditEntry entry)
    {
        if (!entry.Subject.StartsWith(SubjectLead, StringComparison.Ordinal))
        {
            return;
        }

        var id = entry.Subject[SubjectLead.Length..];
        if (!permits.TryGetValue(id, out var permit))
        {
            permit = new Expected(entry.Action == PermitActions.Imported ? PermitRecord.FromStudy : entry.Actor);
            permits[id] = permit;
        }

        permit.Status = StatusAfter(entry, permit.Status);
        TakeFlag(entry, permit);
        permit.WasStarted |= entry.Action == PermitActions.Started;
        permit.IsMirrored |= entry.Action == PermitActions.Mirrored;
        if (entry.Data.StartsWith('{'))
        {
            permit.Application = DigestOfApplication(() => DeskJson.Read<Application>(entry.Data));
            permit.ExtendedBy = null;
        }
        else if (entry.Data.StartsWith(PermitRecord.IsolationsSealLead, StringComparison.Ordinal))
        {
            permit.Isolations = entry.Data;
        }
        else if (entry.Action == PermitActions.Restored)
        {
            permit.FirstFormatRestorations++;
        }
        else if (entry.Action == PermitActions.Extended)
        {
            permit.ExtendedBy = entry.Data;
        }
    }

    /// <summary>Takes the decisions in their order, after the log.</summary>
    public void Take(Decision decision)
    {
        if (!decision.Ruling.AllowsWork() || !permits.TryGetValue(decision.PermitId, out var permit))
        {
            return;
        }

        if (decision.Ruling == Ruling.Extend && permit.ExtendedBy == decision.Seal())
        {
            permit.Application = DigestOfApplication(() => decision.ReadDossier().Application);
        }

        // Only a permit that may be worked has a use for what was accepted, and there are few of those.
        if (permit.Status?.AllowsWork() == true)
        {
            permit.LastRelease = decision;
        }
    }

    public async Task CheckAsync(TableScanner rows, bool isUpgraded, List<string> faults)
    {
        await foreach (var row in rows.ReadAsync<PermitRecord, string>("permit"))
        {
            if (!permits.Remove(row.Id, out var logged))
            {
                faults.Add($"permit {row.Id} is not in the log");
                continue;
            }

            faults.AddRange(
                Differences(row, logged, isUpgraded).Select(what => $"permit {row.Id} differs from the log in {what}")
            );
        }

        faults.AddRange(permits.Keys.Select(id => $"permit {id} is in the log, and is no longer there as it was"));
    }

    private static IEnumerable<string> Differences(PermitRecord row, Expected logged, bool isUpgraded)
    {
        var rederived = row.Copy();
        rederived.MoveTo(row.Status);
        if (row.Status != logged.Status || row.IsOpen != rederived.IsOpen || row.WasReleased != rederived.WasReleased)
        {
            yield return "its status";
        }

        if (
            (isUpgraded && logged.WasStarted && !logged.IsMirrored && !row.WasStarted)
            || (logged.LastRelease is not null && !row.WasReleased)
        )
        {
            yield return "how far it has come";
        }

        if (row.Applicant != logged.Applicant || row.ExternalId is not null != logged.IsMirrored)
        {
            yield return "its applicant";
        }

        // The first format did not log the application of a permit that came with the study.
        if (logged.Application is not null && logged.Application != DigestOfApplication(() => row.Application))
        {
            yield return "its application";
        }

        if (!HasLoggedIsolations(row, logged))
        {
            yield return "its isolations";
        }

        if (row.IsFlagged != logged.IsFlagged)
        {
            yield return "its flag";
        }

        if (row.Status.AllowsWork() && !HasOnlyWhatWasAccepted(row, logged))
        {
            yield return "the risk that was accepted";
        }
    }

    private static bool HasLoggedIsolations(PermitRecord row, Expected logged)
    {
        if (logged.Isolations is not null)
        {
            return logged.Isolations == row.IsolationsSeal();
        }

        var recorded = row.Restorations.Count(restoration => restoration.By != PermitRecord.FromStudy);
        return recorded == logged.FirstFormatRestorations && row.Pauses.Count == 0 && row.Takeovers.Count == 0;
    }

    private static bool HasOnlyWhatWasAccepted(PermitRecord row, Expected logged)
    {
        try
        {
            var seen = logged.LastRelease?.ReadDossier().Assessment.Result;
            return Exceedances.AreWithin(row.Accepted, seen is null ? Exceedances.NotAssessed : Exceedances.Of(seen));
        }
        catch (Exception fault) when (TableScanner.IsBadValue(fault))
        {
            return false;
        }
    }

    private static string DigestOfApplication(Func<Application> read)
    {
        try
        {
            return Digest.Of(DeskJson.Write(read()));
        }
        catch (Exception fault) when (TableScanner.IsBadValue(fault))
        {
            return TableScanner.Unreadable;
        }
    }

    private static void TakeFlag(AuditEntry entry, Expected permit)
    {
        var isLifted = entry.Action is PermitActions.FlagLifted or PermitActions.Released or PermitActions.Extended;
        if (isLifted || permit.Status?.AllowsWork() != true)
        {
            permit.IsFlagged = false;
        }
        else if (entry.Action == PermitActions.Flagged)
        {
            permit.IsFlagged = true;
        }
    }

    private static PermitStatus? StatusAfter(AuditEntry entry, PermitStatus? before) =>
        entry.Action switch
        {
            PermitActions.Drafted => PermitStatus.Draft,
            PermitActions.Applied => PermitStatus.Applied,
            PermitActions.Released when before != PermitStatus.Active => PermitStatus.Released,
            PermitActions.Rejected => PermitStatus.Rejected,
            PermitActions.Started => PermitStatus.Active,
            PermitActions.Suspended => PermitStatus.Suspended,
            PermitActions.Closed or PermitActions.Withdrawn or PermitActions.Cancelled => PermitStatus.Closed,
            PermitActions.Expired => PermitStatus.Expired,
            PermitActions.RestorationWithdrawn when before?.IsLive() == false => PermitStatus.Expired,
            PermitActions.Imported
            or PermitActions.Mirrored when Enum.TryParse<PermitStatus>(entry.Note, true, out var named) => named,
            _ => before,
        };

    private sealed class Expected(string applicant)
    {
        public string Applicant => applicant;

        public PermitStatus? Status { get; set; }

        public bool WasStarted { get; set; }

        public bool IsMirrored { get; set; }

        public bool IsFlagged { get; set; }

        /// <summary>The digest of its latest application.</summary>
        public string? Application { get; set; }

        /// <summary>The seal of the decision that holds its latest application, if that is an extension.</summary>
        public string? ExtendedBy { get; set; }

        public string? Isolations { get; set; }

        /// <summary>The first format logged each restoration, and no seal of them.</summary>
        public int FirstFormatRestorations { get; set; }

        public Decision? LastRelease { get; set; }
    }
}
