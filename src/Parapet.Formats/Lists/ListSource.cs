using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>One table that is being imported: its rows, and the readers of its cells.</summary>
internal sealed class ListSource
{
    public const int MostRows = 50_000;

    private readonly List<Heading> readColumns;

    public ListSource(NamedTable table, ListOptions options, NeighbourFiles neighbours, Notes notes)
    {
        Table = table;
        Options = options;
        Neighbours = neighbours;
        Notes = notes;
        readColumns = [.. table.Header.Headings.Where(heading => table.KeyOf(heading) is not null)];
        Rows = [.. table.Header.Rows.Where(row => options.Rows?.Contains(row) ?? true)];
        if (Rows.Count > MostRows)
        {
            throw new LimitException(
                Rows[MostRows].Place,
                $"the list is over the limit of {Words.Count(MostRows, "row")}; split it"
            );
        }

        Dates = new ListDates(options, notes);
        Figures = new ListFigures(table, Rows, options.Units);
    }

    public NamedTable Table { get; }

    public ListOptions Options { get; }

    public NeighbourFiles Neighbours { get; }

    public Notes Notes { get; }

    /// <summary>The rows under the header that the user wants read, with any headings and notes among them.</summary>
    public IReadOnlyList<SheetRow> Rows { get; }

    public ListDates Dates { get; }

    public ListFigures Figures { get; }

    public SheetCell this[SheetRow row, string key] => Table[row, key];

    /// <summary>The text of a cell on one line; null if it is empty or says that there is nothing.</summary>
    public string? Text(SheetRow row, string key) => this[row, key].IsEmpty() ? null : this[row, key].Name();

    /// <summary>Reads each row that is no heading, note or total, and then throws for all that were refused.</summary>
    /// <param name="nameKey">The column that names a row.</param>
    /// <param name="read">Reads a row.</param>
    /// <param name="isCaption">Tells a heading or a note, for a list that has its own rule.</param>
    public void ForEachRow(string nameKey, Action<SheetRow> read, Func<SheetRow, bool>? isCaption = null)
    {
        var taken = new List<SheetRow>();
        Rows.ForEachOrRefuse(row =>
        {
            if (readColumns.Find(heading => row[heading.Column].IsError) is { } failed)
            {
                row[failed.Column].Checked();
            }

            if (isCaption?.Invoke(row) ?? IsCaption(row, nameKey))
            {
                var text = Words.Quote(string.Join(" ", row.Filled.Select(cell => cell.Text).Distinct()));
                var message = $"It is taken for a heading or a note, and left out: {text}.";
                Notes.Warn(ListWarning.NotMapped, $"row {row.Line}", message, row.Place);
                return;
            }

            row.CheckWidth(Table.Header.Width);
            taken.Add(row);
            read(row);
        });
        if (taken.Count == 0)
        {
            throw new InputException(Table.Header.Bottom.Place, "the list has no rows under this header");
        }

        taken.NoteHidden(Table.Header.Sheet.Name ?? Path.GetFileName(Table.Header.Sheet.File), Notes);
    }

    /// <summary>The name in a row, which it must have.</summary>
    public string NameOf(SheetRow row, string key) =>
        this[row, key].Name()
        ?? throw this[row, key].Refusal($"this row has no {key}; give it one, or leave the row out with --rows");

    /// <summary>What a row holds in the columns that were not read, for a comment.</summary>
    public string Leftovers(SheetRow row)
    {
        var filled = Table.Unread.Where(heading => !row[heading.Column].IsBlank);
        return string.Join("; ", filled.Select(heading => $"{heading.FullName}: {row[heading.Column].Text}"));
    }

    /// <summary>
    /// A name alone is still an entry. A heading or a footnote is one text that spans the table, reads as prose, or is
    /// in an unread column.
    /// </summary>
    public bool IsCaption(SheetRow row, string nameKey)
    {
        var first = row.Filled.First();
        if (ForeignNames.Fold(first.Text) is "total" or "totals" or "sum" or "grandtotal")
        {
            return true;
        }

        if (!row.HasOneText || first.IsUncalculated)
        {
            return false;
        }

        var name = this[row, nameKey];
        return first.Name() is null
            || row.Filled.Any(cell => cell.RunsOnFromLeft)
            || name.Text.Count(char.IsWhiteSpace) > 2
            || (name.IsBlank && !readColumns.Exists(heading => heading.Column == first.Column));
    }
}
