using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Parapet.Formats.Drafts;

/// <summary>Text as YAML that any reader, of version 1.1 or 1.2, takes for the same text.</summary>
internal static partial class YamlText
{
    /// <summary>Plain where that is safe, even inside brackets; otherwise in double quotes.</summary>
    public static string Scalar(string text) => Plain().IsMatch(text) && !Keyword().IsMatch(text) ? text : Quoted(text);

    /// <summary>The same for a value of a study, where a figure with its unit or a time needs no quotes.</summary>
    public static string Value(string text) => Figure().IsMatch(text) ? text : Scalar(text);

    public static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Scalar))}]";

    /// <summary>
    /// A map on one line, from keys and values that are YAML already. A null value leaves its key out.
    /// </summary>
    public static string Map(params IEnumerable<(string Key, string? Yaml)> entries)
    {
        var written = entries.Where(entry => entry.Yaml is not null).Select(entry => $"{entry.Key}: {entry.Yaml}");
        return $"{{{string.Join(", ", written)}}}";
    }

    public static string? Optional(string? text) => string.IsNullOrEmpty(text) ? null : Scalar(text);

    /// <summary>Text that cannot end a comment, or change how an editor shows the line.</summary>
    public static string OneLine(string text) =>
        string.Join(
            ' ',
            string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : " "))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var rune in text.EnumerateRunes())
        {
            quoted.Append(
                rune.Value switch
                {
                    '"' or '\\' => $"\\{rune}",
                    '\n' => "\\n",
                    '\t' => "\\t",
                    _ when IsPrintable(rune) => rune.ToString(),
                    _ => "\\U" + rune.Value.ToString("X8", CultureInfo.InvariantCulture),
                }
            );
        }

        return quoted.Append('"').ToString();
    }

    private static bool IsPrintable(Rune rune) =>
        rune != Rune.ReplacementChar
        && Rune.GetUnicodeCategory(rune)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.OtherNotAssigned
            );

    [GeneratedRegex(@"\A\p{L}[\p{L}\p{M}\p{N}._/+-]*( [\p{L}\p{M}\p{N}._/+-]+)*\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"\A[0-9]([0-9A-Za-z.%/+-]|:(?=[0-9]))*( [0-9A-Za-z./]+)*\z")]
    private static partial Regex Figure();

    [GeneratedRegex(
        @"\A(y|n|yes|no|on|off|true|false|null|e[+-]?[0-9]+)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Keyword();
}
