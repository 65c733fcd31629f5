using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Parapet.Formats.Yaml.Editing;
using Parapet.Workspace.Diagnosing;

namespace Parapet.Workspace.Edits;

/// <summary>Makes edits in a study's files, each in the file that holds its path.</summary>
internal sealed class StudyEditor
{
    private readonly StudyFiles before;
    private readonly OrderedDictionary<string, YamlFile> yaml = [];
    private readonly List<FileSplices> made = [];

    public StudyEditor(StudyFiles files)
    {
        before = files;
        foreach (var file in files.OpenYaml())
        {
            yaml[file.Name] = YamlFile.Of(file);
        }
    }

    public IReadOnlyList<FileSplices> Made => made;

    /// <summary>The files as the edits have left them.</summary>
    public StudyFiles Files =>
        before.With(made.Select(edit => edit.File).Distinct().Select(name => yaml[name].ToInputFile()));

    /// <exception cref="InputException">The edit cannot be made.</exception>
    public void Make(StudyEdit edit)
    {
        try
        {
            var found = PathInFile.Find(yaml.Values, edit.Path.Steps);
            if (found.Count == 0 || edit.Path.Steps.Count == 0)
            {
                throw new FormatException(
                    "an edit needs a path, and a study with at least one key, such as 'parapet: 1'"
                );
            }

            Make(edit, found);
        }
        catch (FormatException error)
        {
            throw new InputException($"{edit.Path}: {error.Message}");
        }
    }

    private static SyntaxNode Parse(string value)
    {
        var documents = SyntaxParser.Parse(new SourceText(value), "the new value");
        return documents.Count == 1 ? documents[0] : throw new FormatException("write one value");
    }

    private static bool HasFixedKeys(IReadOnlyList<string> path)
    {
        IEnumerable<Shape> shapes = [StudyReader.Shape];
        foreach (var step in path)
        {
            shapes = [.. shapes.SelectMany(shape => shape.Under(step))];
        }

        return shapes.SelectMany(shape => shape.Alternatives()).Any(shape => shape is Shape.Map);
    }

    private void Make(StudyEdit edit, List<PathInFile> found)
    {
        switch (edit)
        {
            case SetValue set:
                // A section that several files share is set as a whole, so only one of them keeps it.
                RemoveEach(found[1..]);
                Edit(found[0], editor => editor.Set(found[0].Steps, Parse(set.Yaml)));
                break;
            case AddItem add:
                Edit(found[^1], editor => editor.Append(found[^1].Steps, Parse(add.Yaml)));
                break;
            case RemoveValue:
                RemoveEach(found);
                break;
            case Rename rename when found[0].Value is not null && !HasFixedKeys([.. rename.Path.Steps.SkipLast(1)]):
                RenameEverywhere(rename);
                break;
            default:
                throw new FormatException("there is no name here that could be changed");
        }
    }

    // The last goes first, so that the indices of the others still hold.
    private void RemoveEach(List<PathInFile> paths)
    {
        foreach (var path in Enumerable.Reverse(paths))
        {
            Edit(path, editor => editor.Remove(path.Steps));
        }
    }

    private void Edit(PathInFile path, Action<YamlEditor> edit)
    {
        var editor = new YamlEditor(yaml[path.File.Name], path.Document, HasFixedKeys);
        edit(editor);
        Keep(editor.File, editor.Made);
    }

    private void Keep(YamlFile file, IReadOnlyList<Splice> splices)
    {
        yaml[file.Name] = file;
        made.Add(new FileSplices(file.Name, splices));
    }

    private void RenameEverywhere(Rename rename)
    {
        var renaming = new Renaming(rename, yaml.Values);
        var sound = StudyReading.Of(Files, []).Diagnostics;
        foreach (var file in yaml.Values.ToList())
        {
            var splices = renaming.SplicesIn(file);
            Keep(file.With(splices), splices);
        }

        // A use that stands in a worksheet, or a name that a condition cannot hold, shows as a new fault.
        var renamed = StudyReading.Of(Files, []).Diagnostics;
        if (renamed.Problems.Count > sound.Problems.Count)
        {
            throw new FormatException(
                $"the new name would break the study: {renamed.Problems.Except(sound.Problems).First()}"
            );
        }

        var knownCodes = sound.Warnings.CountBy(warning => warning.Code).ToDictionary();
        foreach (var alike in renamed.Warnings.GroupBy(warning => warning.Code))
        {
            if (alike.Count() > knownCodes.GetValueOrDefault(alike.Key))
            {
                throw new FormatException($"the new name would lose a use of the old one: {alike.Last().Message}");
            }
        }
    }
}
