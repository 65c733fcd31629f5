using Parapet.Formats.Studies;

namespace Parapet.Workspace.Edits;

/// <summary>A change to a study's files. Comments, order, anchors and line ends survive it.</summary>
internal abstract record StudyEdit(StudyPath Path);

/// <summary>Gives a key or a list item a value, which is YAML. Keys that are missing on the way are added.</summary>
internal sealed record SetValue(StudyPath Path, string Yaml) : StudyEdit(Path);

/// <summary>Adds an item, which is YAML, to the end of a list.</summary>
internal sealed record AddItem(StudyPath Path, string Yaml) : StudyEdit(Path);

/// <summary>Takes out a key or a list item.</summary>
internal sealed record RemoveValue(StudyPath Path) : StudyEdit(Path);

/// <summary>
/// Gives a device, a tag, an area or any other named thing a new name, there and wherever it is used.
/// </summary>
internal sealed record Rename(StudyPath Path, string NewName) : StudyEdit(Path);
