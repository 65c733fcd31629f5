using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// The Timeline template (Montecchi et al., Figure 10): one instance for each permit, and one for the history of each
/// item. Time zero is the start of the work under assessment.
/// </summary>
/// <param name="components">The places of each item.</param>
/// <param name="faults">The activity of each item that can fail.</param>
/// <param name="working">
/// For each barrier that only concurrent work brings in, the place that is marked while that work lasts.
/// </param>
/// <param name="windows">
/// For each isolation that an event starts or ends, the place that is marked while it may be in force.
/// </param>
internal sealed class Timelines(
    IReadOnlyDictionary<string, ComponentPlaces> components,
    IReadOnlyDictionary<string, Activity> faults,
    IReadOnlyDictionary<string, NetPlace> working,
    IReadOnlyList<NetPlace> windows
)
{
    public IReadOnlyList<NetTimeline> Of(WorkScenario scenario)
    {
        var start = scenario.Permit.From;
        var steps = new OrderedDictionary<string, List<TimelineStep>> { [scenario.Permit.Id] = [] };
        foreach (var (permit, barriers) in scenario.Concurrent)
        {
            steps[permit.Id] = [];
            foreach (var barrier in barriers.Where(barrier => working.ContainsKey(barrier.Name)))
            {
                Mark(permit.Id, working[barrier.Name], permit.From, permit.To);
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

        return
        [
            .. steps.Select(pair => new NetTimeline(pair.Key, pair.Value)),
            .. scenario.Equipment.Select(item => HistoryOf(item, start)).OfType<NetTimeline>(),
        ];

        void Mark(string permit, NetPlace place, DateTimeOffset from, DateTimeOffset? to)
        {
            steps.TryAdd(permit, []);
            steps[permit].Add(new TimelineStep((from - start).TotalHours, place, 1));
            steps[permit].Add(new TimelineStep((to - start)?.TotalHours ?? double.PositiveInfinity, place, -1));
        }
    }

    public Activity? FaultOf(Equipment item) => faults.GetValueOrDefault(item.Name);

    /// <summary>
    /// An item's age at the start of the work, and the hazard that it has borne since it was last known to have no
    /// hidden fault.
    /// </summary>
    public static (double Age, double HazardBorne) Past(Equipment item, DateTimeOffset start)
    {
        if (item.Failure is not { } failure || (item.LastRenewed ?? item.LastTested) is not { } renewed)
        {
            return default;
        }

        var age = Math.Max(0, (start - renewed).TotalHours);
        var (seen, coverage) = item.State is null
            ? (item.LastTested ?? renewed, item.TestCoverage?.Value ?? 1)
            : (item.StateSince ?? start, 1);
        var ageWhenSeen = Math.Clamp((seen - renewed).TotalHours, 0, age);
        var unrevealed = coverage < 1 ? (1 - coverage) * failure.CumulativeHazard(ageWhenSeen) : 0;
        return (age, unrevealed + failure.HazardOver(ageWhenSeen, age - ageWhenSeen));
    }

    private NetTimeline? HistoryOf(Equipment item, DateTimeOffset start)
    {
        if (!components.TryGetValue(item.Name, out var places) || (item.Failure is null && item.State is null))
        {
            return null;
        }

        var (age, borne) = Past(item, start);
        return new NetTimeline(
            item.Name,
            item.State is { } state ? [new TimelineStep(0, places.Deviation, places.Bit(state))] : [],
            faults.TryGetValue(item.Name, out var fault) ? new ActivityHistory(fault, age, borne) : null
        );
    }
}
