using Parapet.Formats.Tables;

namespace Parapet.Formats.Drafts;

/// <summary>
/// Compares the names that other programs give to things, whatever their case, width, spaces and punctuation.
/// </summary>
internal static class ForeignNames
{
    /// <summary>The letters and digits alone, in lower case: "Last-Test Date" is "lasttestdate".</summary>
    public static string Fold(string text) => HeaderText.Key(text);

    /// <summary>Whether folded text holds any of the words, which are given with spaces between them.</summary>
    public static bool Mentions(this string folded, string words)
    {
        foreach (var word in words.AsSpan().Split(' '))
        {
            if (folded.AsSpan().Contains(words.AsSpan(word), StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
