using System.Buffers;
using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

internal enum CellKind : byte
{
    Blank,
    Text,
    Number,

    /// <summary>A number that the workbook shows with a percent sign: 0.9 as 90%.</summary>
    Percentage,

    /// <summary>A date or a time, held as days since the end of 1899.</summary>
    Date,

    /// <summary>A formula that was saved without its result.</summary>
    Uncalculated,
}

/// <summary>
/// What a cell holds. <paramref name="IsSpanned"/> marks a copy from the first cell of a merged range.
/// </summary>
internal readonly record struct CellValue(CellKind Kind, string? Text = null, double Number = 0, bool IsSpanned = false)
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,%+- eE");

    public static CellValue Uncalculated => new(CellKind.Uncalculated, "=(uncalculated formula)");

    public static CellValue Of(string text)
    {
        var plain = System.Text.Ascii.IsValid(text) ? text.Trim() : NarrowIfNumber(Names.Canonical(text));
        return plain.Length == 0 ? default : new(CellKind.Text, plain);
    }

    // Readers tell a column of numbers by its text, so ９０％ must look like 90%. Any other text stays as it was written.
    private static string NarrowIfNumber(string text)
    {
        var narrow = Numerals.Narrow(text);
        return narrow.AsSpan().ContainsAnyExcept(NumberCharacters) ? text : narrow;
    }
}

/// <summary>
/// A cell and where it stands. Numbers that are written as text are read by <see cref="SheetNumbers"/>.
/// </summary>
internal readonly record struct SheetCell(SheetRow Row, int Column, CellValue Value)
{
    public bool IsBlank => Value.Kind == CellKind.Blank;

    public bool IsUncalculated => Value.Kind == CellKind.Uncalculated;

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

    /// <summary>This cell, for a reader whose result rests on it.</summary>
    public SheetCell Checked() =>
        IsUncalculated
            ? throw Refusal(
                "its formula was saved without a result; open the workbook in a spreadsheet, recalculate it and save "
                    + "it as XLSX"
            )
            : this;

    public InputException Refusal(string message) =>
        new(Place, $"cell {Address}{(Row.Sheet.Name is { } name ? $" of sheet {Words.Quote(name)}" : "")}: {message}");
}
