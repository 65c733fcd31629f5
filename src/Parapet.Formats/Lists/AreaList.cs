using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads a list of a site's areas: what each lies in, and what lies beside, above and below it.</summary>
internal sealed class AreaList(ListSource source)
{
    private readonly ListAreas areas = new(source.Neighbours, source.Notes);
    private readonly OrderedDictionary<string, NeighbourPair> pairs = [];

    public static IReadOnlyList<ColumnSpec> Columns { get; } =
    [
        new("area", "(work|fire|process|plant|sub)?area(code|id|no)?|omrade|bereich", "areaname|name|code|id|location"),
        new("parent", "parent(area|id|code)?|partof|inside|within|in|belongsto|containedin|mainarea|teilvon|delav"),
        new("contains", "contains|subareas|children"),
        .. RowPlaces.Columns.Skip(1),
        new("neighbours", "neighbou?r(s|ing)?(areas?)?|adjacent(areas?|to)?|nextto|beside|borders|nachbarn|naboer"),
        new("above", "(areas?)?above"),
        new("below", "(areas?)?below"),
    ];

    public static bool Fits(NamedTable table)
    {
        var nests = table.HasAny("parent", "contains", "neighbours", "above", "below");
        var levels = RowPlaces.Columns.Count(column => table.Has(column.Key));
        var isNamedClearly = table.HeadingOf("area") is { } area && Columns[0].IsClearly(area.Key);
        return (nests && table.HasAny("area", "module", "deck"))
            || (levels > 1 && (isNamedClearly || !table.Has("area")));
    }

    public DraftKeys Read()
    {
        var places = new RowPlaces(source, areas);
        var areasByRow = new Dictionary<SheetRow, string>();
        source.ForEachRow("area", row =>
        {
            var area = places.AreaOf(row) ?? source.NameOf(row, "area");
            areasByRow[row] = area;
            foreach (var parent in source[row, "parent"].Names())
            {
                areas.Nest(area, areas.Add(parent));
            }

            foreach (var inner in source[row, "contains"].Names())
            {
                areas.Nest(areas.Add(inner), area);
            }
        });
        areasByRow.Keys.ForEachOrRefuse(row => ReadNeighbours(row, areasByRow[row]));
        areas.CheckSpellings();
        if (source.Table.HasAny("above", "below"))
        {
            source.Notes.Assume("'Above' lists the areas that lie over the row's own, and 'Below' those under it.");
        }

        var neighbours = pairs.Values.Select(pair =>
            new DraftKeys().List("areas", [pair.First, pair.Second]).Text("above", pair.Above)
        );
        return new DraftKeys().Map("areas", areas.ToKeys()).Items("neighbours", [.. neighbours]);
    }

    private void ReadNeighbours(SheetRow row, string area)
    {
        foreach (var key in new[] { "neighbours", "above", "below" })
        {
            var cell = source[row, key];
            foreach (var name in cell.Names())
            {
                if (!areas.IsKnown(name) && !areas.Names.Contains(name, StringComparer.OrdinalIgnoreCase))
                {
                    throw cell.Refusal($"there is no area {Words.Quote(name)}; {Spelling.Hint(name, areas.Names)}");
                }

                var other = areas.Add(name);
                var above = key switch
                {
                    "above" => other,
                    "below" => area,
                    _ => null,
                };
                Add(new NeighbourPair(area, other, above), cell);
            }
        }
    }

    // Both of two neighbours may name each other.
    private void Add(NeighbourPair pair, SheetCell cell)
    {
        var key = string.Join('\n', new[] { pair.First, pair.Second }.Order(StringComparer.Ordinal));
        var earlier = pairs.GetValueOrDefault(key) ?? pair;
        if (
            pair.First == pair.Second
            || (earlier.Above is not null && pair.Above is not null && earlier.Above != pair.Above)
        )
        {
            throw cell.Refusal(
                $"{Words.Quote(pair.First)} cannot lie both above and below, or beside itself; correct one of the cells"
            );
        }

        pairs[key] = earlier with { Above = earlier.Above ?? pair.Above };
    }

    private sealed record NeighbourPair(string First, string Second, string? Above);
}
