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

    /// <summary>
    /// Names the hidden ones among rows that were read. Whoever looks at the sheet does not see them.
    /// </summary>
    public static void NoteHidden(this IEnumerable<SheetRow> rows, string subject, Notes notes)
    {
        var hidden = rows.Where(row => row.IsHidden).ToList();
        if (hidden.Count > 0)
        {
            notes.Warn(
                "hidden-rows",
                subject,
                $"These rows are hidden in the workbook, and are counted like any other: {Describe(hidden)}.",
                hidden[0].Place
            );
        }
    }

    /// <summary>"row 3", or "rows 3 to 7 and 12".</summary>
    public static string Describe(IReadOnlyList<SheetRow> rows)
    {
        var runs = new List<string>();
        for (var first = 0; first < rows.Count;)
        {
            var last = first;
            while (last + 1 < rows.Count && rows[last + 1].Line == rows[last].Line + 1)
            {
                last++;
            }

            runs.Add(last == first ? $"{rows[first].Line}" : $"{rows[first].Line} to {rows[last].Line}");
            first = last + 1;
        }

        return $"{(rows.Count == 1 ? "row" : "rows")} {Words.FirstFew(runs, most: 40)}";
    }
}
