using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Tables;

/// <summary>
/// A cell and where it stands. Numbers that are written as text are read by <see cref="SheetNumbers"/>.
/// </summary>
internal readonly record struct SheetCell(SheetRow Row, int Column, CellValue Value)
{
    public bool IsBlank => Value.Kind == CellKind.Blank;

    public bool IsUncalculated => Value.Kind == CellKind.Uncalculated;

    public bool IsError => Value.Kind == CellKind.Error;

    /// <summary>Whether it is only the part of a merged range that reaches in from the column before.</summary>
    public bool RunsOnFromLeft => Value.IsSpanned && Column > 0 && Row[Column - 1].Text == Text;

    public Place Place => new(Row.Sheet.File, Row.Line, Column + 1);

    /// <summary>As a spreadsheet names it: C5.</summary>
    public string Address => FormattableString.Invariant($"{Sheet.Letters(Column)}{Row.Line}");

    /// <summary>The trimmed text. A workbook's number is in the invariant form, and its date in ISO 8601.</summary>
    public string Text =>
        Value.Kind switch
        {
            CellKind.Number => Value.Number.ToString("G15", CultureInfo.InvariantCulture),
            CellKind.Percentage => (100 * Value.Number).ToString("G15", CultureInfo.InvariantCulture) + "%",
            _ => Date?.ToString("s", CultureInfo.InvariantCulture) ?? Value.Text ?? "",
        };

    /// <summary>The number, if a workbook stores it as one.</summary>
    public double? Number => Value.Kind is CellKind.Number or CellKind.Percentage ? Value.Number : null;

    /// <summary>The date and time, if a workbook stores it as one.</summary>
    public DateTime? Date => Value.Kind == CellKind.Date ? DateTime.FromOADate(Value.Number) : null;

    /// <summary>The value of the last digit with which the cell shows its number: 0.01 for 2.50.</summary>
    public double LastPlace(double number)
    {
        var mantissa = Numerals.Narrow(Text).TakeWhile(c => !char.IsLetter(c));
        var digits = string.Concat(mantissa.Where(char.IsAsciiDigit)).TrimStart('0').Length;
        return Math.Pow(10, Math.Floor(Math.Log10(number)) - digits + 1);
    }

    /// <summary>This cell, for a reader whose result rests on it. A failed formula is never taken as empty.</summary>
    public SheetCell Checked() =>
        Value.Kind switch
        {
            CellKind.Uncalculated => throw Refusal(
                "its formula was saved without a result; open the workbook in a spreadsheet, recalculate it and save "
                    + "it as XLSX"
            ),
            CellKind.Error => throw Refusal($"it holds the error {Text}; mend its formula, or write the value"),
            _ => this,
        };

    public InputException Refusal(string message) =>
        new(Place, $"cell {Address}{(Row.Sheet.Name is { } name ? $" of sheet {Words.Quote(name)}" : "")}: {message}");
}
