using Microsoft.EntityFrameworkCore;
using Npgsql;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Harness;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>An empty database that lasts for one test.</summary>
internal sealed class TestDatabase : IAsyncDisposable
{
    private const string Variable = "PARAPET_TEST_POSTGRES";
    private static readonly Lazy<Task<byte[]>> MigratedFile = new(MigrateOnceAsync);
    private readonly string name = $"desk_{Guid.NewGuid():N}";
    private Scratch scratch;

    public Database Database { get; private set; }

    /// <summary>The options that point a command at it.</summary>
    public string[] Options { get; private set; }

    private static string Server => Environment.GetEnvironmentVariable(Variable);

    public static async Task<TestDatabase> CreateAsync(Engine engine)
    {
        var test = new TestDatabase();
        if (engine == Engine.Sqlite)
        {
            test.scratch = new Scratch();
            (test.Database, test.Options) = (Database.InFolder(test.scratch.Folder), ["--data", test.scratch.Folder]);
            return test;
        }

        Needs.That(Server is not null, $"{Variable} names no PostgreSQL server; 'source .ci/postgres' starts one");
        await AdministerAsync($"CREATE DATABASE {test.name}");
        var address = new NpgsqlConnectionStringBuilder(Server) { Database = test.name }.ToString();
        (test.Database, test.Options) = (Database.OnPostgres(address), ["--database", address]);
        return test;
    }

    /// <summary>
    /// One whose tables are made already, if it is SQLite. Copying a file is far quicker than migrating.
    /// </summary>
    public static async Task<TestDatabase> WithTablesAsync(Engine engine)
    {
        var test = await CreateAsync(engine);
        if (engine == Engine.Sqlite)
        {
            await File.WriteAllBytesAsync(test.Database.Files[0], await MigratedFile.Value);
        }

        return test;
    }

    public async Task RunAsync(string sql)
    {
        await using var db = Database.Open();
        await db.Database.ExecuteSqlRawAsync(sql);
    }

    /// <summary>Ends the connections to this PostgreSQL database, as a restart of its server would.</summary>
    public async Task DropConnectionsAsync(bool acceptNew)
    {
        await AdministerAsync($"ALTER DATABASE {name} ALLOW_CONNECTIONS {acceptNew}");
        await AdministerAsync(
            $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
        );
    }

    /// <summary>Takes a table's guard away, as someone who owns the database could.</summary>
    public Task UnguardAsync(string table) =>
        RunAsync(
            scratch is null
                ? $"DROP TRIGGER append_only ON \"{table}\""
                : $"DROP TRIGGER {table}_no_update; DROP TRIGGER {table}_no_delete"
        );

    public async ValueTask DisposeAsync()
    {
        Database.Disconnect();
        if (scratch is null)
        {
            await AdministerAsync($"DROP DATABASE {name} WITH (FORCE)");
        }

        scratch?.Dispose();
    }

    private static async Task<byte[]> MigrateOnceAsync()
    {
        await using var first = await CreateAsync(Engine.Sqlite);
        await first.Database.MigrateAsync();
        first.Database.Disconnect();
        return await File.ReadAllBytesAsync(first.Database.Files[0]);
    }

    private static async Task AdministerAsync(string sql)
    {
        await using var connection = new NpgsqlConnection(PostgresAddress.Parse(Server).ToString());
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }
}
