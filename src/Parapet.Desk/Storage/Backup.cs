using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;
using Parapet.Core.Findings;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Barriers;
using Parapet.Desk.Messages;
using Parapet.Desk.Permits;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Storage;

/// <summary>A copy of a desk that restores to either database: a ZIP file with a JSON array for each table.</summary>
internal static class Backup
{
    private const string FolderLead = "parapet-desk-";
    private const int RowsAtOnce = 1000;

    /// <summary>
    /// Each table comes after those that it refers to. Sessions and their keys are left out on purpose.
    /// </summary>
    public static IReadOnlyList<BackupTable> Tables { get; } =
    [
        new TableOf<Installation>("installation"),
        new TableOf<DeskUser>("accounts"),
        new TableOf<IdentityUserRole<string>>("account-roles"),
        new TableOf<IdentityUserLogin<string>>("account-logins"),
        new TableOf<ApiToken>("api-tokens"),
        new TableOf<StudyVersion>("studies"),
        new TableOf<PermitRecord>("permits"),
        new TableOf<Decision>("decisions"),
        new TableOf<BarrierRecord>("barrier-records"),
        new TableOf<ItemState>("item-states"),
        new TableOf<AuditEntry>("audit"),
        new TableOf<Notice>("notices", sinceFormat: 2),
        new TableOf<Recipient>("recipients", sinceFormat: 2),
        new TableOf<OutboxMessage>("outbox", sinceFormat: 2),
    ];

    /// <summary>Writes the desk as it stands at one instant, while it goes on serving.</summary>
    /// <param name="database">The desk.</param>
    /// <param name="target">Takes the archive.</param>
    /// <param name="judge">Is given the check of that instant first, and may throw to have nothing written.</param>
    public static Task<AuditReport> WriteAsync(Database database, Stream target, Action<AuditReport> judge) =>
        database.InspectAsync(async db =>
        {
            var report = await AuditVerifier.VerifyAsync(db);
            judge(report);
            await using var archive = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var table in Tables)
            {
                await using var entry = await archive
                    .CreateEntry(table.EntryIn(Installation.PresentFormat))
                    .OpenAsync();
                await table.WriteAsync(db, entry);
            }

            return report;
        });

    /// <summary>Whether a file is a backup of a desk, of any format.</summary>
    public static bool IsOne(string path)
    {
        try
        {
            using var archive = ZipFile.OpenRead(path);
            return archive.Entries.Count > 0
                && archive.Entries.All(entry => entry.FullName.StartsWith(FolderLead, StringComparison.Ordinal));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>
    /// Fills an empty database. Nothing is kept unless the result verifies, or its faults are accepted.
    /// </summary>
    public static async Task<AuditReport> RestoreAsync(Database database, Stream source, Place place, bool acceptFaults)
    {
        try
        {
            await using var archive = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);
            var format = archive.GetEntry(Tables[0].EntryIn(1)) is null ? Installation.PresentFormat : 1;
            var tables = Tables.Where(table => table.SinceFormat <= format).ToList();
            var entries = tables.ConvertAll(table =>
                archive.GetEntry(table.EntryIn(format)) ?? throw new InvalidDataException($"no {table.EntryIn(format)}")
            );
            await database.MigrateAsync();
            await using var db = database.Open();
            await using var transaction = await db.Database.BeginTransactionAsync();
            if (await db.Installation.Where(site => site.AuditLength == 0).ExecuteDeleteAsync() == 0)
            {
                throw new InputException(
                    new Place(database.Name),
                    "a desk is already here; restore into a new folder or an empty database"
                );
            }

            foreach (var (table, entry) in tables.Zip(entries))
            {
                await using var rows = await entry.OpenAsync();
                await table.RestoreAsync(db, rows);
            }

            var report = await AuditVerifier.VerifyAsync(db);
            if (report.Faults.Count > 0 && !acceptFaults)
            {
                throw new InputException(
                    place,
                    $"the backup's audit log does not verify, so nothing was restored: {report.Faults[0]}. If there is "
                        + "no better one, add --accept-faults"
                );
            }

            await transaction.CommitAsync();
            return report;
        }
        catch (Exception fault) when (fault is InvalidDataException or JsonException or DbUpdateException)
        {
            throw new InputException(
                place,
                $"this is not a whole backup from 'parapet desk backup' ({fault.GetBaseException().Message})"
            );
        }
    }

    internal abstract class BackupTable(string name, Type row, int sinceFormat)
    {
        public Type Row => row;

        public int SinceFormat => sinceFormat;

        public string EntryIn(int format) => $"{FolderLead}{format}/{name}.json";

        public abstract Task WriteAsync(DeskDb db, Stream target);

        public abstract Task RestoreAsync(DeskDb db, Stream source);
    }

    private sealed class TableOf<T>(string name, int sinceFormat = 1) : BackupTable(name, typeof(T), sinceFormat)
        where T : class
    {
        public override Task WriteAsync(DeskDb db, Stream target) =>
            JsonSerializer.SerializeAsync(target, db.Set<T>().AsAsyncEnumerable(), DeskJson.Options);

        public override async Task RestoreAsync(DeskDb db, Stream source)
        {
            await foreach (
                var rows in JsonSerializer.DeserializeAsyncEnumerable<T>(source, DeskJson.Options).Chunk(RowsAtOnce)
            )
            {
                db.Set<T>().AddRange(rows.OfType<T>());
                await db.SaveChangesAsync();
                db.ChangeTracker.Clear();
            }
        }
    }
}
