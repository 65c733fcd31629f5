using System.Globalization;
using Parapet.Formats.Yaml.Editing;

namespace Parapet.Workspace.Edits;

/// <summary>A path as one document of a study has it. Files can share a list, so its indices may be its own.</summary>
/// <param name="File">The file.</param>
/// <param name="Document">Which of its documents, from 0.</param>
/// <param name="Steps">The path within that document.</param>
/// <param name="Value">What is written there; null if the path leads past what is written.</param>
internal sealed record PathInFile(YamlFile File, int Document, IReadOnlyList<string> Steps, SyntaxNode? Value)
{
    /// <summary>Each document that has the path. If none has, the one document in which it should be added.</summary>
    public static List<PathInFile> Find(IEnumerable<YamlFile> files, IReadOnlyList<string> path)
    {
        var holders = Roots(files).ToList();
        for (var depth = 0; depth < path.Count && holders.Count > 0; depth++)
        {
            var lists = holders.FindAll(holder => holder.Value?.Resolved is CollectionSyntax { IsMap: false });
            var deeper = lists.Count > 0 ? ItemAt(lists, path[depth]) : EntriesAt(holders, path[depth]);
            if (deeper.Count == 0)
            {
                return [holders[0] with { Steps = [.. holders[0].Steps, .. path.Skip(depth)], Value = null }];
            }

            holders = deeper;
        }

        return holders;
    }

    private static IEnumerable<PathInFile> Roots(IEnumerable<YamlFile> files)
    {
        foreach (var file in files)
        {
            for (var document = 0; document < file.Roots.Count; document++)
            {
                if (file.Roots[document] is CollectionSyntax { IsMap: true } root)
                {
                    yield return new PathInFile(file, document, [], root);
                }
            }
        }
    }

    private static List<PathInFile> EntriesAt(List<PathInFile> maps, string key)
    {
        var entries = new List<PathInFile>();
        foreach (var map in maps)
        {
            if (map.Value?.Resolved is CollectionSyntax written && YamlEditor.Find(written, key) is { } entry)
            {
                entries.Add(map.Then(key, entry.Value));
            }
        }

        return entries;
    }

    // The reader joins the lists of several files, and counts once a name that an earlier file has listed.
    private static List<PathInFile> ItemAt(List<PathInFile> lists, string step)
    {
        var items = new List<List<PathInFile>>();
        var listed = new Dictionary<string, List<PathInFile>>();
        var lastCount = 0;
        foreach (var list in lists)
        {
            var earlier = new Dictionary<string, List<PathInFile>>(listed);
            lastCount = 0;
            foreach (var value in list.Value?.Resolved.Children ?? [])
            {
                var item = list.Then(Index(lastCount++), value);
                var text = (value.Resolved as ScalarSyntax)?.Text;
                if (text is not null && earlier.TryGetValue(text, out var twins))
                {
                    twins.Add(item);
                    continue;
                }

                items.Add([item]);
                if (text is not null)
                {
                    listed.TryAdd(text, items[^1]);
                }
            }
        }

        var index = YamlEditor.IndexIn(items.Count, step);
        return index < items.Count ? items[index] : [lists[^1].Then(Index(lastCount), null)];
    }

    private static string Index(int index) => index.ToString(CultureInfo.InvariantCulture);

    private PathInFile Then(string step, SyntaxNode? value) => this with { Steps = [.. Steps, step], Value = value };
}
