using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

/// <summary>One row of a sheet.</summary>
internal sealed class SheetRow(Sheet sheet, int line, CellValue[] values)
{
    public Sheet Sheet => sheet;

    /// <summary>The row's number in a workbook, or the line that it starts on in a text file, from 1.</summary>
    public int Line => line;

    public bool IsHidden { get; init; }

    public int Width => values.Length;

    public Place Place => new(sheet.File, line);

    /// <summary>The cells that are not blank.</summary>
    public IEnumerable<SheetCell> Filled
    {
        get
        {
            for (var column = 0; column < values.Length; column++)
            {
                if (values[column].Kind != CellKind.Blank)
                {
                    yield return new SheetCell(this, column, values[column]);
                }
            }
        }
    }

    public int FilledCount => Filled.Count();

    /// <summary>The cells that are not blank, with each merged range once.</summary>
    public IEnumerable<SheetCell> Written => Filled.Where(cell => !cell.RunsOnFromLeft);

    /// <summary>Whether every cell that is not blank says the same, as in a heading.</summary>
    public bool HasOneText => Filled.DistinctBy(cell => cell.Text).Count() == 1;

    /// <summary>The cell in a column, from 0. It is blank for a column that is null or past the row's end.</summary>
    public SheetCell this[int? column] =>
        new(this, column ?? 0, column < values.Length ? values[column.Value] : default);

    /// <summary>
    /// Refuses a row of a text file that is longer than its header, since a stray separator shifts every cell after it.
    /// </summary>
    public void CheckWidth(int headerWidth)
    {
        if (sheet.Separator is null || Width <= headerWidth)
        {
            return;
        }

        var last = Filled.Last();
        if (last.Column >= headerWidth)
        {
            throw last.Refusal(
                $"this row has {last.Column + 1} cells, but the header has {headerWidth}; "
                    + "put quotes around any cell that holds the separator"
            );
        }
    }
}
