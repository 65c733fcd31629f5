using Microsoft.AspNetCore.WebUtilities;
using Npgsql;
using Parapet.Core.Findings;

namespace Parapet.Desk.Storage;

/// <summary>Reads the two ways in which people write where a PostgreSQL database is.</summary>
internal static class PostgresAddress
{
    public static NpgsqlConnectionStringBuilder Parse(string address)
    {
        try
        {
            var connection =
                Uri.TryCreate(address, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql"
                    ? FromUrl(url)
                    : new NpgsqlConnectionStringBuilder(address);
            if (!connection.ShouldSerialize("GSS Encryption Mode"))
            {
                // Otherwise every start tries to load Kerberos, and complains where it is not installed.
                connection.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            return string.IsNullOrEmpty(connection.Host) || string.IsNullOrEmpty(connection.Database)
                ? throw Unreadable()
                : connection;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw Unreadable();
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
            Password = user.ElementAtOrDefault(1),
        };
        connection.Username = user[0].Length > 0 ? user[0] : null;
        foreach (var (key, value) in QueryHelpers.ParseQuery(url.Query))
        {
            connection[key] =
                key == "sslmode" ? value.ToString().Replace("-", "", StringComparison.Ordinal) : value.ToString();
        }

        return connection;
    }

    // The address is not repeated, since it may hold a password.
    private static InputException Unreadable() =>
        new(
            new Place("--database"),
            "this is not a PostgreSQL address; write it like 'postgresql://user@host/parapet' or "
                + "'Host=host;Database=parapet;Username=user'"
        );
}
