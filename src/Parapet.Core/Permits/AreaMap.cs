using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>An area and the areas directly inside it.</summary>
internal sealed record Area(string Name, IReadOnlyList<string> Inside, [field: Derived] Place Place = default);

/// <summary>The areas of a site, how they nest, and which adjoin.</summary>
internal sealed class AreaMap
{
    [Derived]
    private readonly Dictionary<string, IReadOnlyList<string>> inside;
    private readonly Cache<string, HashSet<string>> extents = new();
    private readonly Cache<string, HashSet<string>> beside = new();
    private readonly Cache<string, HashSet<string>> below = new();

    public AreaMap(IReadOnlyList<Area> areas, IReadOnlyList<Neighbourhood>? neighbours = null)
    {
        Neighbours = neighbours ?? [];
        Declared = areas;
        inside = areas.ToDictionary(area => area.Name, area => area.Inside);
        Names = [.. areas.SelectMany(area => area.Inside.Prepend(area.Name)).Distinct()];
    }

    public static AreaMap Empty { get; } = new([]);

    public IReadOnlyList<Area> Declared { get; }

    public IReadOnlyList<Neighbourhood> Neighbours { get; }

    /// <summary>Every area, inner ones too, in the order of the study.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether <paramref name="inner"/> is the area itself or lies inside it, at any depth.</summary>
    public bool Encloses(string area, string inner) => Extent(area).Contains(inner);

    /// <summary>
    /// Whether two areas have ground in common: they are the same, one is inside the other, or both enclose a third.
    /// </summary>
    public bool Overlap(string? first, string? second) =>
        first is not null && second is not null && (first == second || Extent(first).Overlaps(Extent(second)));

    /// <summary>Whether two areas share ground with two that are listed as neighbours.</summary>
    public bool Adjoin(string first, string second) => beside.GetOrAdd(first, FindBeside).Overlaps(Extent(second));

    /// <summary>Whether one area lies above another, directly or with others in between.</summary>
    public bool IsAbove(string upper, string lower) => below.GetOrAdd(upper, FindBelow).Overlaps(Extent(lower));

    /// <summary>The areas with none inside them, within some areas or, with none given, in the whole site.</summary>
    public List<string> InnermostWithin(IReadOnlyList<string> within) =>
        [
            .. Names.Where(name =>
                Extent(name).Count == 1 && (within.Count == 0 || within.Any(area => Encloses(area, name)))
            ),
        ];

    private HashSet<string> FindBeside(string area)
    {
        var found = new HashSet<string>();
        foreach (var neighbourhood in Neighbours)
        {
            foreach (var own in neighbourhood.Areas.Where(listed => Overlap(listed, area)))
            {
                found.UnionWith(GroundBeside(neighbourhood, own));
            }
        }

        return found;
    }

    private HashSet<string> FindBelow(string area)
    {
        var found = new HashSet<string>();
        for (var known = -1; known < found.Count;)
        {
            known = found.Count;
            foreach (var neighbourhood in Neighbours)
            {
                if (neighbourhood.Above is { } above && (Overlap(above, area) || Extent(above).Overlaps(found)))
                {
                    found.UnionWith(GroundBeside(neighbourhood, above));
                }
            }
        }

        return found;
    }

    private IEnumerable<string> GroundBeside(Neighbourhood neighbourhood, string own) =>
        neighbourhood.Areas.Where(other => other != own).SelectMany(Extent);

    private HashSet<string> Extent(string area) => extents.GetOrAdd(area, FindExtent);

    private HashSet<string> FindExtent(string area)
    {
        var found = new HashSet<string> { area };
        var open = new Stack<string>(found);
        while (open.TryPop(out var next))
        {
            foreach (var inner in inside.GetValueOrDefault(next) ?? [])
            {
                if (found.Add(inner))
                {
                    open.Push(inner);
                }
            }
        }

        return found;
    }
}
