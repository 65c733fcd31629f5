using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Imports;

internal enum RevisionKind
{
    Added,
    Changed,
    Removed,
}

/// <summary>
/// One thing that a revised sheet changed in the study. Values are YAML, and null where there is none.
/// </summary>
internal sealed record RevisedValue(RevisionKind Change, string Path, string? Before, string? After);

/// <summary>
/// A merge of three versions: what the last import wrote, what the file holds now, and what the revised sheet gives.
/// The sheet's changes are made wherever the user made none. Where both did, the user's stands, with a warning.
/// </summary>
internal sealed class RevisionMerge(Notes notes)
{
    public List<StudyEdit> Edits { get; } = [];

    public List<RevisedValue> Changes { get; } = [];

    public void Merge(Node imported, Node current, Node revised) => MergeKeys([], imported, current, revised);

    private static bool IsNothing(Node? node) => node is null || node.Kind == NodeKind.Empty;

    private static bool AreEqual(Node? first, Node? second)
    {
        if (first is null || second is null)
        {
            return first is null && second is null;
        }

        if (first.Kind != second.Kind)
        {
            return false;
        }

        return first.Kind switch
        {
            NodeKind.Map => first.Entries.Count == second.Entries.Count
                && first.Entries.All(entry => AreEqual(entry, second[entry.Key])),
            NodeKind.List => first.Items.Count == second.Items.Count
                && first.Items.Zip(second.Items, AreEqual).All(same => same),
            _ => first.Text == second.Text,
        };
    }

    private static string? YamlOf(Node? node) =>
        node?.Kind switch
        {
            null => null,
            NodeKind.Empty => "null",
            NodeKind.Map => $"{{{string.Join(", ", node.Entries.Select(YamlOfEntry))}}}",
            NodeKind.List => $"[{string.Join(", ", node.Items.Select(YamlOf))}]",
            _ => YamlText.Value(node.Text),
        };

    private static string YamlOfEntry(Node entry) => $"{YamlText.Scalar(entry.Key)}: {YamlOf(entry)}";

    private static string Shown(Node? node) => YamlOf(node) is { } yaml ? Words.Quote(yaml) : "nothing";

    // Half of a device, a permit or a cause means nothing, so these go or stay as a whole.
    private static bool IsWhole(List<string> path) =>
        path.Count == 2 || (path.Count > 2 && path[^2] is "causes" or "subsystems");

    private static bool IsMap(Node? node) => IsNothing(node) || node?.Kind == NodeKind.Map;

    // The order of tags ties them to channels, and two tests of one plan must not both survive.
    private static bool IsSet(List<string> path, params Node?[] versions) =>
        versions.All(node => IsNothing(node) || node?.Kind == NodeKind.List)
        && path[^1] is not ("tests" or "channels")
        && !(path[^1] == "tags" && path[0] == "functions");

    private void MergeKeys(List<string> path, Node? imported, Node current, Node? revised)
    {
        var keys = (revised?.Entries ?? []).Concat(imported?.Entries ?? []).Select(entry => entry.Key).Distinct();
        foreach (var key in keys)
        {
            Merge([.. path, key], imported?[key], current[key], revised?[key]);
        }
    }

    private void Merge(List<string> path, Node? imported, Node? current, Node? revised)
    {
        if (AreEqual(current, revised))
        {
            return;
        }

        var goesWhole = revised is null && (IsWhole(path) || (AreEqual(imported, current) && path.Count > 1));
        if (current is { Kind: NodeKind.Map } && IsMap(imported) && IsMap(revised) && !goesWhole)
        {
            MergeKeys(path, imported, current, revised);
        }
        else if (AreEqual(imported, current))
        {
            Set(path, current, YamlOf(revised));
        }
        else if (IsSet(path, imported, current, revised))
        {
            MergeSets(path, imported, current, revised);
        }
        else if (
            imported is { Kind: NodeKind.List }
            && current is { Kind: NodeKind.List }
            && revised is { Kind: NodeKind.List }
            && imported.Items.Count == revised.Items.Count
            && current.Items.Count >= revised.Items.Count
        )
        {
            for (var i = 0; i < revised.Items.Count; i++)
            {
                Merge([.. path, $"{i}"], imported.Items[i], current.Items[i], revised.Items[i]);
            }
        }
        else
        {
            KeepEdit(path, imported, current, revised);
        }
    }

    private void MergeSets(List<string> path, Node? imported, Node? current, Node? revised)
    {
        List<string> Items(Node? list) => [.. (list?.Items ?? []).Select(YamlOf).OfType<string>()];
        var before = Items(imported);
        var after = Items(revised);
        var now = Items(current);
        var dropped = before.Except(after).ToHashSet();
        List<string> merged = [.. now.Where(item => !dropped.Contains(item)).Union(after.Except(before))];
        if (!merged.SequenceEqual(now))
        {
            Set(path, current, $"[{string.Join(", ", merged)}]");
        }

        // An item that the user changed looks like one that they took out and one that they added.
        if (before.Except(now).ToList() is { Count: > 0 } takenOut)
        {
            var message =
                $"{Words.FirstFew(takenOut)} of the last import was changed or taken out by hand, and stays so.";
            notes.Warn(
                takenOut.Exists(dropped.Contains) ? "import-conflict" : "differs-from-sheet",
                string.Join('.', path),
                message,
                current?.Place ?? default
            );
        }
    }

    private void KeepEdit(List<string> path, Node? imported, Node? current, Node? revised)
    {
        var subject = string.Join('.', path);
        var place = current?.KeyPlace ?? default;
        if (AreEqual(imported, revised))
        {
            notes.Warn(
                "differs-from-sheet",
                subject,
                $"It was edited by hand to {Shown(current)}, which is kept. The sheet has {Shown(revised)}.",
                place
            );
        }
        else if (revised is null)
        {
            notes.Warn(
                "import-conflict",
                subject,
                "The sheet no longer has it, but it was edited by hand, and so is kept. Remove it if it is gone.",
                place
            );
        }
        else
        {
            notes.Warn(
                "import-conflict",
                subject,
                $"The sheet now has {Shown(revised)}, but it was edited by hand to {Shown(current)}, which is kept. "
                    + "Settle which is right.",
                place
            );
        }
    }

    private void Set(List<string> path, Node? current, string? yaml)
    {
        var at = new StudyPath(path);
        Edits.Add(yaml is null ? new RemoveValue(at) : new SetValue(at, yaml));
        var kind = current is null ? RevisionKind.Added : RevisionKind.Changed;
        Changes.Add(new RevisedValue(yaml is null ? RevisionKind.Removed : kind, at.ToString(), YamlOf(current), yaml));
    }
}
