using System.Text;
using System.Xml;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Gives things names that the format allows: XML names with no dot and no stray hyphen, each used once whatever its
/// case.
/// </summary>
internal sealed class LegalNames
{
    private readonly Dictionary<string, int> taken = new(StringComparer.OrdinalIgnoreCase);

    public string Take(string wanted)
    {
        var name = new StringBuilder();
        foreach (var c in wanted)
        {
            if (c is not ('.' or '-') && XmlConvert.IsNCNameChar(c))
            {
                name.Append(c);
            }
            else if (name.Length > 0 && name[^1] != '-')
            {
                name.Append('-');
            }
        }

        var stem = name.ToString().TrimEnd('-');
        stem = stem.Length > 0 && XmlConvert.IsStartNCNameChar(stem[0]) ? stem : $"_{stem}";
        var unique = stem;
        while (!taken.TryAdd(unique, 1))
        {
            unique = $"{stem}-{++taken[stem]}";
        }

        return unique;
    }
}
