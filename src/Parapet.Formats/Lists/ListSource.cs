using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>One table that is being imported: its rows, and the readers of its cells.</summary>
internal sealed class ListSource
{
    public const int MostRows = 50_000;

    public ListSource(NamedTable table, ListOptions options, NeighbourFiles neighbours, Notes notes)
    {
        Table = table;
        Options = options;
        Neighbours = neighbours;
        Notes = notes;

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

    /// <summary>The results that the sheet worked out itself.</summary>
    public List<StatedResult> Stated { get; } = [];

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
        var readColumns = Table.Header.Headings.Where(heading => Table.KeyOf(heading) is not null).ToList();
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

    /// <summary>Keeps a result of the sheet's own, if the cell holds one, to be set against ours.</summary>
    public void NoteResult(SheetRow row, string key, StatedMeasure measure, string subject, string? part = null) =>
        NoteResult(row, Table.HeadingOf(key), measure, subject, part);

    public void NoteResult(SheetRow row, Heading? heading, StatedMeasure measure, string subject, string? part)
    {
        var cell = row[heading?.Column];
        if (heading is null || cell.IsUncalculated || cell.Value.IsSpanned || cell.IsEmpty())
        {
            return;
        }

        var isSil = measure is StatedMeasure.AchievedSil or StatedMeasure.RequiredSil;
        if (isSil && cell.Sil() is { } sil)
        {
            Stated.Add(new StatedResult(measure, subject, part, sil, 0, cell.Place, cell.Address));
        }
        else if (!isSil && Figures.TrySplit(cell) is { Number: >= 0 } figure)
        {
            var value = figure.Number * ScaleOf(measure, figure, row, heading);
            var shown = cell.Value.Kind == CellKind.Percentage ? 100 * figure.Number : figure.Number;
            var rounding = shown == 0 ? 0 : cell.LastPlace(shown) / shown * value / 2;
            Stated.Add(new StatedResult(measure, subject, part, value, rounding, cell.Place, cell.Address));
        }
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
            || (
                name.IsBlank
                && !Table.Header.Headings.Any(heading =>
                    heading.Column == first.Column && Table.KeyOf(heading) is not null
                )
            );
    }

    // A frequency that names no unit is in that of the frequencies which it was worked out from.
    private double ScaleOf(StatedMeasure measure, LeadingNumber figure, SheetRow row, Heading heading)
    {
        if (measure is StatedMeasure.MitigatedFrequency or StatedMeasure.UnmitigatedFrequency)
        {
            var hours = RateUnits.Parse(figure.After)
                ?? Figures.HoursOf(heading)
                ?? Figures.HoursOf(Table.HeadingOf("frequency"));
            return 1 / (hours ?? Duration.HoursPerYear);
        }

        var isShare = measure is StatedMeasure.Sff or StatedMeasure.DiagnosticCoverage;
        var isStoredFraction = row[heading.Column].Value.Kind == CellKind.Percentage;
        return figure.After == "%" || (isShare && figure.Number > 1 && !isStoredFraction) ? 0.01 : 1;
    }
}
