using System.Globalization;
using System.Text;
using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Hands out tags as a plant needs them: each used once, and with no spaces or brackets, since events are written "TAG
/// mode".
/// </summary>
internal sealed class TagBook(Notes notes)
{
    private const int Longest = 80;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> repeats = new(StringComparer.OrdinalIgnoreCase);

    public static string WithoutSpaces(string text) => string.Concat(text.Split((char[]?)null));

    /// <summary>The tag for an item that the drawing names. A change beyond its spaces is a warning.</summary>
    public string Take(string drawn, DrawingItem item)
    {
        var tag = MakeUp(drawn);
        if (tag != WithoutSpaces(drawn))
        {
            var why = tag == Clean(drawn) ? "which a tag cannot hold" : "and so is something else";
            notes.Warn(
                DrawingWarning.Renamed,
                tag,
                $"It is tagged {Words.Quote(drawn)} on the drawing ({item.Origin}), {why}."
            );
        }

        return tag;
    }

    /// <summary>A free tag for something that has none of its own.</summary>
    public string MakeUp(string name)
    {
        var stem = Clean(name);
        var tag = stem;
        while (!taken.Add(tag))
        {
            repeats[stem] = repeats.GetValueOrDefault(stem, 1) + 1;
            tag = FormattableString.Invariant($"{stem}-{repeats[stem]}");
        }

        return tag;
    }

    private static string Clean(string name)
    {
        var kept = name.EnumerateRunes()
            .Where(rune => !Rune.IsWhiteSpace(rune))
            .Take(Longest)
            .Select(rune => IsAllowed(rune) ? rune.ToString() : "-");
        return string.Concat(kept).Trim('-').Normalize() is { Length: > 0 } tag and not "<<" ? tag : "untagged";
    }

    private static bool IsAllowed(Rune rune) =>
        rune.Value is not ('(' or ')' or '[' or ']' or '{' or '}' or 0xFFFD)
        && Rune.GetUnicodeCategory(rune)
            is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned);
}
