using System.Globalization;
using System.Text;

namespace Parapet.Reports.Rendering;

/// <summary>Text as a terminal or a document can safely show it.</summary>
internal static class PlainText
{
    /// <summary>
    /// Replaces control codes and direction overrides, with which a name could rewrite the verdict beside it.
    /// </summary>
    public static string Printable(string text, bool keepLines = false)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            printable.Append(
                rune.Value switch
                {
                    '\n' when keepLines => "\n",
                    '\n' or '\r' or '\t' => " ",
                    < ' '
                    or (>= 0x7F and <= 0x9F)
                    or (>= 0x202A and <= 0x202E)
                    or (>= 0x2066 and <= 0x2069)
                    or 0xFFFE
                    or 0xFFFF => "\uFFFD",
                    _ => rune.ToString(),
                }
            );
        }

        return printable.ToString();
    }

    /// <summary>The columns that it takes: two for East Asian characters, none for combining marks.</summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width += rune.Value switch
            {
                < 0x300 => 1,
                (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF00 and <= 0xFF60) or >= 0x1F300 => 2,
                _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark ? 0 : 1,
            };
        }

        return width;
    }

    /// <summary>Breaks at spaces into lines of at most this width. A longer word keeps a line to itself.</summary>
    public static IReadOnlyList<string> Wrap(string text, int width)
    {
        if (Width(text) <= width)
        {
            return [text];
        }

        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width(lines[^1]) + 1 + Width(word) <= width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.Count > 0 ? lines : [""];
    }
}
