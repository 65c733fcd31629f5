using Parapet.Core.Execution;

namespace Parapet.Core.Permits;

/// <summary>What a permit's kind of work, area, risks and measures bring into its model.</summary>
/// <param name="Barriers">The barriers that apply to it.</param>
/// <param name="Running">Those, and the barriers whose events they name.</param>
/// <param name="Equipment">What those depend on.</param>
/// <param name="Names">The names of that equipment.</param>
/// <param name="NeededAfterWork">
/// The names of the items that still matter while events run their course after it.
/// </param>
/// <param name="Nearby">The permits in force in its area, and those that hold an isolation of that equipment.</param>
internal sealed record BarrierSelection(
    IReadOnlyList<Barrier> Barriers,
    IReadOnlyList<Barrier> Running,
    IReadOnlyList<Equipment> Equipment,
    HashSet<string> Names,
    HashSet<string> NeededAfterWork,
    IReadOnlyList<Permit> Nearby
);

/// <summary>
/// Finds the parts of a site by name, and which of them bear on a permit. It is safe to use from several threads.
/// </summary>
internal sealed class SiteIndex
{
    private const int MostSelections = 4096;

    private readonly BarrierLinks links;
    private readonly Cache<string, IReadOnlyList<Permit>> permitsByArea = new();
    private readonly Cache<string, HashSet<string>> countedByMinimum = new();
    private readonly Cache<SelectingFields, BarrierSelection> selections = new(MostSelections);
    private readonly Dictionary<string, List<Permit>> isolating = [];
    private readonly Lazy<Dictionary<string, List<Permit>>> relying;
    private readonly Lazy<Dictionary<string, List<MinimumRule>>> minimums;
    private readonly Lazy<HashSet<string>> inBarriers;

    public SiteIndex(Site site)
    {
        Site = site;
        Equipment = site.Equipment.ToDictionary(item => item.Name);
        PlantTags = site.PlantTags.ToHashSet();
        links = new BarrierLinks(site, Equipment);
        foreach (var permit in site.Permits)
        {
            foreach (var isolation in permit.Isolates)
            {
                AddOnce(isolating, isolation.Equipment, permit);
            }
        }

        relying = new(FindRelying);
        minimums = new(FindMinimums);
        inBarriers = new(() => NamesOf(EquipmentOf(site.Barriers)));
    }

    public Site Site { get; }

    public IReadOnlyDictionary<string, Equipment> Equipment { get; }

    public IReadOnlySet<string> PlantTags { get; }

    public BarrierLinks Links => links;

    public BarrierWords Known => field ??= BarrierWords.Of(Site);

    /// <summary>What a study may write where equipment is named, for a hint.</summary>
    public IEnumerable<string> NamesOfItemsAndKinds =>
        Equipment.Keys.Union(Site.Equipment.Select(item => item.Kind).OfType<string>());

    public static HashSet<string> NamesOf(IReadOnlyList<Equipment> items) => [.. items.Select(item => item.Name)];

    /// <summary>The permits that isolate something, whatever their status.</summary>
    public IReadOnlyList<Permit> PermitsIsolating(string name) => isolating.GetValueOrDefault(name) ?? [];

    /// <summary>The permits in force whose barriers depend on some equipment.</summary>
    public IReadOnlyList<Permit> PermitsRelyingOn(string name) => relying.Value.GetValueOrDefault(name) ?? [];

    /// <summary>The minimums that count an item, or something that depends on it.</summary>
    public IReadOnlyList<MinimumRule> MinimumsCounting(string name) => minimums.Value.GetValueOrDefault(name) ?? [];

    /// <summary>The items of a minimum, and all that they depend on.</summary>
    public HashSet<string> NamesCountedBy(MinimumRule rule) =>
        countedByMinimum.GetOrAdd(rule.Name, _ => links.NamesWithSupports(rule.Of));

    public bool IsolatesPlant(Permit permit) =>
        PlantTags.Count > 0 && permit.Isolates.Any(isolation => PlantTags.Contains(isolation.Equipment));

