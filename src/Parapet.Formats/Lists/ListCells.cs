using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the cells of a list that hold words, lists of words and quantities.</summary>
internal static partial class ListCells
{
    /// <summary>Whether it is blank, or holds one of the marks that people write for nothing.</summary>
    public static bool IsEmpty(this SheetCell cell) =>
        cell.Text is "" or "-" or "--" or "–" or "—"
        || cell.IsUnknown()
        || ForeignNames.Fold(cell.Text) is "na" or "none" or "nil" or "null" or "never";

    /// <summary>Whether it is empty only because nobody knows yet.</summary>
    public static bool IsUnknown(this SheetCell cell) =>
        cell.Text == "?" || ForeignNames.Fold(cell.Text) is "unknown" or "tbd";

    /// <summary>The text on one line; null if there is none.</summary>
    public static string? Name(this SheetCell cell) =>
        cell.IsBlank || !cell.Text.Any(char.IsLetterOrDigit) ? null : HeaderText.Tidy(cell.Text);

    /// <summary>The names in a cell that lists several.</summary>
    public static IReadOnlyList<string> Names(this SheetCell cell) =>
        cell.IsEmpty()
            ? []
            : [.. Separator().Split(cell.Text).Select(HeaderText.Tidy).Where(name => name.Length > 0).Distinct()];

    /// <summary>The meaning of the cell's word, from rows of a meaning and the words for it.</summary>
    public static string Meaning(
        this SheetCell cell,
        (string Meaning, string Words)[] known,
        string what,
        string advice = ""
    )
    {
        var word = ForeignNames.Fold(cell.Text);
        return Array.Find(known, row => row.Meaning == word || row.Words.Split(' ').Contains(word)).Meaning
            ?? throw cell.Refusal(
                $"{(cell.IsBlank ? "an empty cell" : Words.Quote(cell.Text))} is no {what}; "
                    + $"write {Words.List(known.Select(row => row.Meaning), "or")}{advice}"
            );
    }

    /// <summary>
    /// A quantity as a study writes it, with the unit of the cell or else of its header; null if the cell is empty.
    /// </summary>
    /// <param name="table">The list.</param>
    /// <param name="row">The row.</param>
    /// <param name="key">The column.</param>
    /// <param name="numbers">How the list writes its numbers.</param>
    /// <param name="check">Parses the result, to refuse what a study would refuse.</param>
    public static string? Quantity<T>(
        this ListTable table,
        SheetRow row,
        string key,
        SheetNumbers numbers,
        Func<string, T> check
    )
    {
        var cell = table[row, key];
        if (cell.IsEmpty())
        {
            return null;
        }

        var (number, unit) = numbers.Split(cell) ?? throw cell.Refusal($"{Words.Quote(cell.Text)} is not a number");
        var header = HeaderText.Tidy(Numerals.Narrow(table[table.Header, key].Text).Replace('_', ' '));
        unit =
            unit.Length > 0 || cell.Value.Kind == CellKind.Percentage
                ? unit
                : UnitIn().Match(header).Groups["unit"].Value.Trim();
        var text =
            $"{number.ToString("G15", CultureInfo.InvariantCulture).Replace('E', 'e')}{(unit is "" or "%" ? "" : " ")}{unit}";
        try
        {
            check(text);
            return text;
        }
        catch (FormatException error)
        {
            throw cell.Refusal($"{error.Message}; the unit may also stand in the header, in brackets");
        }
    }

    [GeneratedRegex(@"[,;|\n]| [&+/] ")]
    private static partial Regex Separator();

    [GeneratedRegex(
        @"[(\[](in )?(?<unit>[^()\[\]]+)[)\]]$|(?<unit>%|\bper .*|/.*|\b(fits?|fpmh|h|hrs?|hours|days|months|years))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitIn();
}
