using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Parapet.Desk.Storage;

internal static class DatabaseFaults
{
    // SQLite's codes for busy, locked, read-only, an I/O error, a full disk and a file that cannot be opened.
    private static readonly int[] SqliteOutages = [5, 6, 8, 10, 13, 14];

    // PostgreSQL's classes for the connection, authorization, a missing database, resources and a shutdown.
    private static readonly string[] PostgresOutages = ["08", "28", "3D", "53", "55", "57"];

    /// <summary>Whether a fault, or one that caused it, says that the database cannot be used just now.</summary>
    public static bool IsOutage(Exception? fault) =>
        fault switch
        {
            null => false,
            PostgresException server => PostgresOutages.Contains(server.SqlState[..2]),
            NpgsqlException => true,
            SocketException => true,
            SqliteException sqlite => SqliteOutages.Contains(sqlite.SqliteErrorCode),
            _ => IsOutage(fault.InnerException),
        };
}
