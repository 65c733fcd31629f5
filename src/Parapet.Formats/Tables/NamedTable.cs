using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

/// <summary>A column that a reader looks for.</summary>
/// <param name="Name">What the reader and its messages call it. It is also a spelling.</param>
/// <param name="IsRequired">Whether a table without it is refused.</param>
/// <param name="Spellings">
/// Other headers that mean the same. Case, spaces, punctuation and a note in brackets do not matter.
/// </param>
internal sealed record ColumnSpec(string Name, bool IsRequired, params IReadOnlyList<string> Spellings)
{
    private readonly HashSet<string> keys = [.. Spellings.Prepend(Name).Select(HeaderText.Key)];

    public bool Matches(string key) => keys.Contains(key);
}

/// <summary>
/// A list whose columns are found by their names, in any order, under any title block and on any one sheet.
/// </summary>
/// <param name="Header">The row with the names.</param>
/// <param name="Rows">The rows under it that are not blank, without repeats of the header.</param>
/// <param name="Columns">The position of each column that was found, by its <see cref="ColumnSpec.Name"/>.</param>
internal sealed record NamedTable(
    SheetRow Header,
    IReadOnlyList<SheetRow> Rows,
    IReadOnlyDictionary<string, int> Columns
)
{
    /// <summary>The headers that were read as nothing.</summary>
    public IEnumerable<SheetCell> Unused => Header.Filled.Where(cell => !Columns.Values.Contains(cell.Column));

    /// <summary>A row's cell in a named column; blank if the table has no such column.</summary>
    public SheetCell this[SheetRow row, string column] =>
        row[Columns.TryGetValue(column, out var index) ? index : null].Checked();

    public static NamedTable Read(InputFile file, IReadOnlyList<ColumnSpec> specs, string? sheetName = null)
    {
        List<ColumnSpec> Missing(SheetRow row) =>
            [.. specs.Where(spec => spec.IsRequired && Find(row, spec).Count == 0)];
        int Found(SheetRow row) => specs.Count(spec => Find(row, spec).Count > 0);

        var headers = Sheet
            .Read(file, sheetName)
            .Select(sheet => sheet.Rows.Take(HeaderText.SearchedRows).MaxBy(Found))
            .OfType<SheetRow>()
            .OrderByDescending(Found)
            .ToList();
        var complete = headers.FindAll(row => Found(row) > 0 && Missing(row).Count == 0);
        if (complete.Count == 0)
        {
            var wanted =
                headers.Count > 0 && Found(headers[0]) > 0 ? Missing(headers[0]) : specs.Where(spec => spec.IsRequired);
            throw new InputException(
                headers.FirstOrDefault()?.Place ?? new Place(file.Name),
                $"no header row names {Words.List(wanted.Select(spec => Words.Quote(spec.Name)))}; add that column, or "
                    + "rename it so"
            );
        }

        return complete is [var header]
            ? Under(header, specs)
            : throw new InputException(
                new Place(file.Name),
                $"the sheets {Words.List(complete.Select(row => Words.Quote(row.Sheet.Name ?? "")))} each hold such a "
                    + "table; keep one, "
                    + "and hide the others"
            );
    }

    /// <summary>The reader of the numbers in these columns.</summary>
    public SheetNumbers Numbers(params IReadOnlyList<string> columns) =>
        SheetNumbers.Of(Rows.SelectMany(row => columns.Select(column => this[row, column])));

    private static NamedTable Under(SheetRow header, IReadOnlyList<ColumnSpec> specs)
    {
        var columns = new Dictionary<string, int>();
        foreach (var spec in specs)
        {
            switch (Find(header, spec))
            {
                case [var only]:
                    columns[spec.Name] = only.Column;
                    break;
                case [var first, var second, ..]:
                    throw second.Refusal(
                        $"{Words.Quote(first.Text)} and {Words.Quote(second.Text)} could each be the column "
                            + $"{Words.Quote(spec.Name)}; rename one"
                    );
            }
        }

        var rows = header.Sheet.Rows.Where(row => row.Line > header.Line && !HeaderText.Repeats(row, header)).ToList();
        rows.ForEachOrRefuse(row => row.CheckWidth(header.Width));
        return new NamedTable(header, rows, columns);
    }

    // The column's own name wins over its other spellings.
    private static List<SheetCell> Find(SheetRow row, ColumnSpec spec)
    {
        var found = row
            .Filled.Where(cell => !cell.Value.IsSpanned || cell.Column == 0 || row[cell.Column - 1].Text != cell.Text)
            .Where(cell =>
                spec.Matches(HeaderText.Key(cell.Text)) || spec.Matches(HeaderText.KeyWithoutNote(cell.Text))
            )
            .ToList();
        return found.FindAll(cell => HeaderText.Key(cell.Text) == HeaderText.Key(spec.Name)) is [var exact]
            ? [exact]
            : found;
    }
}
