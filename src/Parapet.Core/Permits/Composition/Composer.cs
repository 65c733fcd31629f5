using Parapet.Core.Nets;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Composition;

/// <summary>Instantiates the templates and joins them by their places, in the steps of Montecchi et al., V.B.</summary>
internal sealed class Composer
{
    private readonly SiteIndex index;
    private readonly WorkScenario scenario;
    private readonly List<Barrier> barriers;
    private readonly List<Subnet> subnets = [];
    private readonly Dictionary<string, NetPlace> working;
    private readonly Dictionary<(string Barrier, string Event), EventPlaces> events = [];
    private readonly Dictionary<string, ComponentPlaces> components;

    private Composer(SiteIndex index, WorkScenario scenario)
    {
        this.index = index;
        this.scenario = scenario;
        barriers = [.. scenario.Running, .. scenario.Borrowed];
        working = scenario.Borrowed.ToDictionary(
            barrier => barrier.Name,
            barrier => new NetPlace($"work under {barrier.Name}", isScheduled: true)
        );
        var names = barriers.SelectMany(barrier => barrier.Events).CountBy(happening => happening.Name).ToDictionary();
        foreach (
            var (barrier, happening) in barriers.SelectMany(
                barrier => barrier.Events,
                (barrier, happening) => (barrier, happening)
            )
        )
        {
            var name = names[happening.Name] == 1 ? happening.Name : $"{happening.Name} ({barrier.Name})";
            events[(barrier.Name, happening.Name)] = new EventPlaces(name, recurs: happening.Recovery is not null);
        }

        var detections = scenario
            .Running.SelectMany(barrier => barrier.Detection)
            .SelectMany(d => d.By, (d, by) => (d, by))
            .ToLookup(p => p.by, p => p.d);
        components = scenario.Equipment.ToDictionary(
            item => item.Name,
            item => new ComponentPlaces(item, [.. detections[item.Name]])
        );
    }

    public static ComposedNet Compose(SiteIndex index, WorkScenario scenario)
    {
        var composer = new Composer(index, scenario);
        composer.AddEvents();
        var faults = composer.AddComponents();
        composer.AddDetection();
        var windows = composer.AddIsolation();
        var rewards = scenario.Metrics.ToDictionary(
            pair => new NameInBarrier(pair.Barrier.Name, pair.Metric.Name),
            pair => composer.Reward(pair.Barrier, pair.Metric)
        );
        var recoversAtOnce = composer
            .barriers.SelectMany(barrier => barrier.Events)
            .Any(happening => happening.Recovery is { Timing: null or Lifetime.Fixed { Delay.Hours: 0 } });
        return new ComposedNet(
            new Net(composer.subnets),
            new Timelines(composer.components, faults, composer.working, windows),
            rewards,
            recoversAtOnce
        );
    }

    // Events, with their propagation, recovery and blocking.
    private void AddEvents()
    {
        foreach (
            var (barrier, happening) in barriers.SelectMany(
                barrier => barrier.Events,
                (barrier, happening) => (barrier, happening)
            )
        )
        {
            var places = events[(barrier.Name, happening.Name)];
            var blockers = happening.BlockedBy.Distinct().Select(name => components[name]).ToList();

            // What takes no time and never runs out would be blocked for ever within one instant. So it waits for its
            // blocker to fail.
            var isAtOnce = happening.Timing is null or Lifetime.Fixed { Delay.Hours: 0 };
            var heldBack = blockers
                .Where(blocker => isAtOnce && blocker.Uses is null)
                .Select(blocker => blocker.Is(Equipment.Failed));
            var precondition = NetExpression.All([InPlay(barrier), Checked(happening.When, barrier), .. heldBack]);
            subnets.Add(
                Templates.EventOccurrence(places, happening.Timing, precondition, canBeBlocked: blockers.Count > 0)
            );
            subnets.AddRange(
                blockers.Select(blocker =>
                    Templates.ConsumableBarrier(blocker, places, isLast: blocker == blockers[^1])
                )
            );
            if (happening.Recovery is { } recovery)
            {
                subnets.Add(Templates.EventRecovery(places, recovery.Timing, Checked(recovery.When, barrier)));
            }
        }
    }

    // Components, with the propagation of errors between them.
    private Dictionary<string, Activity> AddComponents()
    {
        var faults = new Dictionary<string, Activity>();
        foreach (var item in scenario.Equipment)
        {
            var component = Templates.GenericComponent(
                item,
                components[item.Name],
                [.. item.FailsWhen.Select(fault => (fault.Mode, External(item, fault)))]
            );
            subnets.Add(component);
            if (component.Activities is [var fault])
            {
                faults[item.Name] = fault;
            }
        }

        return faults;
    }

