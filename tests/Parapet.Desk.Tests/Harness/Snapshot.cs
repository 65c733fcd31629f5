using Microsoft.Data.Sqlite;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Harness;

/// <summary>A SQLite desk's tables at one instant, which can be put back while it runs.</summary>
internal sealed class Snapshot : IDisposable
{
    private readonly SqliteConnection copy = new("Data Source=:memory:");
    private readonly SqliteConnection live;

    public Snapshot(Database database)
    {
        live = new(new SqliteConnectionStringBuilder { DataSource = database.Files[0], Pooling = false }.ToString());
        live.Open();
        copy.Open();
        live.BackupDatabase(copy);
    }

    /// <summary>
    /// The revision goes on rising, so the desk takes this for a change by another process and forgets what it kept.
    /// </summary>
    public void Restore()
    {
        using var advance = new SqliteCommand("UPDATE Installation SET Revision = Revision + 1000000", copy);
        advance.ExecuteNonQuery();
        // The desk's background loops may hold the file for a moment.
        while (!TryRestore())
        {
            Thread.Yield();
        }
    }

    public void Dispose()
    {
        copy.Dispose();
        live.Dispose();
    }

    private bool TryRestore()
    {
        try
        {
            copy.BackupDatabase(live);
            return true;
        }
        catch (SqliteException busy) when (busy.SqliteErrorCode is 5 or 6)
        {
            return false;
        }
    }
}
