using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Lists;

/// <summary>What the other files of a study already define. An import spells its names as they do.</summary>
internal sealed class NeighbourFiles(IReadOnlyList<InputFile> files)
{
    private readonly List<Node> roots = [.. files.Select(RootOf).OfType<Node>()];

    /// <summary>The entries of a section, from all the files.</summary>
    public IEnumerable<Node> Entries(string section) => roots.SelectMany(root => root.EntriesOf(section));

    public IEnumerable<Node> Items(string section) => roots.SelectMany(root => root.ItemsOf(section));

    private static Node? RootOf(InputFile file)
    {
        try
        {
            return YamlReader.Read(file.ReadText(), file.Name, new Problems());
        }
        catch (Exception error) when (error is InputException or LimitException)
        {
            // A broken neighbour is for 'parapet check' to report.
            return null;
        }
    }
}
