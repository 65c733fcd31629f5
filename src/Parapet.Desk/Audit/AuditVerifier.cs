using Parapet.Desk.Storage;

namespace Parapet.Desk.Audit;

/// <summary>What a check of the audit log found. It is sound if there are no faults.</summary>
internal sealed record AuditReport(long Entries, string Hash, IReadOnlyList<string> Faults);

/// <summary>Checks the chain of hashes, and the decisions, barrier records and studies that the chain seals.</summary>
internal static class AuditVerifier
{
    /// <param name="db">The tables, within one transaction.</param>
    /// <param name="earlierHash">
    /// A hash from an earlier check, kept elsewhere. Only this shows that the whole chain was not written anew.
    /// </param>
    public static async Task<AuditReport> VerifyAsync(DeskDb db, string? earlierHash = null)
    {
        List<string> faults = [];
        HashSet<string> seals = [];
        var (length, hash, foundEarlier) = (0L, "", earlierHash is null);
        await foreach (var entry in db.Audit.AsNoTracking().OrderBy(entry => entry.Id).AsAsyncEnumerable())
        {
            if (entry.Id != length + 1)
            {
                faults.Add($"entries are missing between {length} and {entry.Id}");
            }
            else if (entry.Hash != entry.HashAfter(hash))
            {
                faults.Add($"entry {entry.Id} does not match its hash: it, or the hash before it, was changed");
            }

            if (entry.Data.StartsWith("sealed ", StringComparison.Ordinal))
            {
                seals.Add(entry.Data);
            }

            (length, hash) = (entry.Id, entry.Hash);
            foundEarlier |= string.Equals(hash, earlierHash, StringComparison.OrdinalIgnoreCase);
        }

        var site = await db.Installation.AsNoTracking().SingleOrDefaultAsync();
        if (site?.AuditLength != length || site.AuditHash != hash)
        {
            faults.Add(
                $"the log ends at entry {length}, which is not the last one that the desk wrote ({site?.AuditLength})"
            );
        }

        if (!foundEarlier)
        {
            faults.Add(
                "no entry has the expected hash: the log was cut short or written anew since that hash was noted"
            );
        }

        await CheckSealsAsync(db.Studies, seals, faults);
        await CheckSealsAsync(db.Decisions, seals, faults);
        await CheckSealsAsync(db.BarrierRecords, seals, faults);
        faults.AddRange(
            seals.Order(StringComparer.Ordinal).Select(seal => $"{RowOf(seal)} is no longer there as it was logged")
        );
        return new(length, hash, faults);
    }

    private static async Task CheckSealsAsync<T>(DbSet<T> rows, HashSet<string> seals, List<string> faults)
        where T : class, ISealed
    {
        await foreach (var row in rows.AsNoTracking().AsAsyncEnumerable())
        {
            if (row.Seal() is var seal && !seals.Remove(seal))
            {
                faults.Add($"{RowOf(seal)} is not in the log as it now stands");
            }
        }
    }

    private static string RowOf(string seal) => string.Join(' ', seal.Split(' ').Skip(1).Take(2));
}
