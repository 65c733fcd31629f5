using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>A value that a study knows, and the other words for it, folded and with spaces between them.</summary>
internal sealed record WordMeaning(string Meaning, string Synonyms);

/// <summary>Reads the cells of a list that hold words and lists of words.</summary>
internal static partial class ListCells
{
    /// <summary>Whether it is blank, or holds one of the marks that people write for nothing.</summary>
    public static bool IsEmpty(this SheetCell cell) =>
        cell.Text is "" or "-" or "--" or "–" or "—"
        || cell.IsUnknown()
        || (
            cell.Text.Length < 20
            && ForeignNames.Fold(cell.Text)
                is "na"
                    or "none"
                    or "nil"
                    or "null"
                    or "never"
                    or "keine"
                    or "aucun"
                    or "aucune"
                    or "ninguna"
                    or "ingen"
                    or "notapplicable"
        );

    /// <summary>Whether it is empty only because nobody knows yet.</summary>
    public static bool IsUnknown(this SheetCell cell) =>
        cell.Text == "?"
        || (cell.Text.Length < 20 && ForeignNames.Fold(cell.Text) is "unknown" or "tbd" or "tbc" or "tba");

    /// <summary>The text on one line; null if there is none.</summary>
    public static string? Name(this SheetCell cell) =>
        cell.IsBlank || !cell.Text.Any(char.IsLetterOrDigit) ? null : HeaderText.Tidy(cell.Text);

    /// <summary>The names in a cell that lists several.</summary>
    public static IReadOnlyList<string> Names(this SheetCell cell) =>
        cell.IsEmpty()
            ? []
            : [.. Separator().Split(cell.Text).Select(HeaderText.Tidy).Where(name => name.Length > 0).Distinct()];

    /// <summary>The meaning of the cell's word; null if it has none of these.</summary>
    public static string? TryMeaning(this SheetCell cell, WordMeaning[] known)
    {
        var word = Heading.Fold(cell.Text);
        return Array
            .Find(known, row => Heading.Fold(row.Meaning) == word || row.Synonyms.Split(' ').Contains(word))
            ?.Meaning;
    }

    /// <summary>The meaning of the cell's word, which must be one of these.</summary>
    public static string Meaning(this SheetCell cell, WordMeaning[] known, string what, string advice = "") =>
        cell.TryMeaning(known)
        ?? throw cell.Refusal(
            $"{(cell.IsBlank ? "an empty cell" : Words.Quote(cell.Text))} is no {what}; "
                + $"write {Words.List(known.Select(row => row.Meaning), "or")}{advice}"
        );

    /// <summary>Whether a row is a line of signatures or of notes, such as stands under a table.</summary>
    public static bool IsSignature(SheetRow row) => Footer().IsMatch(row.Filled.First().Text);

    /// <summary>True for a yes or a tick, false for a no, and null for anything else.</summary>
    public static bool? Flag(this SheetCell cell) =>
        cell.Text.ToUpperInvariant() switch
        {
            "Y" or "YES" or "TRUE" or "X" or "✓" or "JA" or "J" or "OUI" or "SI" or "SÍ" => true,
            "N" or "NO" or "FALSE" or "NEIN" or "NEI" or "NON" => false,
            _ => null,
        };

    /// <summary>The level of "2" or "SIL 2"; 0 for "no SIL" or "SIL a"; null for anything else.</summary>
    public static int? Sil(this SheetCell cell) =>
        Heading.Fold(cell.Text).Replace("sil", "").Replace("sc", "") switch
        {
            "0" or "a" or "no" or "non" or "nr" or "notrequired" or "norequired" => 0,
            "1" when cell.Text.Contains('<') => 0,
            [>= '1' and <= '4' and var digit] => digit - '0',
            _ => null,
        };

    /// <summary>
    /// The interval that a word such as "annual" stands for. "Biannual" has two meanings, and so none.
    /// </summary>
    public static string? NamedInterval(string text) =>
        Heading.Fold(text) switch
        {
            "annual" or "annually" or "yearly" or "jahrlich" or "annuel" or "anual" or "arlig" => "1 y",
            "halfyearly" or "semiannual" or "semiannually" or "halbjahrlich" => "6 months",
            "quarterly" or "vierteljahrlich" or "trimestriel" => "3 months",
            "monthly" or "monatlich" or "mensuel" => "1 months",
            "weekly" or "wochentlich" => "7 d",
            "daily" => "1 d",
            _ => null,
        };

    [GeneratedRegex(
        @"^(?:(?:prepared|checked|approved|reviewed|verified|signed) by\b|(?:prepared|checked|approved|signature|notes?"
            + @"|legend|erstellt|geprüft|freigegeben|anmerkung(?:en)?)(?: [0-9]+)? ?(?::|$))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Footer();

    [GeneratedRegex(@"[,;|\n]| [&+/] ")]
    private static partial Regex Separator();
}
