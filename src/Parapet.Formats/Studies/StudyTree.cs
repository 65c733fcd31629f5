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
        var broken = false;
        var values = 0L;
        foreach (var file in yaml)
        {
            var documents = problems.Try(() => Documents(file, problems, ref values));
            broken |= documents is null;
            foreach (var document in documents ?? [])
            {
                Merge(root, document, problems, Sharing.Sections);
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

    private static void Merge(Node into, Node from, Problems problems, Sharing sharing)
    {
        if (from.IsRefused)
        {
            into.Spoil();
        }

        var isShared = sharing != Sharing.None;
        foreach (var entry in from.Entries)
        {
            var first = into[entry.Key];
            if (first is null || (isShared && first.Kind == NodeKind.Empty))
            {
                into.Put(entry.Key, entry.KeyPlace, entry);
            }
            else if (isShared && AreBoth(NodeKind.Map, first, entry))
            {
                Merge(first, entry, problems, SharingWithin(entry.Key, sharing));
            }
            else if (isShared && AreBoth(NodeKind.List, first, entry))
            {
                AppendUnlisted(first, entry);
            }
            else if (sharing == Sharing.Everything && IsListAndText(first, entry))
            {
                into.Put(first.Key, first.KeyPlace, Joined(first, entry, problems));
            }
            else if (!MayStandTwice(first, entry, sharing))
            {
                problems.Add(
                    entry.KeyPlace,
                    $"duplicate key {Words.Quote(first.Path)}, first given at {first.KeyPlace}; keep one"
                );
                first.Spoil();
            }
        }
    }

    private static bool AreBoth(NodeKind kind, Node first, Node second) =>
        first.Kind == kind && (second.Kind == kind || second.Kind == NodeKind.Empty);

    private static Sharing SharingWithin(string key, Sharing outer) =>
        outer switch
        {
            Sharing.Sections when key is "plant" or "areas" => Sharing.Entries,
            Sharing.Sections when key is "equipment" or "permits" => Sharing.Everything,
            Sharing.Everything => Sharing.Everything,
            _ => Sharing.None,
        };

    private static bool IsListAndText(Node first, Node second) =>
        (first.Kind, second.Kind) is (NodeKind.List, NodeKind.Text) or (NodeKind.Text, NodeKind.List);

    // Each file may state the format and the time zone, and give a name of its own.
    private static bool MayStandTwice(Node first, Node second, Sharing sharing)
    {
        var isSameText = first.Kind == NodeKind.Text && second.Kind == NodeKind.Text && first.Text == second.Text;
        return sharing switch
        {
            Sharing.Sections => isSameText || second is { Kind: NodeKind.Text, Key: "name" },
            Sharing.Everything => isSameText,
            _ => false,
        };
    }

    private static Node Joined(Node first, Node second, Problems problems)
    {
        var list = new Node(NodeKind.List, first.Place, problems);
        AppendUnlisted(list, first.Copy());
        AppendUnlisted(list, second.Copy());
        return list;
    }

    private static void AppendUnlisted(Node list, Node more)
    {
        var listed = list.AsTexts().ToHashSet();
        foreach (var item in more.Items)
        {
            if (item.Kind != NodeKind.Text || !listed.Contains(item.Text))
            {
                list.Append(item);
            }
        }
    }

    /// <summary>What several files may add to, within a map.</summary>
    private enum Sharing
    {
        /// <summary>Each entry is defined once.</summary>
        None,

        /// <summary>The sections of the study.</summary>
        Sections,

        /// <summary>The entries, such as the plant's units, but nothing inside those.</summary>
        Entries,

        /// <summary>
        /// Every map and list, so that a file written by hand can add to imported equipment and permits.
        /// </summary>
        Everything,
    }
}
