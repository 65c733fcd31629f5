namespace Parapet.Core.Permits.Composition;

/// <summary>
/// Picks what goes into a permit's model, from the site as it is or as it would be after some changes.
/// </summary>
internal sealed record TemplateSelector(SiteIndex Index)
{
    private IReadOnlyList<Permit> ChangedPermits { get; init; } = [];

    private Equipment? ChangedItem { get; init; }

    private string? RepairedTag { get; init; }

    public TemplateSelector With(Permit permit) =>
        this with
        {
            ChangedPermits = [.. ChangedPermits.Where(other => other.Id != permit.Id), permit],
        };

    public TemplateSelector With(Equipment item) => this with { ChangedItem = item };

    public TemplateSelector WithRepaired(string plantTag) => this with { RepairedTag = plantTag };

    public WorkScenario Select(Permit permit)
    {
        var barriers = Index.BarriersFor(permit);
        var running = Index.WithNamed(barriers);
        var relied = ReliedOn(permit, running);
        var concurrent = Others(permit, relied)
            .Where(other => IsConcurrent(other, permit, relied))
            .Select(other => new ConcurrentWork(
                other,
                other.IsInForce && other.Overlaps(permit.From, permit.To)
                    ? Index.WithNamed(Index.BarriersFor(other))
                    : []
            ))
            .ToList();
        var inPlay = running
            .Concat(concurrent.SelectMany(work => work.Barriers))
            .DistinctBy(barrier => barrier.Name)
            .ToList();
        var equipment = Index.EquipmentOf(inPlay);
        var names = inPlay.Count == running.Count ? relied : ReliedOn(permit, inPlay);
        var isolations = Others(permit, names)
            .Where(other => other.HoldsIsolations)
            .Prepend(permit)
            .SelectMany(owner =>
                owner
                    .Isolates.Where(isolation => owner == permit || names.Contains(isolation.Equipment))
                    .Select(i => i.SpanUnder(owner))
            )
            .Where(span => span.Overlaps(permit.From, permit.To))
            .Select(span => span.SeenFrom(permit.From));
        IReadOnlyList<string> failed =
        [
            .. Index.Site.PlantDeviations.Select(deviation => deviation.Tag).Where(tag => tag != RepairedTag),
        ];
        var scenario = new WorkScenario(permit, barriers, running, concurrent, equipment, [.. isolations], failed);
        return ChangedItem is null ? scenario : scenario.With(ChangedItem);
    }

    /// <summary>The other permits that could enter a permit's model, at whatever time they are.</summary>
    public IEnumerable<Permit> Neighbours(Permit permit) =>
        Others(permit, ReliedOn(permit, Index.BarriersFor(permit))).Where(other => other.HoldsIsolations);

    /// <summary>
    /// The released and active permits that share its area or rely on what it isolates, at whatever time they are.
    /// </summary>
    public IEnumerable<Permit> Dependants(Permit permit)
    {
        var relying = permit.Isolates.SelectMany(isolation => Index.PermitsRelyingOn(isolation.Equipment));
        return Merge(permit, Index.PermitsAround(permit.Area).Concat(relying))
            .Where(other => other.Status is PermitStatus.Released or PermitStatus.Active);
    }

    /// <summary>The equipment of some barriers, and the whole plant if the permit isolates a part of it.</summary>
    public HashSet<string> ReliedOn(Permit permit, IReadOnlyList<Barrier> barriers) =>
        [
            .. Index.EquipmentOf(barriers).Select(item => item.Name),
            .. Index.IsolatesPlant(permit) ? Index.Site.PlantTags : [],
        ];

    private bool IsConcurrent(Permit other, Permit permit, HashSet<string> relied)
    {
        var isolations = other.Isolates.Where(isolation => relied.Contains(isolation.Equipment)).ToList();
        return (
                other.IsInForce
                && other.Overlaps(permit.From, permit.To)
                && (isolations.Count > 0 || Index.Site.Areas.Overlap(other.Area, permit.Area))
            )
            || (
                other.HoldsIsolations
                && isolations.Exists(isolation => isolation.SpanUnder(other).Overlaps(permit.From, permit.To))
            );
    }

    private IEnumerable<Permit> Others(Permit permit, HashSet<string> names) =>
        Merge(
            permit,
            [
                .. Index.PermitsAround(permit.Area),
                .. names.SelectMany(name => Index.PermitsIsolating[name]),
                .. ChangedPermits,
            ]
        );

    private IEnumerable<Permit> Merge(Permit permit, IEnumerable<Permit> found) =>
        found
            .Where(other => other.Id != permit.Id)
            .DistinctBy(other => other.Id)
            .Select(other => ChangedPermits.FirstOrDefault(changed => changed.Id == other.Id) ?? other)
            .OrderBy(other => other.From)
            .ThenBy(other => other.Id, StringComparer.Ordinal);
}
