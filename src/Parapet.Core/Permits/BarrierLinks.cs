using Parapet.Core.Execution;

namespace Parapet.Core.Permits;

/// <summary>
/// What the barriers of a site name: each other's events, equipment, and what that equipment hangs on.
/// </summary>
internal sealed class BarrierLinks
{
    private readonly AreaMap areas;
    private readonly IReadOnlyDictionary<string, Equipment> equipment;
    private readonly Dictionary<string, List<Barrier>> withEvent = [];
    private readonly Cache<string, IReadOnlyList<Equipment>> equipmentByBarrier = new();
    private readonly Cache<string, IReadOnlyList<Barrier>> namedByBarrier = new();

    public BarrierLinks(Site site, IReadOnlyDictionary<string, Equipment> equipment)
    {
        areas = site.Areas;
        this.equipment = equipment;
        foreach (var barrier in site.Barriers)
        {
            foreach (var happening in barrier.Events)
            {
                withEvent.TryAdd(happening.Name, []);
                withEvent[happening.Name].Add(barrier);
            }
        }
    }

    public IEnumerable<string> EventNames => withEvent.Keys;

    public bool IsEvent(string name) => withEvent.ContainsKey(name);

    /// <summary>
    /// The barriers whose event a name could mean within a barrier: its own, or else the others that have it. Between
    /// instances of templates, only one for the same area or group, or else for an area around, can be meant.
    /// </summary>
    public IReadOnlyList<Barrier> OwnersOf(string eventName, Barrier barrier)
    {
        var owners = withEvent.GetValueOrDefault(eventName) ?? [];
        if (owners.Exists(owner => owner.Name == barrier.Name))
        {
            return [barrier];
        }

        if (barrier.Instance is not { } instance)
        {
            return owners;
        }

        var same = owners.FindAll(owner => owner.Instance == instance);
        return same.Count > 0
            ? same
            : owners.FindAll(owner => owner.Instance is null || areas.Encloses(owner.Instance, instance));
    }

    /// <summary>The one owner, on a site that has passed its checks.</summary>
    public Barrier OwnerOf(string eventName, Barrier barrier) => OwnersOf(eventName, barrier)[0];

    /// <summary>The barriers, and those whose events they name.</summary>
    public IReadOnlyList<Barrier> WithNamed(IReadOnlyList<Barrier> barriers) =>
        [.. barriers.SelectMany(NamedBy).DistinctBy(barrier => barrier.Name)];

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
        var found = new List<Equipment>();
        Add(names);
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var fault in found[i].FailsWhen)
            {
                Add(EquipmentIn(fault.When));
            }
        }

        return found;

        void Add(IEnumerable<string> some)
        {
            foreach (var name in some)
            {
                if (equipment.TryGetValue(name, out var item) && seen.Add(name))
                {
                    found.Add(item);
                }
            }
        }
    }

    /// <summary>The names themselves, known or not, and those of all that they depend on.</summary>
    public HashSet<string> NamesWithSupports(IReadOnlyList<string> names) =>
        [.. names, .. WithSupports(names).Select(item => item.Name)];

    /// <summary>The events that can make the equipment of a condition fail, through <c>fails_when</c>.</summary>
    public List<Condition.Fact> EventsBehind(Condition condition)
    {
        var events = new List<Condition.Fact>();
        foreach (var item in WithSupports(EquipmentIn(condition)))
        {
            foreach (var fault in item.FailsWhen)
            {
                events.AddRange(EventsAskedBy(fault.When));
            }
        }

        return events;
    }

    /// <summary>The statements of a condition that hold only once some event has occurred.</summary>
    public static List<Condition.Fact> EventsAskedBy(Condition condition) =>
        condition
            .SignedFacts.FindAll(signed => signed.Fact.IsAboutEvent && !signed.IsNegated)
            .ConvertAll(signed => signed.Fact);

    public static List<string> EquipmentIn(Condition? condition) =>
        condition?.SignedFacts.FindAll(signed => !signed.Fact.IsAboutEvent).ConvertAll(signed => signed.Fact.Subject)
        ?? [];

    /// <summary>
    /// The items that bear on the events which other events set off, and on recoveries from those others.
    /// </summary>
    public HashSet<string> NeededAfterWork(IReadOnlyList<Barrier> barriers)
    {
        var events = barriers.SelectMany(barrier => barrier.Events).ToList();
        var setOff = events.FindAll(IsSetOff);
        if (setOff.Count == 0)
        {
            return [];
        }

        var names = new List<string>();
        foreach (var happening in events)
        {
            names.AddRange(EquipmentIn(happening.Recovery?.When));
        }

        foreach (var happening in setOff)
        {
            names.AddRange([.. EquipmentIn(happening.When), .. happening.BlockedBy]);
        }

        foreach (var detection in barriers.SelectMany(barrier => barrier.Detection))
        {
            if (setOff.Exists(happening => happening.Name == detection.Event))
            {
                names.AddRange(detection.By);
            }
        }

        return NamesWithSupports(names);
    }

    private bool IsSetOff(BarrierEvent happening) =>
        happening.When is { } when && (EventsAskedBy(when).Count > 0 || EventsBehind(when).Count > 0);

    private IReadOnlyList<Barrier> NamedBy(Barrier barrier) =>
        namedByBarrier.GetOrAdd(barrier.Name, _ => FindNamed(barrier));

    private List<Barrier> FindNamed(Barrier first)
    {
        List<Barrier> found = [first];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var name in found[i].EventsNamed())
            {
                if (OwnersOf(name, found[i]) is [var owner, ..] && !found.Contains(owner))
                {
                    found.Add(owner);
                }
            }
        }

        return found;
    }

    private IReadOnlyList<Equipment> EquipmentOf(Barrier barrier) =>
        equipmentByBarrier.GetOrAdd(barrier.Name, _ =>
            WithSupports(NamedBy(barrier).SelectMany(named => named.EquipmentNamed()))
        );
}
