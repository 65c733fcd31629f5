using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;
using Parapet.Core.Findings;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Studies;

namespace Parapet.Desk.Storage;

/// <summary>A copy of a desk that restores to either database: a ZIP file with a JSON array for each table.</summary>
internal static class Backup
{
    private const string Folder = "parapet-desk-1/";
    private const int RowsAtOnce = 1000;

    /// <summary>Each table comes after those that it refers to. The keys to sessions are left out on purpose.</summary>
    public static IReadOnlyList<Table> Tables { get; } =
    [
        new Table<Installation>("installation"),
        new Table<DeskUser>("accounts"),
        new Table<IdentityUserRole<string>>("account-roles"),
        new Table<IdentityUserLogin<string>>("account-logins"),
        new Table<ApiToken>("api-tokens"),
        new Table<StudyVersion>("studies"),
        new Table<PermitRecord>("permits"),
        new Table<Decision>("decisions"),
        new Table<BarrierRecord>("barrier-records"),
        new Table<ItemState>("item-states"),
        new Table<AuditEntry>("audit"),
    ];

    /// <summary>Writes the desk as it stands at one instant, while it goes on serving.</summary>
    /// <returns>The number of audit entries in the copy.</returns>
    public static async Task<long> WriteAsync(Database database, Stream target)
    {
        return await database.ReadSnapshotAsync(async db =>
        {
            await using var archive = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var table in Tables)
            {
                await using var entry = await archive.CreateEntry(table.Entry).OpenAsync();
                await table.WriteAsync(db, entry);
            }

            return (await db.Installation.SingleAsync()).AuditLength;
        });
    }

    /// <summary>Fills an empty database. Nothing is kept unless the restored audit log verifies.</summary>
    public static async Task<AuditReport> RestoreAsync(Database database, Stream source, Place place)
    {
        try
        {
            await using var archive = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);
            var entries = Tables
                .Select(table => archive.GetEntry(table.Entry) ?? throw new InvalidDataException($"no {table.Entry}"))
                .ToList();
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

            foreach (var (table, entry) in Tables.Zip(entries))
            {
                await using var rows = await entry.OpenAsync();
                await table.RestoreAsync(db, rows);
            }

            var report = await AuditVerifier.VerifyAsync(db);
            if (report.Faults.Count > 0)
            {
                throw new InputException(
                    place,
                    $"the backup's audit log does not verify, so nothing was restored: {report.Faults[0]}"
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

    internal abstract class Table(string name, Type row)
    {
        public string Entry { get; } = $"{Folder}{name}.json";

        public Type Row { get; } = row;

        public abstract Task WriteAsync(DeskDb db, Stream target);

        public abstract Task RestoreAsync(DeskDb db, Stream source);
    }

    private sealed class Table<T>(string name) : Table(name, typeof(T))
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
