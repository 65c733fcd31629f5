using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>
/// An installation as the permit meeting sees it. It is immutable: make a changed one with <c>with</c>.
/// </summary>
internal sealed record Site
{
    /// <summary>Our own choice: a factor of 1 would overturn Figure 15 of Montecchi et al.</summary>
    public const double UsualPeakFactor = 3;

    public static Site Empty { get; } = new();

    public SiteClock Clock { get; init; } = SiteClock.Utc;

    public AreaMap Areas { get; init; } = AreaMap.Empty;

    public IReadOnlyList<Equipment> Equipment { get; init; } = [];

    public IReadOnlyList<Barrier> Barriers { get; init; } = [];

    public IReadOnlyList<Permit> Permits { get; init; } = [];

    public IReadOnlyList<ConflictRule> Conflicts { get; init; } = [];

    public IReadOnlyList<MinimumRule> Minimums { get; init; } = [];

    /// <summary>The peak ratio above which a figure is a warning, if the study gives one.</summary>
    public double? PeakFactor { get; init; }

    /// <summary>The plant's loops and their items, which a permit may isolate as it does equipment.</summary>
    public IReadOnlyCollection<string> PlantTags { get; init; } = [];

    /// <summary>The plant's loops and items that are known to be failed.</summary>
    public IReadOnlyList<PlantDeviation> PlantDeviations { get; init; } = [];

    /// <summary>The site with this permit in place of the one with its id, or added.</summary>
    public Site With(Permit permit) => this with { Permits = Replace(Permits, permit, other => other.Id == permit.Id) };

    /// <summary>The site with this equipment in place of the one with its name, or added.</summary>
    public Site With(Equipment item) =>
        this with
        {
            Equipment = Replace(Equipment, item, other => other.Name == item.Name),
        };

    private static List<T> Replace<T>(IReadOnlyList<T> items, T item, Predicate<T> isSame)
    {
        var copy = items.ToList();
        var index = copy.FindIndex(isSame);
        if (index >= 0)
        {
            copy[index] = item;
        }
        else
        {
            copy.Add(item);
        }

        return copy;
    }
}
