using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>An input that differs between two versions of a study. Null stands for absent.</summary>
internal sealed record Edit(string Path, string? Old, string? New)
{
    private const int HashShown = 12;

    /// <summary>
    /// The differences in the YAML, whatever its layout and order of keys, and in the files that it names.
    /// </summary>
    public static IReadOnlyList<Edit> Between(StudyFiles old, StudyFiles @new, IReadOnlyList<Setting> newSettings)
    {
        var (before, after) = (
            StudyTree.Read(old, [], new Problems()),
            StudyTree.Read(@new, newSettings, new Problems())
        );
        var yaml = old.OpenYaml().ToHashSet();
        var sheets = old
            .Opened.Keys.Intersect(@new.Opened.Keys)
            .Where(name => !yaml.Contains(old.Opened[name]))
            .Select(name => new Edit(name, Hash(old, name), Hash(@new, name)));
        return [.. Between(before, after), .. sheets.Where(edit => edit.Old != edit.New)];
    }

    private static string Hash(StudyFiles files, string name) => $"SHA-256 {files.Opened[name].Sha256[..HashShown]}";

    private static IEnumerable<Edit> Between(Node? old, Node? @new) =>
        (old?.Kind, @new?.Kind) switch
        {
            (NodeKind.Map, NodeKind.Map) => @new!
                .Entries.Concat(old!.Entries)
                .Select(entry => entry.Key)
                .Distinct()
                .SelectMany(key => Between(old[key], @new[key])),
            (NodeKind.List, NodeKind.List) when old!.Items.Count == @new!.Items.Count => old
                .Items.Zip(@new.Items, Between)
                .SelectMany(edits => edits),
            _ => (Show(old), Show(@new)) is var (was, now) && was != now
                ? [new Edit((@new ?? old)?.Path ?? "", was, now)]
                : [],
        };

    private static string? Show(Node? node) =>
        node?.Kind switch
        {
            NodeKind.Map => $"{{{string.Join(", ", node.Entries.Select(entry => $"{entry.Key}: {Show(entry)}"))}}}",
            NodeKind.List => $"[{string.Join(", ", node.Items.Select(Show))}]",
            _ => node?.Text,
        };
}
