using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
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

    /// <summary>A formula that failed, such as #N/A, also when it was saved or pasted as text.</summary>
    Error,
}

/// <summary>
/// What a cell holds. <paramref name="IsSpanned"/> marks a copy from the first cell of a merged range.
/// </summary>
internal readonly partial record struct CellValue(
    CellKind Kind,
    string? Text = null,
    double Number = 0,
    bool IsSpanned = false
)
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,%+- eE");

    public static CellValue Uncalculated => new(CellKind.Uncalculated, "=(uncalculated formula)");

    public static CellValue Of(string text)
    {
        var plain = System.Text.Ascii.IsValid(text) ? text.Trim() : NarrowIfNumber(Names.Canonical(text));
        if (plain.Length == 0)
        {
            return default;
        }

        return plain[0] is '#' or 'E' && ErrorText().IsMatch(plain) ? Error(plain) : new(CellKind.Text, plain);
    }

    /// <summary>A length of time, or a time of day, as a number of hours with its unit.</summary>
    public static CellValue Of(TimeSpan elapsed) => Of(FormattableString.Invariant($"{elapsed.TotalHours} h"));

    public static CellValue Error(string shown) => new(CellKind.Error, shown);

    /// <summary>
    /// A date, a time or both in ISO 8601. A spreadsheet knows no time zones, so its clock time is kept.
    /// </summary>
    public static CellValue OfIsoDate(string text)
    {
        if (!text.Contains('-') && TimeSpan.TryParse(text.Trim('T', 'Z'), CultureInfo.InvariantCulture, out var time))
        {
            return time.TotalDays < 1 ? new(CellKind.Date, Number: time.TotalDays) : Of(text);
        }

        var isDate = DateTimeOffset.TryParse(
            text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        );
        return isDate && date.Year > 100 ? new(CellKind.Date, Number: date.DateTime.ToOADate()) : Of(text);
    }

    // Spreadsheets translate the names of their errors, and show a column that is too narrow as ####.
    [GeneratedRegex(
        @"^(?:#[¡¿]?\p{Lu}[\p{Lu}/0_]*[!?]|#(?:N/?A|NV|N/[BD]|I/T|Н/Д|YOK|GETTING_DATA)|###+|Err:[0-9]{3})$"
    )]
    private static partial Regex ErrorText();

    // Readers tell a column of numbers by its text, so ９０％ must look like 90%. Any other text stays as it was written.
    private static string NarrowIfNumber(string text)
    {
        var narrow = Numerals.Narrow(text);
        return narrow.AsSpan().ContainsAnyExcept(NumberCharacters) ? text : narrow;
    }
}
