using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Comparing;

/// <summary>An input that differs between two versions of a study. Null stands for absent.</summary>
internal sealed record InputChange(string Path, string? Old, string? New)
{
    private const int HashShown = 12;

    /// <summary>
    /// The differences in the YAML, whatever its layout and order of keys, and in the files that it names.
    /// </summary>
    public static List<InputChange> Between(OpenStudy old, OpenStudy @new)
    {
        var changes = new List<InputChange>();
        Compare(old.Tree, @new.Tree, changes);

        var yaml = old.YamlFiles.ToHashSet();
        foreach (var (path, before) in old.Inputs)
        {
            if (!yaml.Contains(before) && @new.Inputs.TryGetValue(path, out var after) && before.Sha256 != after.Sha256)
            {
                changes.Add(new InputChange(path, HashOf(before), HashOf(after)));
            }
        }

        return changes;
    }

    private static string HashOf(InputFile file) => $"SHA-256 {file.Sha256[..HashShown]}";

    private static void Compare(Node? old, Node? @new, List<InputChange> changes)
    {
        if (old?.Kind == NodeKind.Map && @new?.Kind == NodeKind.Map)
        {
            foreach (var key in @new.Entries.Concat(old.Entries).Select(entry => entry.Key).Distinct())
            {
                Compare(old[key], @new[key], changes);
            }
        }
        else if (old?.Kind == NodeKind.List && @new?.Kind == NodeKind.List && old.Items.Count == @new.Items.Count)
        {
            for (var index = 0; index < old.Items.Count; index++)
            {
                Compare(old.Items[index], @new.Items[index], changes);
            }
        }
        else if (Show(old) != Show(@new))
        {
            changes.Add(new InputChange((@new ?? old)?.Path ?? "", Show(old), Show(@new)));
        }
    }

    private static string? Show(Node? node) =>
        node?.Kind switch
        {
            NodeKind.Map => "{" + string.Join(", ", node.Entries.Select(entry => $"{entry.Key}: {Show(entry)}")) + "}",
            NodeKind.List => "[" + string.Join(", ", node.Items.Select(Show)) + "]",
            _ => node?.Text,
        };
}
