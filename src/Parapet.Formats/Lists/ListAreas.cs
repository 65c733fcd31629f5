using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Lists;

/// <summary>
/// The areas that a list names, and how they nest. A misspelt one would be a new area, far from every barrier and
/// every other job.
/// </summary>
internal sealed class ListAreas(NeighbourFiles neighbours, Notes notes)
{
    private readonly List<string> known =
    [
        .. neighbours.Entries("areas").SelectMany(area => area.AsTexts().Prepend(area.Key)).Distinct(),
    ];
    private readonly OrderedDictionary<string, string> used = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> inside = [];

    public IReadOnlyList<string> Names => used.Values;

    public bool IsKnown(string name) => known.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the study knows both areas, and has put the inner one in others only.</summary>
    public bool IsElsewhere(string inner, string outer)
    {
        var holders = neighbours
            .Entries("areas")
            .Where(area => area.AsTexts().Contains(inner, StringComparer.OrdinalIgnoreCase))
            .ToList();
        return IsKnown(outer) && holders.Count > 0 && !holders.Exists(area => area.Key == outer);
    }

    /// <summary>Whatever its case, an area is spelt as the study spells it, or else as its first row does.</summary>
    public string Add(string name)
    {
        if (!used.TryGetValue(name, out var area))
        {
            var alike = known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
            area = known.Contains(name) ? name : alike ?? name;
            used[name] = area;
            inside[area] = [];
        }

        if (area != name)
        {
            notes.Assume($"The area {Words.Quote(name)} is {Words.Quote(area)}.");
        }

        return area;
    }

    /// <summary>Puts one area inside another. Both have been added.</summary>
    public void Nest(string inner, string outer)
    {
        if (inner != outer && !inside[outer].Contains(inner))
        {
            inside[outer].Add(inner);
        }
    }

    public DraftKeys ToKeys()
    {
        var keys = new DraftKeys();
        foreach (var area in Names)
        {
            keys.Yaml(area, YamlText.List(inside[area]));
        }

        return keys;
    }

    /// <summary>Warns of the areas that the study does not know, once every row has been read.</summary>
    public void CheckAgainstStudy()
    {
        var added = Names.Except(known).ToList();
        foreach (var area in known.Count > 0 ? added : [])
        {
            notes.Warn(
                ListWarning.NewArea,
                $"area {area}",
                "The other files of the folder have no such area, so it overlaps only what this list puts it in; "
                    + Spelling.Hint(area, known)
            );
        }

        if (added.Count > 0)
        {
            notes.Assume(
                "An area overlaps no other until the study lists it inside one. Work in areas that do overlap would be "
                    + "missed."
            );
        }
    }

    /// <summary>Warns of names that differ only in their punctuation.</summary>
    public void CheckSpellings()
    {
        foreach (var alike in Names.GroupBy(ForeignNames.Fold).Where(alike => alike.Count() > 1))
        {
            notes.Warn(
                ListWarning.NewArea,
                $"area {alike.First()}",
                $"{Words.List(alike.Select(Words.Quote))} are taken as separate areas. If they are one, spell them "
                    + "alike."
            );
        }
    }
}
