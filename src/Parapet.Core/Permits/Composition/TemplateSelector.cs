using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// Picks what goes into a permit's model (Montecchi et al., V.B), and whose models a permit goes into.
/// </summary>
internal static class TemplateSelector
{
    /// <summary>For how long after the work isolations still bear on what it has set off.</summary>
    public static TimeSpan PlannedAfterWork { get; } = TimeSpan.FromHours(NetPlan.HoursPlannedAfterWork);

    public static WorkScenario Select(SiteView view, Permit permit)
    {
        var index = view.Index;
        var own = index.SelectionFor(permit);
        var relied = ReliedOn(index, permit);
        var others = Neighbours(view, permit);
        var concurrent = new List<ConcurrentWork>();
        foreach (var other in others)
        {
            var isAtWork = other.IsInForce && other.Overlaps(permit.From, permit.To);
            if (IsConcurrent(index.Site, other, permit, relied, isAtWork))
            {
                concurrent.Add(new ConcurrentWork(other, isAtWork ? index.SelectionFor(other).Running : []));
            }
        }

        var scenario = new WorkScenario(
            permit,
            own.Barriers,
            own.Running,
            concurrent,
            own.Equipment,
            [],
            view.FailedInPlant
        );
        var borrowed = scenario.Borrowed;
        if (borrowed.Count > 0)
        {
            scenario = scenario with { Equipment = index.EquipmentOf([.. own.Running, .. borrowed]) };
            relied = [.. relied, .. SiteIndex.NamesOf(scenario.Equipment)];
            others = Holders(view, permit, relied.SelectMany(index.PermitsIsolating));
        }

        scenario = scenario with { Isolations = IsolationsFor(permit, others, relied, own.NeededAfterWork) };
        return view.ChangedItem is null ? scenario : scenario.With(view.ChangedItem);
    }

    /// <summary>The other permits that could enter a permit's model, at whatever time they are.</summary>
    public static List<Permit> Neighbours(SiteView view, Permit permit)
    {
        var nearby = view.Index.SelectionFor(permit).Nearby;
        return Holders(
            view,
            permit,
            view.Index.IsolatesPlant(permit) ? nearby.Concat(IsolatingPlant(view.Index)) : nearby
        );
    }

    /// <summary>The permits that share its area or rely on what it isolates, at whatever time they are.</summary>
    public static List<Permit> Dependants(SiteIndex index, Permit permit)
    {
        List<Permit> found = [.. index.PermitsAround(permit.Area)];
        foreach (var isolation in permit.Isolates)
        {
            found.AddRange(index.PermitsRelyingOn(isolation.Equipment));
        }

        if (index.IsolatesPlant(permit))
        {
            found.AddRange(IsolatingPlant(index));
        }

        return found;
    }

    /// <summary>The equipment of a permit's barriers, and the whole plant if it isolates a part of that.</summary>
    public static HashSet<string> ReliedOn(SiteIndex index, Permit permit)
    {
        var names = index.SelectionFor(permit).Names;
        return index.IsolatesPlant(permit) ? [.. names, .. index.PlantTags] : names;
    }

    private static IEnumerable<Permit> IsolatingPlant(SiteIndex index) =>
        index.Site.PlantTags.SelectMany(index.PermitsIsolating);

    private static List<Permit> Holders(SiteView view, Permit permit, IEnumerable<Permit> found) =>
        view.Current(found, permit.Id).FindAll(other => other.HoldsIsolations);

    private static bool IsConcurrent(Site site, Permit other, Permit permit, HashSet<string> relied, bool isAtWork)
    {
        foreach (var isolation in other.Isolates)
        {
            if (
                relied.Contains(isolation.Equipment)
                && (isAtWork || isolation.SpanUnder(other).Overlaps(permit.From, permit.To))
            )
            {
                return true;
            }
        }

        return isAtWork && site.Areas.Overlap(other.Area, permit.Area);
    }

    private static List<IsolationSpan> IsolationsFor(
        Permit permit,
        List<Permit> others,
        HashSet<string> relied,
        HashSet<string> neededAfterWork
    )
    {
        var spans = permit.Spans();
        foreach (var other in others)
        {
            spans.AddRange(other.Spans().FindAll(span => relied.Contains(span.Equipment)));
        }

        return spans.FindAll(Counts).ConvertAll(span => span.SeenFrom(permit.From));

        bool Counts(IsolationSpan span) =>
            span.Overlaps(
                permit.From,
                neededAfterWork.Contains(span.Equipment) ? permit.To + PlannedAfterWork : permit.To
            );
    }
}
