using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>An area and the areas directly inside it.</summary>
internal sealed record Area(string Name, IReadOnlyList<string> Inside, [field: Derived] Place Place = default);

/// <summary>The areas of a site and how they nest.</summary>
internal sealed class AreaMap
{
    [Derived]
    private readonly Dictionary<string, IReadOnlyList<string>> inside;
    private readonly Cache<string, HashSet<string>> extents = new();

    public AreaMap(IReadOnlyList<Area> areas)
    {
        Declared = areas;
        inside = areas.ToDictionary(area => area.Name, area => area.Inside);
        Names = [.. areas.SelectMany(area => area.Inside.Prepend(area.Name)).Distinct()];
    }

    public static AreaMap Empty { get; } = new([]);

    public IReadOnlyList<Area> Declared { get; }

    /// <summary>Every area, inner ones too, in the order of the study.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether <paramref name="inner"/> is the area itself or lies inside it, at any depth.</summary>
    public bool Encloses(string area, string inner) => Extent(area).Contains(inner);

    /// <summary>
    /// Whether two areas have ground in common: they are the same, one is inside the other, or both enclose a third.
    /// </summary>
    public bool Overlap(string? first, string? second) =>
        first is not null && second is not null && (first == second || Extent(first).Overlaps(Extent(second)));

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
