using System.Text.Json;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Audit;

/// <summary>
/// Reads a whole table for a check. A row that cannot be read was altered, and is reported and passed over.
/// </summary>
internal sealed class TableScanner(DeskDb db, List<string> faults)
{
    public const string Unreadable = "cannot be read";

    public DeskDb Db => db;

    /// <summary>Whether a fault comes from the values in a row, and not from reaching the database.</summary>
    public static bool IsBadValue(Exception fault) =>
        fault is JsonException or FormatException or InvalidCastException or OverflowException or ArgumentException
        || (fault is InvalidOperationException && !DatabaseFaults.IsOutage(fault));

    /// <summary>The rows in the order of their keys.</summary>
    /// <param name="what">What to call a row.</param>
    /// <param name="key">The name of the key.</param>
    /// <param name="atOnce">How many rows to hold in memory.</param>
    public async IAsyncEnumerable<TRow> ReadAsync<TRow, TKey>(string what, string key = "Id", int atOnce = 500)
        where TRow : class
    {
        var table = db.Set<TRow>().AsNoTracking().OrderBy(row => EF.Property<TKey>(row, key));
        var keys = await table.Select(row => EF.Property<TKey>(row, key)).ToListAsync();
        foreach (var part in keys.Chunk(atOnce))
        {
            if (await TryAsync(part) is { } whole)
            {
                foreach (var row in whole)
                {
                    yield return row;
                }

                continue;
            }

            foreach (var one in part)
            {
                if (await TryAsync([one]) is [var row])
                {
                    yield return row;
                }
                else
                {
                    faults.Add($"{what} {one} {Unreadable}: it was altered");
                }
            }
        }

        async Task<List<TRow>?> TryAsync(TKey[] wanted)
        {
            try
            {
                return await table.Where(row => Enumerable.Contains(wanted, EF.Property<TKey>(row, key))).ToListAsync();
            }
            catch (Exception fault) when (IsBadValue(fault))
            {
                return null;
            }
        }
    }
}
