using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

internal static class SheetRows
{
    /// <summary>
    /// Reads every row, and then throws for all that were refused, so that the user hears of them at once.
    /// </summary>
    public static void ForEachOrRefuse(this IEnumerable<SheetRow> rows, Action<SheetRow> read)
    {
        var problems = new Problems();
        foreach (var row in rows)
        {
            problems.Try(() =>
            {
                read(row);
                return row;
            });
        }

        problems.ThrowIfAny();
    }
}
