using Parapet.Core.Findings;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>A range of merged cells, with rows and columns from 0 and both ends included.</summary>
internal readonly record struct MergedRange(int FromRow, int FromColumn, int ToRow, int ToColumn);

/// <summary>Gathers the cells of one sheet, in any order, and gives each merged range the value of its first.</summary>
/// <param name="sheet">The sheet to fill. Its count of cells holds those of the earlier sheets.</param>
internal sealed class SheetBuilder(Sheet sheet)
{
    private const int MostColumns = 16_384;

    private readonly Dictionary<int, List<CellValue>> rows = [];
    private readonly HashSet<int> hiddenRows = [];
    private readonly List<MergedRange> merges = [];
    private long cells = sheet.Cells;
    private int lastRow = -1;
    private int width;

    public void Set(int row, int column, CellValue value)
    {
        if (value.Kind == CellKind.Blank)
        {
            return;
        }

        if (!rows.TryGetValue(row, out var values))
        {
            values = new List<CellValue>(Math.Min(width, 32));
            rows[row] = values;
        }

        Count(Math.Max(1, column + 1 - values.Count), row);
        if (column >= MostColumns || rows.Count > Sheet.MostRows)
        {
            throw Sheet.OverLimit(new Place(sheet.File, row + 1));
        }

        while (values.Count <= column)
        {
            values.Add(default);
        }

        values[column] = value;
        lastRow = Math.Max(lastRow, row);
        width = Math.Max(width, column + 1);
    }

    public void Hide(int row) => hiddenRows.Add(row);

    public void Merge(MergedRange range) => merges.Add(range);

    public Sheet Finish()
    {
        merges.ForEach(Spread);
        foreach (var row in rows.Keys.Order())
        {
            sheet.Add(row + 1, [.. rows[row]], hiddenRows.Contains(row));
            rows[row] = [];
        }

        return sheet;
    }

    private void Count(int more, int row)
    {
        cells += more;
        if (cells > Sheet.MostCells)
        {
            throw Sheet.OverLimit(new Place(sheet.File, row + 1));
        }
    }

    // A range may be a whole row or column, so it is followed only as far as the sheet has values.
    private void Spread(MergedRange range)
    {
        if (!rows.TryGetValue(range.FromRow, out var first) || range.FromColumn >= first.Count)
        {
            return;
        }

        var copy = first[range.FromColumn] with { IsSpanned = true };
        for (var row = range.FromRow; row <= Math.Min(range.ToRow, lastRow) && copy.Kind != CellKind.Blank; row++)
        {
            for (var column = range.FromColumn; column <= Math.Min(range.ToColumn, width - 1); column++)
            {
                if (row > range.FromRow || column > range.FromColumn)
                {
                    Set(row, column, copy);
                }
            }
        }
    }
}
