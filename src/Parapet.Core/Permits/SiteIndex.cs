using Parapet.Core.Execution;

namespace Parapet.Core.Permits;

/// <summary>
/// Finds the parts of a site by name, and which of them bear on a permit. It is safe to use from several threads.
/// </summary>
internal sealed class SiteIndex(Site site)
{
    private readonly Cache<string, IReadOnlyList<Equipment>> equipmentByBarrier = new();
    private readonly Cache<string, IReadOnlyList<Barrier>> namedByBarrier = new();
    private readonly Cache<string, IReadOnlyList<Barrier>> barriersByArea = new();
    private readonly Cache<string, IReadOnlyList<Permit>> permitsByArea = new();
    private ILookup<string, Permit>? permitsByReliance;
    private HashSet<string>? inBarriers;

    public Site Site => site;

    public IReadOnlyDictionary<string, Equipment> Equipment { get; } = site.Equipment.ToDictionary(item => item.Name);

    public IReadOnlySet<string> PlantTags { get; } = site.PlantTags.ToHashSet();

    public ILookup<string, Barrier> BarriersWithEvent { get; } =
        site
            .Barriers.SelectMany(barrier => barrier.Events, (barrier, e) => (barrier, e.Name))
            .ToLookup(pair => pair.Name, pair => pair.barrier);

    public BarrierWords Known => field ??= BarrierWords.Of(site.Barriers);

    public IEnumerable<string> EventNames => BarriersWithEvent.Select(group => group.Key);

    /// <summary>By the name of what they isolate, the permits whose isolations count against others.</summary>
    public ILookup<string, Permit> PermitsIsolating { get; } =
        site
            .Permits.Where(permit => permit.HoldsIsolations)
            .SelectMany(permit => permit.Isolates, (permit, isolation) => (permit, isolation.Equipment))
            .ToLookup(pair => pair.Equipment, pair => pair.permit);

    public bool IsolatesPlant(Permit permit) =>
        permit.Isolates.Any(isolation => PlantTags.Contains(isolation.Equipment));

    /// <summary>
    /// Whether the state of an item can count anywhere: a barrier depends on it, or it is part of the plant.
    /// </summary>
    public bool IsReliedOn(string name) =>
        PlantTags.Contains(name)
        || (inBarriers ??= [.. EquipmentOf(site.Barriers).Select(item => item.Name)]).Contains(name);

    /// <summary>The permits in force that share ground with an area.</summary>
    public IReadOnlyList<Permit> PermitsAround(string? area) =>
        area is null
            ? []
            : permitsByArea.GetOrAdd(area, _ =>
                [.. site.Permits.Where(permit => permit.IsInForce && site.Areas.Overlap(area, permit.Area))]
            );

    /// <summary>
    /// The permits in force whose barriers depend on some equipment; or, for a tag of the plant, that isolate any of
    /// it.
    /// </summary>
    public IEnumerable<Permit> PermitsRelyingOn(string name)
    {
        permitsByReliance ??= site
            .Permits.Where(permit => permit.IsInForce)
            .SelectMany(permit => EquipmentOf(BarriersFor(permit)), (permit, item) => (permit, item.Name))
            .ToLookup(pair => pair.Name, pair => pair.permit);
        return permitsByReliance[name]
            .Concat(PlantTags.Contains(name) ? site.PlantTags.SelectMany(tag => PermitsIsolating[tag]) : []);
    }

    /// <summary>The barriers whose <c>applies_to</c> matches the permit in every key that it gives.</summary>
    public IReadOnlyList<Barrier> BarriersFor(Permit permit) =>
        [
            .. barriersByArea
                .GetOrAdd(permit.Area ?? "", BarriersIn)
                .Where(barrier =>
                    barrier.AppliesTo is var to
                    && Matches(to.Work, permit.Work)
                    && Matches(to.Risks, permit.Risks)
                    && Matches(to.Measures, permit.Measures)
                ),
        ];

    /// <summary>
    /// The barrier whose event a name means within a barrier: its own, or else the one other that has it.
    /// </summary>
    public Barrier? OwnerOf(string eventName, Barrier barrier) =>
        barrier.Events.Any(e => e.Name == eventName) ? barrier : BarriersWithEvent[eventName].FirstOrDefault();

    /// <summary>The barriers, and those whose events they name.</summary>
    public IReadOnlyList<Barrier> WithNamed(IEnumerable<Barrier> barriers) =>
        [
            .. barriers
                .SelectMany(barrier => namedByBarrier.GetOrAdd(barrier.Name, _ => FindNamed(barrier)))
                .DistinctBy(barrier => barrier.Name),
        ];

    /// <summary>The equipment that barriers depend on, directly or through <c>fails_when</c>.</summary>
    public IReadOnlyList<Equipment> EquipmentOf(IReadOnlyList<Barrier> barriers) =>
        barriers.Count == 1
            ? EquipmentOf(barriers[0])
            : [.. barriers.SelectMany(EquipmentOf).DistinctBy(item => item.Name)];

    /// <summary>
    /// The named equipment and all that it depends on through <c>fails_when</c>. Unknown names are passed over.
    /// </summary>
    public IReadOnlyList<Equipment> WithSupports(IEnumerable<string> names)
    {
        var seen = new HashSet<string>();
        var found = Known(names).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange([.. Known(EquipmentIn(found[i].FailsWhen.Select(fault => fault.When)))]);
        }

        return found;

        IEnumerable<Equipment> Known(IEnumerable<string> some) =>
            some.Where(Equipment.ContainsKey).Where(seen.Add).Select(name => Equipment[name]);
    }

    private static IEnumerable<string> EquipmentIn(IEnumerable<Condition> conditions) =>
        conditions
            .SelectMany(condition => condition.Facts)
            .Where(fact => !fact.IsAboutEvent)
            .Select(fact => fact.Subject);

    private static bool Matches(IReadOnlyList<string> wanted, IReadOnlyList<string> given) =>
        wanted.Count == 0 || wanted.Any(word => given.Contains(word, StringComparer.OrdinalIgnoreCase));

    private IReadOnlyList<Barrier> BarriersIn(string area) =>
        [
            .. site.Barriers.Where(barrier =>
                barrier.AppliesTo.Areas.Count == 0
                || barrier.AppliesTo.Areas.Any(named => site.Areas.Overlap(named, area))
            ),
        ];

    private List<Barrier> FindNamed(Barrier first)
    {
        List<Barrier> found = [first];
        for (var i = 0; i < found.Count; i++)
        {
            var barrier = found[i];
            var named = barrier
                .Conditions.SelectMany(c => c.Condition.Facts)
                .Where(fact => fact.IsAboutEvent)
                .Select(fact => fact.Subject)
                .Concat(barrier.Detection.Select(detection => detection.Event))
                .Concat(barrier.Metrics.Select(metric => metric.Event).OfType<string>());
            found.AddRange([
                .. named.Distinct().Select(name => OwnerOf(name, barrier)).OfType<Barrier>().Distinct().Except(found),
            ]);
        }

        return found;
    }

    private IReadOnlyList<Equipment> EquipmentOf(Barrier barrier) =>
        equipmentByBarrier.GetOrAdd(barrier.Name, _ =>
            WithSupports(
                WithNamed([barrier])
                    .SelectMany(b =>
                        b.Detection.SelectMany(detection => detection.By)
                            .Concat(b.Events.SelectMany(e => e.BlockedBy))
                            .Concat(EquipmentIn(b.Conditions.Select(c => c.Condition)))
                    )
            )
        );
}
