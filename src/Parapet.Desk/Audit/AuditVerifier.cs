using Parapet.Desk.Storage;

namespace Parapet.Desk.Audit;

/// <summary>What a check of the audit log found. It is sound if there are no faults.</summary>
internal sealed record AuditReport(long Entries, string Hash, IReadOnlyList<string> Faults);

/// <summary>
/// Checks the chain of hashes, the decisions, barrier records and studies that the chain seals, and that the working
/// tables are what the log adds up to.
/// </summary>
internal sealed class AuditVerifier
{
    /// <summary>How much of a hash the pages show, and the least that a check takes.</summary>
    public const int ShortHash = 12;

    private readonly List<string> faults = [];
    private readonly HashSet<string> seals = [];
    private readonly TableScanner rows;
    private readonly PermitReplay permits = new();
    private readonly AccountReplay accounts = new();
    private long length;
    private string hash = "";

    private AuditVerifier(DeskDb db) => rows = new TableScanner(db, faults);

    /// <param name="db">The tables, within one transaction.</param>
    /// <param name="earlierHash">
    /// A hash from an earlier check, or its start, kept elsewhere. Only this shows that the chain was not written anew.
    /// </param>
    public static async Task<AuditReport> VerifyAsync(DeskDb db, string? earlierHash = null)
    {
        var verifier = new AuditVerifier(db);
        await verifier.CheckChainAsync(earlierHash);
        await verifier.CheckTablesAsync();
        return new(verifier.length, verifier.hash, verifier.faults);
    }

    private static string RowOf(string seal) => string.Join(' ', seal.Split(' ').Skip(1).Take(2));

    private async Task CheckChainAsync(string? earlierHash)
    {
        var foundEarlier = earlierHash is null;
        await foreach (var entry in rows.ReadAsync<AuditEntry, long>("entry"))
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

            permits.Take(entry);
            accounts.Take(entry);
            length = entry.Id;
            hash = entry.Hash;
            foundEarlier = foundEarlier || hash.StartsWith(earlierHash!, StringComparison.OrdinalIgnoreCase);
        }

        if (!foundEarlier)
        {
            faults.Add(
                "no entry has the expected hash: the log was cut short or written anew since that hash was noted"
            );
        }
    }

    private async Task CheckTablesAsync()
    {
        var site = await rows.ReadAsync<Installation, int>("installation").FirstOrDefaultAsync();
        if (site?.AuditLength != length || site.AuditHash != hash)
        {
            faults.Add(
                $"the log ends at entry {length}, which is not the last one that the desk wrote ({site?.AuditLength})"
            );
        }

        List<DateTimeOffset> versions = [];
        await foreach (var version in rows.ReadAsync<Studies.StudyVersion, int>("study", atOnce: 1))
        {
            CheckSeal(version);
            versions.Add(version.At);
        }

        if (site is not null && site.StudyVersion != versions.Count)
        {
            faults.Add($"version {site.StudyVersion} of the study is in force, and the log says {versions.Count}");
        }

        await foreach (var decision in rows.ReadAsync<Permits.Decision, long>("decision"))
        {
            CheckSeal(decision);
            permits.Take(decision);
        }

        var records = await rows.ReadAsync<Barriers.BarrierRecord, long>("barrier-record").ToListAsync();
        records.ForEach(CheckSeal);
        faults.AddRange(
            seals.Order(StringComparer.Ordinal).Select(seal => $"{RowOf(seal)} is no longer there as it was logged")
        );

        await permits.CheckAsync(rows, site?.Format == Installation.PresentFormat, faults);
        await ItemReplay.CheckAsync(rows, records, versions, faults);
        await accounts.CheckAsync(rows, faults);
    }

    private void CheckSeal(ISealed row)
    {
        var seal = row.Seal();
        if (!seals.Remove(seal))
        {
            faults.Add($"{RowOf(seal)} is not in the log as it now stands");
        }
    }
}
