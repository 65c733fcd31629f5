using System.Text;

namespace Parapet.Formats.Text;

/// <summary>Makes names that look the same compare the same.</summary>
internal static class Names
{
    /// <summary>Trimmed, with accents composed, no-break spaces made plain and invisible marks dropped.</summary>
    public static string Canonical(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value is not (0x200B or 0xFEFF or 0xAD or 0xFFFE))
            {
                plain.Append(rune.Value is 0xA0 or 0x202F or 0x2007 ? " " : rune.ToString());
            }
        }

        return plain.ToString().Normalize().Trim();
    }
}
