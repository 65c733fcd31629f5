using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>The activity of a common cause's hidden fault.</summary>
internal sealed record CommonFault(CommonCauseOfItems Cause, Activity Activity);

/// <summary>
/// The Timeline template (Montecchi et al., Figure 10): one instance for each permit, and one for the history of each
/// item. Time zero is the start of the work under assessment.
/// </summary>
/// <param name="components">The places of each item.</param>
/// <param name="faults">The activity of each item that can fail.</param>
/// <param name="commonFaults">Those of the common causes.</param>
/// <param name="working">
/// For each barrier that only concurrent work brings in, the place that is marked while that work lasts.
/// </param>
/// <param name="windows">
/// For each isolation that an event starts or ends, the place that is marked while it may be in force.
/// </param>
internal sealed class Timelines(
    Dictionary<string, ComponentPlaces> components,
    Dictionary<string, Activity> faults,
    IReadOnlyList<CommonFault> commonFaults,
    Dictionary<string, NetPlace> working,
    IReadOnlyList<NetPlace> windows
)
{
    public IReadOnlyList<NetTimeline> Of(WorkScenario scenario)
    {
        var start = scenario.Permit.From;
        var timelines = new List<NetTimeline>(scenario.Equipment.Count + scenario.Concurrent.Count + 1);
        foreach (var (permit, steps) in StepsByPermit(scenario))
        {
            timelines.Add(new NetTimeline(permit, steps));
        }

        foreach (var item in scenario.Equipment)
        {
            if (item.Failure is not null || item.State is not null)
            {
                timelines.Add(HistoryOf(item, scenario));
            }
        }

        foreach (var (cause, activity) in commonFaults)
        {
            var past = cause.PastAt(scenario.Equipment, start);
            timelines.Add(new NetTimeline(cause.Name, [], new ActivityHistory(activity, past.Age, past.HazardBorne)));
        }

        return timelines;
    }

    /// <summary>Whether the state of an item can influence the reward of a slice.</summary>
    public bool IsIn(Slice slice, string item) =>
        components.TryGetValue(item, out var places) && slice.IndexOf(places.Isolations) >= 0;

    /// <summary>The same places and activities, under the names of other items and barriers.</summary>
    public Timelines Renamed(Dictionary<string, string> items, Dictionary<string, string> barriers)
    {
        var common = new List<CommonFault>();
        foreach (var fault in commonFaults)
        {
            common.Add(
                fault with
                {
                    Cause = fault.Cause with { Members = [.. fault.Cause.Members.Select(name => items[name])] },
                }
            );
        }

        return new Timelines(
            Renamed(components, items),
            Renamed(faults, items),
            common,
            Renamed(working, barriers),
            windows
        );
    }

    private static Dictionary<string, T> Renamed<T>(Dictionary<string, T> byName, Dictionary<string, string> names) =>
        byName.ToDictionary(pair => names[pair.Key], pair => pair.Value);

    private OrderedDictionary<string, List<TimelineStep>> StepsByPermit(WorkScenario scenario)
    {
        var start = scenario.Permit.From;
        var steps = new OrderedDictionary<string, List<TimelineStep>> { [scenario.Permit.Id] = [] };
        foreach (var (permit, barriers) in scenario.Concurrent)
        {
            steps[permit.Id] = [];
            foreach (var barrier in barriers)
            {
                if (working.TryGetValue(barrier.Name, out var place))
                {
                    Mark(permit.Id, place, permit.From, permit.To);
                }
            }
        }

        var triggered = 0;
        foreach (var span in scenario.Isolations)
        {
            var place = span.IsTriggered
                ? windows[triggered++]
                : components.GetValueOrDefault(span.Equipment)?.Isolations;
            if (place is not null)
            {
                Mark(span.Permit, place, span.From, span.To);
            }
        }

        return steps;

        void Mark(string permit, NetPlace place, DateTimeOffset from, DateTimeOffset? to)
        {
            steps.TryAdd(permit, []);
            steps[permit].Add(new TimelineStep((from - start).TotalHours, place, 1));
            steps[permit].Add(new TimelineStep((to - start)?.TotalHours ?? double.PositiveInfinity, place, -1));
        }
    }

    private NetTimeline HistoryOf(Equipment item, WorkScenario scenario)
    {
        var start = scenario.Permit.From;
        var past = scenario.DeviationsAdd ? ItemPast.SinceTest(item, start) : ItemPast.Of(item, start);
        var history = faults.TryGetValue(item.Name, out var fault)
            ? new ActivityHistory(fault, past.Age, past.HazardBorne)
            : null;
        if (item.State is null)
        {
            return new NetTimeline(item.Name, [], history);
        }

        var places = components[item.Name];
        return new NetTimeline(item.Name, [new TimelineStep(0, places.Deviation, places.Bit(item.State))], history);
    }
}
