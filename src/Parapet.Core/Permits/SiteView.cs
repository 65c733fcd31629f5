namespace Parapet.Core.Permits;

/// <summary>A site as it is, or as it would be after a few changes. Making one builds no new index.</summary>
internal sealed record SiteView(SiteIndex Index)
{
    private IReadOnlyList<Permit> ChangedPermits { get; init; } = [];

    public Equipment? ChangedItem { get; private init; }

    private string? RepairedTag { get; init; }

    public Site Site => Index.Site;

    /// <summary>The plant's loops and items that are known to be failed.</summary>
    public IReadOnlyList<string> FailedInPlant =>
        Site.PlantDeviations.Count == 0
            ? []
            : [.. Site.PlantDeviations.Select(deviation => deviation.Tag).Where(tag => tag != RepairedTag)];

    public SiteView With(Permit permit) =>
        this with
        {
            ChangedPermits = [.. ChangedPermits.Where(other => other.Id != permit.Id), permit],
        };

    public SiteView With(Equipment item) => this with { ChangedItem = item };

    public SiteView WithRepaired(string plantTag) => this with { RepairedTag = plantTag };

    public SiteView WithReleased(Permit permit) =>
        With(permit.HoldsIsolations ? permit : permit with { Status = PermitStatus.Released });

    public SiteView Without(Permit permit) => With(permit with { Status = PermitStatus.Rejected });

    public Equipment? ItemNamed(string name) =>
        ChangedItem?.Name == name ? ChangedItem : Index.Equipment.GetValueOrDefault(name);

    /// <summary>
    /// Some of the site's permits as they stand in this view, with every changed one, each once and in order of time.
    /// </summary>
    /// <param name="found">The permits, as the index gave them.</param>
    /// <param name="except">The id of one to leave out.</param>
    public List<Permit> Current(IEnumerable<Permit> found, string? except)
    {
        var permits = new List<Permit>();
        var seen = new HashSet<string?> { except };
        foreach (var permit in ChangedPermits.Concat(found))
        {
            if (seen.Add(permit.Id))
            {
                permits.Add(permit);
            }
        }

        permits.Sort((a, b) => a.From != b.From ? a.From.CompareTo(b.From) : string.CompareOrdinal(a.Id, b.Id));
        return permits;
    }
}