    private NetExpression External(Equipment item, ExternalFault fault)
    {
        // One mode or event is a place already, and is shared directly.
        var cause = fault.When is Condition.Fact ? Translate(fault.When, null) : Checked(fault.When, null);
        if (fault.Delay is null)
        {
            return cause;
        }

        var place = new NetPlace($"{item.Name} {fault.Mode}");
        subnets.Add(Templates.DelayedFault(place.Name, fault.Delay, cause, place));
        return place;
    }

    // Detectors with the same supports try one after another, so that the exact solver can soon forget those supports.
    private void AddDetection()
    {
        var supports = scenario.Equipment.ToDictionary(
            item => item.Name,
            item => string.Join('\n', index.WithSupports([item.Name]).Skip(1).Reverse().Select(s => s.Name))
        );
        var detectors = barriers.SelectMany(barrier =>
            barrier.Detection.SelectMany(detection =>
                detection.By.Select(name =>
                    (Name: name, Target: EventOf(detection.Event, barrier), Detection: detection, Barrier: barrier)
                )
            )
        );
        subnets.AddRange(
            detectors
                .DistinctBy(d => (d.Name, d.Target))
                .OrderBy(d => supports[d.Name], StringComparer.Ordinal)
                .Select(d => Templates.Detector(components[d.Name], d.Target, d.Detection, InPlay(d.Barrier)))
        );
    }

    // Every component has a Disabler, so that one net serves whichever of them a plan isolates.
    private List<NetPlace> AddIsolation()
    {
        var triggered = scenario
            .Triggered.Select(span =>
                (Span: span, Window: new NetPlace($"window for {span.Equipment}", isScheduled: true))
            )
            .ToList();
        foreach (var item in scenario.Equipment)
        {
            // If the event that starts an isolation is not in the model, it is taken to have occurred.
            subnets.Add(
                Templates.Disabler(
                    components[item.Name],
                    triggered
                        .Where(t => t.Span.Equipment == item.Name)
                        .Select(t =>
                            (
                                (NetExpression)t.Window,
                                NetExpression.Any(
                                    Named(t.Span.FromEvent)
                                        .Select(start => start.Is(null))
                                        .DefaultIfEmpty(NetExpression.True)
                                ),
                                NetExpression.Any(Named(t.Span.ToEvent).Select(end => end.Is(null)))
                            )
                        )
                )
            );
        }

        return [.. triggered.Select(t => t.Window)];
    }

    private NetExpression Reward(Barrier barrier, Metric metric) =>
        metric.Kind switch
        {
            MetricKind.Occurs => EventOf(metric.Event!, barrier).EverOccurred,
            MetricKind.NotDetectedOnTime => EventOf(metric.Event!, barrier).EverLate,
            MetricKind.NotDetected => EventOf(metric.Event!, barrier).EverMissed,
            _ => Checked(metric.Holds, barrier),
        };

    private NetExpression InPlay(Barrier barrier) =>
        working.TryGetValue(barrier.Name, out var place) ? place : NetExpression.True;

    private EventPlaces EventOf(string name, Barrier barrier) => events[(index.OwnerOf(name, barrier)!.Name, name)];

    private IEnumerable<EventPlaces> Named(string? name) =>
        name is null
            ? []
            : barriers.Select(barrier => events.GetValueOrDefault((barrier.Name, name))).OfType<EventPlaces>();

    private NetExpression Checked(Condition? condition, Barrier? barrier)
    {
        if (condition is null)
        {
            return NetExpression.True;
        }

        var place = new NetPlace(condition.ToString());
        subnets.Add(Templates.ConditionChecker(place, Translate(condition, barrier)));
        return place;
    }

    // Outside a barrier an event's name stands for any event of that name in the model.
    private NetExpression Translate(Condition condition, Barrier? barrier) =>
        condition switch
        {
            Condition.Not not => NetExpression.Not(Translate(not.Part, barrier)),
            Condition.All all => NetExpression.All(EventsFirst(all.Parts).Select(part => Translate(part, barrier))),
            Condition.Any any => NetExpression.Any(EventsFirst(any.Parts).Select(part => Translate(part, barrier))),
            Condition.Fact { IsAboutEvent: false } fact => components[fact.Subject].Is(fact.State!),
            Condition.Fact fact => barrier is null
                ? NetExpression.Any(Named(fact.Subject).Select(places => places.Is(fact.State)))
                : EventOf(fact.Subject, barrier).Is(fact.State),
            _ => throw new ArgumentOutOfRangeException(nameof(condition)),
        };

    // Equipment is then looked at only when the events leave the condition open.
    private static IEnumerable<Condition> EventsFirst(IEnumerable<Condition> parts) =>
        parts.OrderBy(part => !part.Facts.Any(fact => fact.IsAboutEvent));
}
