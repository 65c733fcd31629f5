using Parapet.Formats.Studies;
using Parapet.Formats.Yaml.Editing;

namespace Parapet.Workspace.Edits;

/// <summary>What one edit did to one file: splices, each on the text that the one before it left.</summary>
internal sealed record FileSplices(string File, IReadOnlyList<Splice> Splices)
{
    /// <summary>The files as they were before these edits.</summary>
    public static StudyFiles Undo(StudyFiles files, IReadOnlyList<FileSplices> edits)
    {
        var restored = new Dictionary<string, YamlFile>();
        var current = files.OpenYaml().ToDictionary(file => file.Name);
        foreach (var edit in edits.Reverse())
        {
            var file = restored.GetValueOrDefault(edit.File) ?? YamlFile.Of(current[edit.File]);
            restored[edit.File] = file.With(edit.Splices.Reverse().Select(splice => splice.Inverse()));
        }

        return files.With(restored.Values.Select(file => file.ToInputFile()));
    }
}
