using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Reads a worksheet's rates, per hour. The unit comes from the cell, the row, the header or the study, in that order.
/// </summary>
internal sealed class RateCells(SheetNumbers numbers, WorksheetColumn? unitColumn, double? statedHours)
{
    public static bool MayHold(SheetCell cell) =>
        Numerals.Narrow(cell.Text) is [(>= '0' and <= '9') or '.' or ',' or '#' or '=', ..] or ['-', not '-', ..]
        || Estimates.RateWord(Estimates.Ends(cell.Text)?.From ?? cell.Text) is not null;

    public static bool IsDash(SheetCell cell) =>
        cell.Value.Text is "-" or "–" or "—" or "--" or "n/a" or "N/A" or "n.a.";

    /// <summary>A figure that only checks others, so that a formula without a result does no harm.</summary>
    public double? ReadCheck(SheetRow row, WorksheetColumn column) =>
        row[column.Index].IsUncalculated ? null : Read(row, column)?.High;

    /// <summary>A number, a range or a word; null for a blank or a dash.</summary>
    public Interval? Read(SheetRow row, WorksheetColumn column)
    {
        var cell = row[column.Index].Checked();
        if (cell.IsBlank || IsDash(cell))
        {
            return null;
        }

        if (cell.Value.Kind is CellKind.Date or CellKind.Percentage)
        {
            throw cell.Refusal(
                $"it holds a {(cell.Date is null ? "percentage" : "date")}, not a rate; format it as a number, and "
                    + "check its value"
            );
        }

        try
        {
            if (numbers.Split(cell) is var (number, unit) && (unit.Length == 0 || Estimates.Ends(cell.Text) is null))
            {
                return Interval.Exactly(PerHour(cell, column, number, unit));
            }

            if (Estimates.RateWord(cell.Text) is null && Estimates.Ends(cell.Text) is var (from, to))
            {
                return Estimates.Span(EndOfRange(from, to, cell, column), EndOfRange(to, to, cell, column), cell.Text);
            }

            return EndOfRange(cell.Text, cell.Text, cell, column);
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    /// <summary>
    /// How far a figure that the sheet worked out may be from its true value, for being rounded to the digits that it
    /// shows.
    /// </summary>
    public double Rounding(SheetRow row, WorksheetColumn column)
    {
        var cell = row[column.Index];
        if (numbers.Split(cell) is not var (number, unit))
        {
            return 0;
        }

        var lastPlace = number == 0 ? 0.01 : cell.LastPlace(number);
        var hours = UnitHours(cell, column, unit) ?? double.PositiveInfinity;
        return number == 0 && hours < 1e6 ? 0 : lastPlace / 2 / hours;
    }

    // In "10-30 FIT" the lower end takes the unit of the upper one.
    private Interval EndOfRange(string text, string upperEnd, SheetCell cell, WorksheetColumn column)
    {
        if (Estimates.RateWord(text) is { } word)
        {
            return word;
        }

        var end = numbers.Split(text)
            ?? throw new FormatException(
                $"{Words.Quote(cell.Text)} is not a rate; write a number, a range such as 10-30, or a word such as low"
            );
        var unit = end.After.Length > 0 ? end.After : numbers.Split(upperEnd)?.After ?? "";
        return Interval.Exactly(PerHour(cell, column, end.Number, unit));
    }

    private double? UnitHours(SheetCell cell, WorksheetColumn column, string unit)
    {
        var own = unit.Length > 0 ? unit : cell.Row[unitColumn?.Index].Text;
        return own.Length == 0
            ? column.UnitHours ?? statedHours
            : RateUnits.Parse(own)
                ?? throw cell.Refusal($"{Words.Quote(own)} is not a unit of rate; write FIT, /h, per 1e6 h or /y");
    }

    private double PerHour(SheetCell cell, WorksheetColumn column, double number, string unit)
    {
        if (number <= 0)
        {
            return number == 0
                ? 0
                : throw cell.Refusal($"{Words.Quote(cell.Text)} is negative; write a rate that is zero or more");
        }

        var hours = UnitHours(cell, column, unit)
            ?? throw column.Cell.Refusal(
                $"the rates under {Words.Quote(column.Name)} have no unit; add it to the header, as in 'Rate (FIT)' or "
                    + "'Rate (1/h)', "
                    + "or give 'unit' or --unit"
            );
        return number / hours <= Estimates.HighestRate
            ? number / hours
            : throw cell.Refusal(
                $"{Words.Quote(cell.Text)} in {RateUnits.Name(hours)} is more than one failure an hour; check the unit"
            );
    }
}