    /// <summary>Whether the state of an item can count anywhere: in a barrier, in a minimum or in the plant.</summary>
    public bool IsReliedOn(string name) =>
        PlantTags.Contains(name) || inBarriers.Value.Contains(name) || MinimumsCounting(name).Count > 0;

    /// <summary>The permits in force that share ground with an area.</summary>
    public IReadOnlyList<Permit> PermitsAround(string? area) =>
        area is null ? [] : permitsByArea.GetOrAdd(area, FindAround);

    public BarrierSelection SelectionFor(Permit permit) =>
        selections.GetOrAdd(new SelectingFields(permit.Area, permit.Work, permit.Risks, permit.Measures), Select);

    /// <summary>The barriers whose <c>applies_to</c> matches the permit in every key that it gives.</summary>
    public IReadOnlyList<Barrier> BarriersFor(Permit permit) => SelectionFor(permit).Barriers;

    /// <summary>Whether a barrier applies in an area: it names none, or one that shares ground with it.</summary>
    public bool Covers(Barrier barrier, string? area) =>
        barrier.AppliesTo.Areas.Count == 0 || barrier.AppliesTo.Areas.Any(named => Site.Areas.Overlap(named, area));

    /// <inheritdoc cref="BarrierLinks.EquipmentOf(IReadOnlyList{Barrier})"/>
    public IReadOnlyList<Equipment> EquipmentOf(IReadOnlyList<Barrier> barriers) => links.EquipmentOf(barriers);

    /// <inheritdoc cref="BarrierLinks.WithSupports"/>
    public IReadOnlyList<Equipment> WithSupports(IEnumerable<string> names) => links.WithSupports(names);

    private static void AddOnce<T>(Dictionary<string, List<T>> lists, string name, T value)
        where T : class
    {
        if (!lists.TryGetValue(name, out var list))
        {
            lists[name] = [value];
        }
        else if (!ReferenceEquals(list[^1], value))
        {
            list.Add(value);
        }
    }

    private static bool Matches(IReadOnlyList<string> wanted, IReadOnlyList<string> given) =>
        wanted.Count == 0 || BarrierWords.Share(wanted, given);

    private IReadOnlyList<Permit> FindAround(string area) =>
        [.. Site.Permits.Where(permit => permit.IsInForce && Site.Areas.Overlap(area, permit.Area))];

    private BarrierSelection Select(SelectingFields fields)
    {
        var barriers = new List<Barrier>();
        foreach (var barrier in Site.Barriers)
        {
            var to = barrier.AppliesTo;
            if (
                Matches(to.Work, fields.Work)
                && Matches(to.Risks, fields.Risks)
                && Matches(to.Measures, fields.Measures)
                && Covers(barrier, fields.Area)
            )
            {
                barriers.Add(barrier);
            }
        }

        var running = links.WithNamed(barriers);
        var equipment = links.EquipmentOf(running);
        List<Permit> nearby = [.. PermitsAround(fields.Area)];
        foreach (var item in equipment)
        {
            nearby.AddRange(PermitsIsolating(item.Name));
        }

        nearby.RemoveAll(permit => !permit.HoldsIsolations);
        return new BarrierSelection(
            barriers,
            running,
            equipment,
            NamesOf(equipment),
            links.NeededAfterWork(running),
            nearby
        );
    }

    private Dictionary<string, List<Permit>> FindRelying()
    {
        var found = new Dictionary<string, List<Permit>>();
        foreach (var permit in Site.Permits)
        {
            foreach (var item in permit.IsInForce ? SelectionFor(permit).Equipment : [])
            {
                AddOnce(found, item.Name, permit);
            }
        }

        return found;
    }

    private Dictionary<string, List<MinimumRule>> FindMinimums()
    {
        var found = new Dictionary<string, List<MinimumRule>>();
        foreach (var rule in Site.Minimums)
        {
            foreach (var name in NamesCountedBy(rule))
            {
                AddOnce(found, name, rule);
            }
        }

        return found;
    }

    // The lists are compared by reference. A permit keeps them when it is moved in time, which is the usual case.
    private readonly record struct SelectingFields(
        string? Area,
        IReadOnlyList<string> Work,
        IReadOnlyList<string> Risks,
        IReadOnlyList<string> Measures
    );
}
