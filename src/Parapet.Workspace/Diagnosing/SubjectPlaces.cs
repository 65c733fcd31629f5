using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Diagnosing;

/// <summary>
/// Knows where each named thing of a study is written, and so gives a solver's warnings their places.
/// </summary>
internal sealed class SubjectPlaces
{
    // Of things with one name, a warning is likeliest to be about the one that has a verdict.
    private static readonly string[] FirstSections = ["permits", "scenarios", "functions", "devices"];
    private static readonly string[] FirstPlantSections = ["hazards", "loops", "units", "items", "lines"];

    private readonly Lazy<Dictionary<string, Place>> places;
    private readonly Place wholeStudy;

    public SubjectPlaces(Node? root, IEnumerable<InputFile> files)
    {
        places = new(() => Index(root, files));
        wholeStudy = root?.Place ?? default;
    }

    /// <summary>The same notes, in which each warning that had no place has that of its subject.</summary>
    public Notes Locate(Notes notes)
    {
        var located = new Notes();
        foreach (var warning in notes.Warnings)
        {
            located.Warn(warning.Place == default ? warning with { Place = PlaceOf(warning.Subject) } : warning);
        }

        foreach (var sentence in notes.Assumptions)
        {
            located.Assume(sentence);
        }

        return located;
    }

    private static Dictionary<string, Place> Index(Node? root, IEnumerable<InputFile> files)
    {
        var places = new Dictionary<string, Place>();
        foreach (var section in root is null ? [] : Sections(root))
        {
            foreach (var entry in section.Entries)
            {
                places.TryAdd(entry.Key, entry.KeyPlace);
            }
        }

        foreach (var file in files)
        {
            places.TryAdd(file.Name, new Place(file.Name));
            places.TryAdd(Path.GetFileName(file.Name), new Place(file.Name));
        }

        return places;
    }

    private static List<Node> Sections(Node root)
    {
        var plant = root["plant"];
        List<Node?> sections =
        [
            .. FirstSections.Select(key => root[key]),
            .. FirstPlantSections.Select(key => plant?[key]),
            .. root.Entries.Where(section => section != plant),
            .. plant?.Entries ?? [],
            root,
        ];
        return [.. sections.OfType<Node>().Distinct()];
    }

    // An event such as "C2 pressure high" is about the thing that its first word names.
    private Place PlaceOf(string subject)
    {
        if (places.Value.TryGetValue(subject, out var place))
        {
            return place;
        }

        var firstWord = subject.Split([' ', '/', ':'], 2)[0];
        return places.Value.GetValueOrDefault(firstWord, wholeStudy);
    }
}
