using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>Tells a worksheet's failure modes from its headings, totals and closing notes.</summary>
internal sealed partial class RowSorter(WorksheetLayout layout, RowReader reader, WorksheetDoubts doubts)
{
    private readonly WorksheetColumn[] rateColumns = [.. layout.RateColumns];
    private int lastLine;
    private bool afterTotal;

    public SheetRow Take(SheetRow row)
    {
        var effect = reader.EffectCell(row);
        var hasEffect = layout.EffectOf(effect) is not null;
        var hasRate = Array.Exists(rateColumns, column => RateCells.MayHold(row[column.Index]));
        var (component, mode) = (row[layout.Component?.Index], row[layout.Mode?.Index]);
        var label = Label(row);
        var namesNoFailure = !hasEffect && (mode.IsBlank || mode.Text == label);
        if (TotalsCheck.IsLabel(label) && (TotalsCheck.IsPlainLabel(label) ? namesNoFailure || mode.IsBlank : namesNoFailure && layout.Mode is not null))
        {
            Total(row, "look for a missing row, or correct the total");
        }
        else if (hasEffect)
        {
            Failure(row);
        }
        else if (Result().IsMatch(label) || (!hasRate && IsNote(row, component, mode)))
        {
            doubts.Add(null, "These rows of the worksheet name no failure, and are left out as headings or notes", $"row {row.Line}");
        }
        else if (hasRate && label.Length == 0 && lastLine > 0 && (layout.Component ?? layout.Mode ?? layout.Classification) is not null)
        {
            Total(row, "if the row is a failure mode and not a total, name it and give its effect");
        }
        else
        {
            Failure(row);
        }

        return row;
    }

    private static string Label(SheetRow row)
    {
        for (var column = 0; column < row.Width; column++)
        {
            if (row[column].Value.Text is [not (>= '0' and <= '9') and not '-', ..] text)
            {
                return text;
            }
        }

        return "";
    }

    // A row that names a component and a mode, and stands among the others, has lost its figures.
    private bool IsNote(SheetRow row, SheetCell component, SheetCell mode) =>
        (mode.IsBlank || mode.Text == component.Text || afterTotal || (lastLine > 0 && row.Line > lastLine + 1))
        && row.Filled.DistinctBy(cell => cell.Text).Count() <= (afterTotal ? int.MaxValue : 2);

    private void Total(SheetRow row, string advice)
    {
        afterTotal = true;
        foreach (var doubt in reader.Totals.Check(row, rateColumns, advice))
        {
            doubts.Add("total-differs", "A total differs from its rows by a little more than its own rounding; the rows are used", doubt);
        }
    }

    private void Failure(SheetRow row)
    {
        (lastLine, afterTotal) = (row.Line, false);
        reader.Read(row);
    }

    [GeneratedRegex(@"^(?:sff|dc|ptc|pfd|pfdavg|pfh|mtbf|mttf|safe failure fraction|diagnostic coverage)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Result();
}
