using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>
/// Reads where each row of a list is, from its columns for installation, module, deck, zone and area, and nests each
/// of these in the one before.
/// </summary>
internal sealed partial class RowPlaces
{
    private readonly ListSource source;
    private readonly ListAreas areas;
    private readonly List<string> levels;

    // Names such as "Lower" that stand for another place in each module.
    private readonly HashSet<string> repeatedAreas = new(StringComparer.OrdinalIgnoreCase);

    public RowPlaces(ListSource source, ListAreas areas)
    {
        this.source = source;
        this.areas = areas;
        levels = ["installation", "module", "deck", "zone"];
        levels.RemoveAll(level => !IsPlace(level));
        if (source.Table.Has("area"))
        {
            PutAreaAmongLevels();
        }

        if (levels.Count > 1)
        {
            var names = levels.Select(level => Words.Quote(source.Table.All(level)[0].FullName));
            source.Notes.Assume($"Places nest in this order, from the largest: {string.Join(", ", names)}.");
        }
    }

    public static IReadOnlyList<ColumnSpec> Columns { get; } =
    [
        new("area", "(work|fire|process|plant)?area(code|name|id)?|omrade|bereich", "(work)?location|place"),
        new("installation", "installation|facility", "site|platform"),
        new("module", "modul(e|es)?(no|id|code)?"),
        new("deck", "deck|dekk|floor|elevation"),
        new("zone", "", "(fire)?zone"),
    ];

    /// <summary>The innermost place that the row names; null if it names none.</summary>
    public string? AreaOf(SheetRow row)
    {
        string? outer = null;
        string? outerLevel = null;
        foreach (var level in levels)
        {
            if (NameIn(row, level) is not { } name)
            {
                continue;
            }

            var mayRepeat = level is "deck" or "zone" || repeatedAreas.Contains(name);
            var area = areas.Add(
                outer is not null && outerLevel != "installation" && mayRepeat ? Qualified(name, outer) : name
            );
            if (outer is not null)
            {
                areas.Nest(area, outer);
            }

            outer = area;
            outerLevel = level;
        }

        return outer;
    }

    private string? NameIn(SheetRow row, string level)
    {
        var cell = row[source.Table.HeadingOf(level)?.Column];
        return level != "area" && cell.IsEmpty() ? null : cell.Name();
    }

    private List<string> NamesIn(string level) =>
        [.. source.Rows.Select(row => NameIn(row, level)).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];

    // One installation that the study does not know says nothing, and zones 0, 1 and 2 are classes of explosive
    // atmosphere.
    private bool IsPlace(string level)
    {
        var names = NamesIn(level);
        return level switch
        {
            "installation" => names.Count > 1 || names.Exists(areas.IsKnown),
            "zone" => names.Exists(areas.IsKnown) || !names.TrueForAll(ExplosiveZone().IsMatch),
            _ => names.Count > 0,
        };
    }

    // An area may be a room on a deck or a part of the plant with many modules. The rows show which.
    private void PutAreaAmongLevels()
    {
        var at = levels.FindIndex(level => level != "installation" && Holds("area", level));
        at = at < 0 ? levels.Count : at;
        if (at > 0 && levels[at - 1] != "installation")
        {
            var outerLevels = levels[..at];
            string Outer(SheetRow row) =>
                string.Join('\n', outerLevels.Select(level => NameIn(row, level)?.ToUpperInvariant()));
            var placed = source.Rows.Where(row => NameIn(row, outerLevels[^1]) is not null);
            foreach (var same in placed.GroupBy(row => NameIn(row, "area") ?? "", StringComparer.OrdinalIgnoreCase))
            {
                if (same.DistinctBy(Outer).Count() > 1)
                {
                    repeatedAreas.Add(same.Key);
                }
            }
        }

        levels.Insert(at, "area");
    }

    // Whether some place of the one level holds several of the other. A module lies in only one; decks recur.
    private bool Holds(string outer, string inner)
    {
        var pairs = new HashSet<PlacePair>();
        foreach (var row in source.Rows)
        {
            if (NameIn(row, outer) is { } first && NameIn(row, inner) is { } second)
            {
                pairs.Add(new PlacePair(first.ToUpperInvariant(), second.ToUpperInvariant()));
            }
        }

        var holdsSeveral = pairs.DistinctBy(pair => pair.Outer).Count() < pairs.Count;
        var liesInOne = pairs.DistinctBy(pair => pair.Inner).Count() == pairs.Count;
        return holdsSeveral && (liesInOne || (inner != "module" && !levels.Contains("module")));
    }

    // Every list must give a deck the same name, whichever decks it happens to hold, unless the study has named it.
    private string Qualified(string name, string outer)
    {
        var isOwn = ForeignNames.Fold(name).StartsWith(ForeignNames.Fold(outer), StringComparison.Ordinal);
        var qualified = $"{outer} {name}";
        return isOwn || (areas.IsKnown(name) && !areas.IsKnown(qualified) && !areas.IsElsewhere(name, outer))
            ? name
            : qualified;
    }

    [GeneratedRegex(@"^(?i)(?:(?:zone|sone) ?)?2?[012]$|^(?i)(?:safe|non.?hazardous|unclassified)(?: area)?$")]
    private static partial Regex ExplosiveZone();

    private readonly record struct PlacePair(string Outer, string Inner);
}
