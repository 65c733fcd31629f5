using System.Text;

namespace Parapet.Core.Scenarios.Model;

/// <summary>
/// Compares tags as people write them: LT-101, LT 101 and lt101 are one item. To take two items for one errs on the
/// safe side.
/// </summary>
internal sealed class TagSet
{
    private readonly HashSet<string> plain = [];

    public TagSet(IEnumerable<string> tags)
    {
        foreach (var tag in tags)
        {
            plain.Add(PlainForm(tag));
        }
    }

    public bool Contains(string tag) => plain.Count > 0 && plain.Contains(PlainForm(tag));

    public bool Overlaps(IEnumerable<string> tags) => tags.Any(Contains);

    /// <summary>Those of the tags that are in this set, as they are spelt there.</summary>
    public List<string> Among(IEnumerable<string> tags) => [.. tags.Where(Contains).Distinct()];

    /// <summary>What is left of a tag without its case and its separators.</summary>
    public static string PlainForm(string tag)
    {
        var letters = new StringBuilder(tag.Length);
        foreach (var letter in tag)
        {
            var isSeparator = letter is '_' or '-' or (>= '‐' and <= '―') || char.IsWhiteSpace(letter);
            if (!isSeparator)
            {
                letters.Append(char.ToUpperInvariant(letter));
            }
        }

        return letters.ToString();
    }
}
