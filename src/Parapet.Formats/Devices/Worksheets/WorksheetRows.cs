using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Goes down a worksheet, and reads each row as a failure mode, checks it as a total or leaves it out.
/// </summary>
internal sealed class WorksheetRows
{
    private readonly WorksheetHeader header;
    private readonly WorksheetOptions options;
    private readonly WorksheetLayout layout;
    private readonly WorksheetDoubts doubts;
    private readonly Dictionary<SheetRow, WorksheetRowKind> kinds = [];
    private readonly TotalsCheck totals;

    /// <summary>Reads the rows, or throws an <see cref="InputException"/> that names every cell at fault.</summary>
    public WorksheetRows(
        WorksheetHeader header,
        List<SheetRow> rows,
        WorksheetLayout layout,
        WorksheetOptions options,
        WorksheetDoubts doubts
    )
    {
        this.header = header;
        this.options = options;
        this.layout = layout;
        this.doubts = doubts;
        var sorter = new RowSorter(layout, rows);
        rows.ForEachOrRefuse(row => kinds[row] = sorter.Next(row));

        var figures = new RowFigures(layout, options, doubts);
        var failures = rows.FindAll(row => kinds[row] == WorksheetRowKind.Failure);
        totals = new TotalsCheck(layout, figures.Rates, doubts);
        Reader = new FailureModeReader(layout, figures, totals, doubts)
        {
            IncludingShare = new ShareInRate(layout, figures, doubts).Find(failures),
        };
        rows.ForEachOrRefuse(Read);
        figures.Finish();
    }

    public FailureModeReader Reader { get; }

    private void Read(SheetRow row)
    {
        switch (kinds[row])
        {
            case WorksheetRowKind.FailureOrTotal when totals.AddsUp(row):
                doubts.Warn(
                    "taken-for-total",
                    "This row has no name and holds the sums of the rows above, so it is not added. If it is a failure "
                        + "mode, name it",
                    row
                );
                break;
            case WorksheetRowKind.Failure or WorksheetRowKind.FailureOrTotal:
                Reader.Read(row);
                CheckErrorCells(row);
                break;
            case WorksheetRowKind.Total:
                totals.Check(row, "look for a missing row, or correct the total");
                doubts.Assume("These rows are taken for totals, and are not added", row);
                break;
            case WorksheetRowKind.BareFigures:
                foreach (var column in layout.RateColumns)
                {
                    row[column.Index].Checked();
                }

                totals.Check(
                    row,
                    "if the row is a failure mode, name it and give its effect; if it is a total, correct it or leave "
                        + "it out with 'rows' or --rows"
                );
                doubts.Assume("These rows have no name, and are taken for totals, which they match", row);
                break;
            case WorksheetRowKind.Note:
                CheckErrorCells(row);
                doubts.Assume(
                    "These rows of the worksheet name no failure, and are left out as headings or notes",
                    row
                );
                break;
            default:
                CheckErrorCells(row);
                doubts.Warn(
                    "row-left-out",
                    "These rows have no rate and no effect, and are left out; complete any failure mode",
                    row
                );
                break;
        }
    }

    // The readers of figures refuse an error themselves. This finds those among names, and in rows that are left out.
    private void CheckErrorCells(SheetRow row)
    {
        foreach (var column in header.Columns)
        {
            var cell = row[column.Index];
            if (
                !cell.IsError
                || (
                    layout.Describe(column) is null
                    && column.Role is not (ColumnRole.Share or ColumnRole.Test or ColumnRole.DiagnosticCoverage)
                )
            )
            {
                continue;
            }

            if (options.IsBare)
            {
                cell.Checked();
            }

            doubts.Warn("error-cell", "These cells hold an error in place of a value; mend their formulas", cell);
        }
    }
}
