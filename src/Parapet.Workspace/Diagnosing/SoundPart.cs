using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Diagnosing;

/// <summary>
/// A study without the parts that have an error or rest on one. Leaving out a part must never flatter another, so
/// whatever could depend on it in silence goes too: see <see cref="SectionDependencies"/>.
/// </summary>
/// <param name="Reading">What is left; null if nothing can be trusted.</param>
/// <param name="Withheld">The path of each part that was left out.</param>
internal sealed record SoundPart(StudyReading? Reading, IReadOnlyList<string> Withheld)
{
    private static SoundPart Nothing => new(null, []);

    public static SoundPart Of(StudyFiles files, IReadOnlyList<Setting> settings)
    {
        // The tree itself marks a duplicate key as unsound, so the problems of this step are not needed.
        if (new Problems().Try(() => ReadTree(files, settings)) is not { IsRefused: false } root)
        {
            return Nothing;
        }

        var withheld = new List<string>();
        while (root.Entries.Count > 0)
        {
            // What names a part that has gone is an error in the next reading, and so goes in its turn.
            var reading = StudyReading.Of(files.With([]), root);
            if (reading.IsSound && root.IsSound)
            {
                return new SoundPart(reading, withheld);
            }

            var faulty = FaultyParts(reading);
            if (faulty.Count == 0 || !SectionDependencies.TryWithhold(root, faulty, withheld))
            {
                return Nothing;
            }

            root = root.Copy();
        }

        return Nothing;
    }

    private static Node ReadTree(StudyFiles files, IReadOnlyList<Setting> settings)
    {
        try
        {
            return StudyTree.Read(files, settings, new Problems());
        }
        catch (LimitException limit)
        {
            throw new InputException(limit.Message);
        }
    }

    private static List<StudyPath> FaultyParts(StudyReading reading)
    {
        var places = reading.Diagnostics.Problems.Select(problem => problem.Place).ToHashSet();
        var faultyFiles = reading
            .Inputs.Where(input => places.Any(place => IsIn(place, input.Value.Name)))
            .Select(input => input.Key)
            .ToHashSet();
        bool HasFault(Node node) =>
            places.Contains(node.Place) || places.Contains(node.KeyPlace) || faultyFiles.Contains(node.Text);

        var parts = new List<StudyPath>();
        foreach (var section in reading.Root?.Entries ?? [])
        {
            if (section.IsRefused || places.Contains(section.KeyPlace) || HasFaultyItem(section))
            {
                parts.Add(new StudyPath(section.Key));
                continue;
            }

            foreach (
                var entry in section.Entries.Where(entry => !entry.IsSound || entry.AndDescendants().Any(HasFault))
            )
            {
                parts.Add(new StudyPath(section.Key, entry.Key));
            }
        }

        return parts;

        bool HasFaultyItem(Node section) =>
            section.Kind != NodeKind.Map && (!section.IsSound || section.AndDescendants().Any(HasFault));
    }

    // The place of a cell names the sheet after the file.
    private static bool IsIn(Place place, string file) =>
        place.File?.StartsWith(file, StringComparison.Ordinal) == true;
}
