using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml.Editing;

namespace Parapet.Workspace.Edits;

/// <summary>Finds a name where it is defined and wherever it is used, by <see cref="NameUses"/>.</summary>
internal sealed class Renaming
{
    private readonly string oldName;
    private readonly string newName;
    private readonly List<NameUse> uses;

    // Nothing refers to such a name, as that of a metric, so only its own key changes.
    private readonly HashSet<SyntaxNode> ownKeys = [];

    /// <exception cref="FormatException">The new name is empty, or is taken.</exception>
    public Renaming(Rename rename, IReadOnlyCollection<YamlFile> files)
    {
        newName = Names.Canonical(rename.NewName);
        var steps = rename.Path.Steps;
        var parents = PathInFile.Find(files, [.. steps.SkipLast(1)]).Select(parent => parent.Value?.Resolved).ToList();
        var value = PathInFile.Find(files, steps)[0].Value?.Resolved;

        // The name is the last key of the path, unless the path leads to a tag or an area that is only ever listed.
        var keys = KeysOnTheWay(files, steps);
        var keyUse = parents[0] is CollectionSyntax { IsMap: true }
            ? UseAt([.. keys[..^1], NameUse.KeyStep], true)
            : null;
        var valueUse = keyUse is null && value is ScalarSyntax ? UseAt(keys, isKey: false) : null;
        oldName = valueUse is null ? steps[^1] : ((ScalarSyntax)value!).Text;
        var kind = (keyUse ?? valueUse)?.Kind;
        uses = [.. NameUses.All.Where(use => use.Kind == kind)];
        if (kind is null)
        {
            FindOwnKeys(parents);
        }

        if (newName.Length == 0 || files.Any(file => TextsIn(file).Any(IsNewName)))
        {
            throw new FormatException($"{Words.Quote(newName)} is empty or is in use; choose another name");
        }
    }

    /// <summary>The splices that rename it in one file, the last first.</summary>
    public List<Splice> SplicesIn(YamlFile file)
    {
        var renamed = new Dictionary<ScalarSyntax, string>();
        foreach (var text in TextsIn(file))
        {
            var changed = Replace(text.Scalar.Text, text.Form);
            if (changed != text.Scalar.Text)
            {
                renamed[text.Scalar] = changed;
            }
        }

        return
        [
            .. renamed
                .OrderByDescending(each => each.Key.Start)
                .Select(each =>
                    Splice.Replace(file.Source, each.Key.ContentStart, each.Key.End, ValueWriter.Scalar(each.Value))
                ),
        ];
    }

    private static NameUse? UseAt(IReadOnlyList<string> keys, bool isKey) =>
        NameUses.All.FirstOrDefault(use => use.Form == NameForm.Whole && use.Matches(keys, isKey));

    private static List<string> KeysOnTheWay(IReadOnlyCollection<YamlFile> files, IReadOnlyList<string> steps)
    {
        var keys = new List<string>();
        for (var depth = 0; depth < steps.Count; depth++)
        {
            if (PathInFile.Find(files, [.. steps.Take(depth)])[0].Value?.Resolved is CollectionSyntax { IsMap: true })
            {
                keys.Add(steps[depth]);
            }
        }

        return keys;
    }

    private void FindOwnKeys(List<SyntaxNode?> parents)
    {
        foreach (var member in parents.OfType<CollectionSyntax>().SelectMany(parent => parent.Expanded()))
        {
            if (member.Key is null)
            {
                throw new FormatException("there is no name here that could be changed");
            }

            ownKeys.Add(member.Key.Resolved);
        }
    }

    private bool IsNewName(NamingText text) => text.Form == NameForm.Whole && text.Scalar.Text == newName;

    private string Replace(string text, NameForm form)
    {
        var name = Regex.Escape(oldName);
        var pattern = form switch
        {
            NameForm.Whole => $@"\A{name}\z",
            NameForm.FirstWord => $@"\A{name}(?=[ .]|\z)",
            _ => $@"(?<=\A|[ (]){name}(?=[ )]|\z)",
        };
        return Regex.Replace(text, pattern, _ => newName);
    }

    private List<NamingText> TextsIn(YamlFile file)
    {
        var found = new List<NamingText>();
        foreach (var root in file.Roots)
        {
            Collect(root, [], found);
        }

        return found;
    }

    // Aliases are followed, since what a text names depends on where it is used.
    private void Collect(SyntaxNode node, List<string> keys, List<NamingText> found)
    {
        if (node.Resolved is not CollectionSyntax collection)
        {
            Note(node, keys, isKey: false, found);
            return;
        }

        foreach (var member in collection.Expanded())
        {
            if (member is { Key: { } key, Name: { } name })
            {
                Note(key, [.. keys, NameUse.KeyStep], isKey: true, found);
                Collect(member.Value, [.. keys, name], found);
            }
            else
            {
                Collect(member.Value, keys, found);
            }
        }
    }

    private void Note(SyntaxNode node, List<string> keys, bool isKey, List<NamingText> found)
    {
        if (node.Resolved is not ScalarSyntax scalar)
        {
            return;
        }

        if (isKey && ownKeys.Contains(scalar))
        {
            found.Add(new NamingText(scalar, NameForm.Whole));
        }

        found.AddRange(uses.Where(use => use.Matches(keys, isKey)).Select(use => new NamingText(scalar, use.Form)));
    }

    /// <summary>A key or a value that holds names of the kind that is being renamed.</summary>
    private sealed record NamingText(ScalarSyntax Scalar, NameForm Form);
}
