using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>Merges a study's YAML files into one tree, and applies the settings of the run.</summary>
internal static class StudyTree
{
    public static Node Read(StudyFiles files, IReadOnlyList<Setting> settings, Problems problems)
    {
        var yaml = files.OpenYaml();
        var root = new Node(NodeKind.Map, new Place(yaml[0].Name), problems);
        var (broken, values) = (false, 0L);
        foreach (var file in yaml)
        {
            var documents = problems.Try(() => Documents(file, problems, ref values));
            broken |= documents is null;
            foreach (var document in documents ?? [])
            {
                Merge(root, document, problems, level: 0);
            }
        }

        // With a file unread, each reference into it would be a false alarm.
        if (broken)
        {
            problems.ThrowIfAny();
        }

        foreach (var setting in settings)
        {
            setting.Apply(root, problems);
        }

        return root.Entries.Count > 0
            ? root
            : throw new InputException(
                root.Place,
                "the study is empty; 'parapet new function' writes one to start from"
            );
    }

    private static IReadOnlyList<Node> Documents(InputFile file, Problems problems, ref long values)
    {
        var reader = Path.GetExtension(file.Name).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" or ".XLSX" or ".XLS" => "'parapet fmeda' reads a worksheet, and 'parapet import' a list",
            ".XML" => "'parapet fta' reads an Open-PSA model, and 'parapet import' a DEXPI drawing",
            _ => null,
        };
        if (reader is not null)
        {
            throw new InputException(new Place(file.Name), $"a study is a YAML file; {reader}");
        }

        var documents = YamlReader.ReadDocuments(file.ReadText(), file.Name, problems, ref values);
        return documents.FirstOrDefault(document => document.Kind is NodeKind.Text or NodeKind.List) is { } stray
            ? throw new InputException(
                stray.Place,
                "this is not a study, which has keys such as devices, functions, plant and permits"
            )
            : documents;
    }

    // Files share sections, areas and the parts of the plant. Anything below those is defined once.
    private static void Merge(Node into, Node from, Problems problems, int level)
    {
        foreach (var entry in from.Entries)
        {
            var first = into[entry.Key];
            var shared = level == 0 || (level == 1 && into.Key is "plant" or "areas");
            if (first is null || (shared && first.Kind == NodeKind.Empty))
            {
                into.Put(entry.Key, entry.KeyPlace, entry);
            }
            else if (shared && first.Kind == NodeKind.Map && entry.Kind is NodeKind.Map or NodeKind.Empty)
            {
                Merge(first, entry, problems, level + 1);
            }
            else if (shared && first.Kind == NodeKind.List && entry.Kind is NodeKind.List or NodeKind.Empty)
            {
                var listed = first.AsTexts().ToHashSet();
                entry
                    .Items.Where(item => item.Kind != NodeKind.Text || !listed.Contains(item.Text))
                    .ToList()
                    .ForEach(first.Append);
            }
            else if (!(level == 0 && entry.Kind == NodeKind.Text && (entry.Text == first.Text || entry.Key == "name")))
            {
                problems.Add(
                    entry.KeyPlace,
                    $"duplicate key {Words.Quote(first.Path)}, first given at {first.KeyPlace}; keep one"
                );
            }
        }
    }
}
