using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using Parapet.Core.Findings;

namespace Parapet.Desk.Storage;

/// <summary>
/// Where a desk keeps its records: a SQLite file, or a PostgreSQL database that several processes may share.
/// </summary>
internal sealed class Database
{
    public const string FileName = "desk.db";

    // Several processes must fit within PostgreSQL's default of 100 connections.
    private const int PooledConnections = 20;
    private const long MigrationLock = 0x50617261706574;
    private readonly Func<DeskDb> open;
    private readonly string? file;

    private Database(string name, Func<DeskDb> open, string? file = null)
    {
        Name = name;
        this.open = open;
        this.file = file;
    }

    /// <summary>What to call it in messages. It holds no password.</summary>
    public string Name { get; }

    /// <summary>The files that it is kept in, if it is SQLite.</summary>
    public IReadOnlyList<string> Files => file is null ? [] : [file, file + "-wal", file + "-shm"];

    public static Database InFolder(string folder)
    {
        var file = Path.GetFullPath(Path.Combine(folder, FileName));
        var options = SqliteDeskDb.Options(new SqliteConnectionStringBuilder { DataSource = file }.ToString());
        return new(file, () => new SqliteDeskDb(options), file);
    }

    /// <param name="address">
    /// A <c>postgresql://</c> URL, or a connection string such as <c>Host=db;Database=parapet</c>.
    /// </param>
    public static Database OnPostgres(string address)
    {
        var connection = PostgresAddress.Parse(address);
        connection.MaxPoolSize = connection.ShouldSerialize("Maximum Pool Size")
            ? connection.MaxPoolSize
            : PooledConnections;
        var options = PostgresDeskDb.Options(connection.ToString());
        return new($"PostgreSQL database {connection.Database} on {connection.Host}", () =>
            new PostgresDeskDb(options)
        );
    }

    public DeskDb Open() => open();

    /// <summary>Creates the tables, or brings them up to this version's format.</summary>
    public Task MigrateAsync() =>
        ReachAsync(async db =>
        {
            if (file is not null)
            {
                CreatePrivateFile(file);
                await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");

                // A process that was killed while it migrated leaves this lock behind, and the next would wait on it
                // for ever.
                await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock");
            }
            else
            {
                // Two processes that start together would both create the table of migrations.
                await db.Database.OpenConnectionAsync();
                await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_lock({MigrationLock})");
            }

            try
            {
                if ((await PendingMigrationsAsync(db)).Any())
                {
                    await db.Database.MigrateAsync();
                }
            }
            finally
            {
                if (file is null)
                {
                    await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_unlock({MigrationLock})");
                }
            }
        });

    /// <summary>Checks that a desk is there, and changes nothing. One of an older format may only be read.</summary>
    public Task RequireDeskAsync(bool toChange = false) =>
        ReachAsync(async db =>
        {
            if ((file is not null && !File.Exists(file)) || !(await db.Database.GetAppliedMigrationsAsync()).Any())
            {
                throw new InputException(
                    new Place(Name),
                    "there is no desk here; name its folder with --data, or its --database"
                );
            }

            if ((await PendingMigrationsAsync(db)).Any() && toChange)
            {
                throw new InputException(
                    new Place(Name),
                    "the desk is in an older format; run 'parapet serve' once to bring it up to date"
                );
            }
        });

    /// <summary>Reads the tables as they stand at one instant, while others go on writing.</summary>
    public async Task<T> ReadSnapshotAsync<T>(Func<DeskDb, Task<T>> read)
    {
        await using var db = Open();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        await db.Database.OpenConnectionAsync();
        var connection = db.Database.GetDbConnection();
        await using var snapshot = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await db.Database.UseTransactionAsync(snapshot);
        return await read(db);
    }

    /// <summary>
    /// Reads a desk at one instant, and leaves it as it is. One of an older format is migrated within a transaction
    /// that is never committed, so that it can be checked and backed up before the upgrade.
    /// </summary>
    public async Task<T> InspectAsync<T>(Func<DeskDb, Task<T>> read)
    {
        await using var db = Open();
        var pending = (await PendingMigrationsAsync(db)).ToList();
        if (pending.Count == 0)
        {
            return await ReadSnapshotAsync(read);
        }

        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        await using var trial = await db.Database.BeginTransactionAsync();

        // A desk of the older version may be running. This takes the lock that its changes take.
        await db.Installation.ExecuteUpdateAsync(row => row.SetProperty(site => site.Revision, site => site.Revision));
        var migrations = db.GetService<IMigrationsAssembly>();
        foreach (var id in pending)
        {
            var migration = migrations.CreateMigration(migrations.Migrations[id], db.Database.ProviderName!);
            var model = db.GetService<IDesignTimeModel>().Model;
            foreach (var command in db.GetService<IMigrationsSqlGenerator>().Generate(migration.UpOperations, model))
            {
                await command.ExecuteNonQueryAsync(db.GetService<IRelationalConnection>());
            }
        }

        return await read(db);
    }

    /// <summary>
    /// After PostgreSQL has restarted, the connections in the pool are dead and fail when they are next used. This
    /// finds that out with a query that does not matter, and drops them.
    /// </summary>
    public async Task ReconnectIfNeededAsync()
    {
        if (file is not null)
        {
            return;
        }

        await using var db = Open();
        try
        {
            await db.Database.ExecuteSqlRawAsync("SELECT 1");
        }
        catch (Exception fault) when (DatabaseFaults.IsOutage(fault))
        {
            Disconnect();
            await db.Database.ExecuteSqlRawAsync("SELECT 1");
        }
    }

    /// <summary>
    /// Closes the connections that wait in the pool, after which a SQLite file stands alone and may be moved.
    /// </summary>
    public void Disconnect()
    {
        using var db = Open();
        switch (db.Database.GetDbConnection())
        {
            case SqliteConnection sqlite:
                SqliteConnection.ClearPool(sqlite);
                break;
            case NpgsqlConnection postgres:
                NpgsqlConnection.ClearPool(postgres);
                break;
        }
    }

    // The file holds password hashes and the keys to sessions. SQLite gives its journal the same permissions.
    private static void CreatePrivateFile(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (!OperatingSystem.IsWindows() && !File.Exists(path))
        {
            File.WriteAllBytes(path, []);
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    private async Task<IEnumerable<string>> PendingMigrationsAsync(DeskDb db)
    {
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        var known = db.Database.GetMigrations().ToList();
        return applied.Except(known).Any()
            ? throw new InputException(new Place(Name), "a newer Parapet wrote this desk; use that version")
            : known.Except(applied);
    }

    private async Task ReachAsync(Func<DeskDb, Task> step)
    {
        try
        {
            await using var db = Open();
            await step(db);
        }
        catch (Exception fault)
            when (fault is DbException or IOException or UnauthorizedAccessException or SocketException
                || fault.InnerException is DbException
            )
        {
            throw new InputException(
                new Place(Name),
                $"the database cannot be used: {fault.GetBaseException().Message}"
            );
        }
    }
}
