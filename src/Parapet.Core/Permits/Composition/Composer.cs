using Parapet.Core.Nets;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Composition;

/// <summary>Instantiates the templates and joins them by their places, in the steps of Montecchi et al., V.B.</summary>
internal sealed class Composer
{
    private readonly BarrierLinks links;
    private readonly WorkScenario scenario;
    private readonly List<Barrier> barriers;
    private readonly List<CommonCauseOfItems> commonCauses;
    private readonly List<Subnet> subnets = [];
    private readonly Dictionary<string, NetPlace> working = [];
    private readonly Dictionary<NameInBarrier, EventPlaces> events = [];
    private readonly Dictionary<string, ComponentPlaces> components = [];
    private readonly Dictionary<string, int> positions = [];
    private readonly Dictionary<string, Activity> faults = [];
    private readonly List<CommonFault> commonFaults = [];
    private readonly List<NetPlace> windows = [];
    private readonly ConditionTranslator conditions;

    private Composer(SiteIndex index, WorkScenario scenario)
    {
        links = index.Links;
        this.scenario = scenario;
        var borrowed = scenario.Borrowed;
        barriers = [.. scenario.Running, .. borrowed];
        commonCauses = CommonCauseOfItems.Among(scenario.Equipment);
        conditions = new ConditionTranslator(links, events, components);
        foreach (var barrier in borrowed)
        {
            working[barrier.Name] = new NetPlace($"work under {barrier.Name}", isScheduled: true);
        }
    }

    public static ComposedNet Compose(SiteIndex index, WorkScenario scenario) =>
        new Composer(index, scenario).Compose();

    private static bool TakesNoTime(Lifetime? timing) => timing is null or Lifetime.Fixed { Delay.Hours: 0 };

    private ComposedNet Compose()
    {
        MakePlaces();
        var recoversAtOnce = false;
        foreach (var barrier in barriers)
        {
            foreach (var happening in barrier.Events)
            {
                AddEvent(barrier, happening);
                recoversAtOnce |= happening.Recovery is { } recovery && TakesNoTime(recovery.Timing);
            }
        }

        AddComponents();
        AddDetection();
        AddIsolation();
        var rewards = new List<Dictionary<string, NetExpression>>();
        foreach (var barrier in scenario.Running)
        {
            var metrics = scenario.Barriers.Contains(barrier) ? barrier.Metrics : [];
            rewards.Add(metrics.ToDictionary(metric => metric.Name, metric => Reward(barrier, metric)));
        }

        var timelines = new Timelines(components, faults, commonFaults, working, windows);
        return new ComposedNet(new Net(subnets), NetNames.Of(scenario), timelines, rewards, recoversAtOnce)
        {
            HasMildExternalFault = scenario.Equipment.Any(item =>
                item.FailsWhen.Any(fault => components[item.Name].DetectsIn(fault.Mode))
            ),
            MayHelpWhenLost = links.NamesWithSupports(HelpfulLosses.In(scenario, components)),
        };
    }

    private void MakePlaces()
    {
        var timesNamed = barriers
            .SelectMany(barrier => barrier.Events)
            .CountBy(happening => happening.Name)
            .ToDictionary();
        foreach (var barrier in barriers)
        {
            foreach (var happening in barrier.Events)
            {
                var name = timesNamed[happening.Name] == 1 ? happening.Name : $"{happening.Name} ({barrier.Name})";
                events[new NameInBarrier(barrier.Name, happening.Name)] = new EventPlaces(
                    name,
                    recurs: happening.Recovery is not null
                );
            }
        }

        var detections = scenario.Equipment.ToDictionary(item => item.Name, _ => new List<Detection>());
        foreach (var detection in scenario.Running.SelectMany(barrier => barrier.Detection))
        {
            foreach (var name in detection.By)
            {
                detections[name].Add(detection);
            }
        }

        foreach (var item in scenario.Equipment)
        {
            positions[item.Name] = positions.Count;
            components[item.Name] = new ComponentPlaces(item, detections[item.Name]);
        }
    }

    // An event, with its propagation, recovery and blocking.
    private void AddEvent(Barrier barrier, BarrierEvent happening)
    {
        var places = events[new NameInBarrier(barrier.Name, happening.Name)];
        List<ComponentPlaces> blockers = [.. happening.BlockedBy.Distinct().Select(name => components[name])];
        List<NetExpression> preconditions = [InPlay(barrier), Checked(happening.When, barrier)];
        foreach (var blocker in blockers)
        {
            // What takes no time and never runs out would be blocked for ever within one instant. So it waits for its
            // blocker to fail.
            if (TakesNoTime(happening.Timing) && blocker.Uses is null)
            {
                preconditions.Add(blocker.Is(Equipment.Failed));
            }
        }

        // After the work, an event goes on only if another has set it off. The solvers stop the other clocks.
        var setOff = happening.When is null
            ? NetExpression.False
            : conditions.SetOff(happening.When, barrier, scenario.Triggered);
        var afterWork = setOff.Constant == 0 ? AfterWork.Stops : AfterWork.FollowsOn;
        var needsGate =
            afterWork == AfterWork.Stops ? happening.Timing is null : !ConditionTranslator.NeedsEvent(happening.When!);
        if (needsGate)
        {
            preconditions.Insert(0, NetExpression.Any(NetExpression.Not(Net.AfterWork), setOff));
        }

        subnets.Add(
            Templates.EventOccurrence(
                places,
                happening.Timing,
                NetExpression.All(preconditions),
                afterWork,
                canBeBlocked: blockers.Count > 0
            )
        );
        foreach (var blocker in blockers)
        {
            subnets.Add(Templates.ConsumableBarrier(blocker, places, isLast: blocker == blockers[^1]));
        }

        if (happening.Recovery is { } recovery)
        {
            subnets.Add(Templates.EventRecovery(places, recovery.Timing, Checked(recovery.When, barrier)));
        }
    }

    // Components, with their common causes and the propagation of errors between them.
    private void AddComponents()
    {
        var struck = new Dictionary<string, NetPlace>();
        foreach (var cause in commonCauses)
        {
            var place = new NetPlace(cause.Name);
            subnets.Add(Templates.CommonCause(cause, place));
            commonFaults.Add(new CommonFault(cause, subnets[^1].Activities[0]));
            foreach (var member in cause.Members)
            {
                struck[member] = place;
            }
        }

        foreach (var item in scenario.Equipment)
        {
            List<ExternalMode> external =
            [
                .. item.FailsWhen.Select(fault => new ExternalMode(fault.Mode, External(item, fault))),
            ];
            var component = Templates.GenericComponent(
                item,
                components[item.Name],
                external,
                struck.GetValueOrDefault(item.Name),
                scenario.ExternalFaultsAdd
            );
            subnets.Add(component);
            if (component.Activities is [var fault])
            {
                faults[item.Name] = fault;
            }
        }
    }

    private NetExpression External(Equipment item, ExternalFault fault)
    {
        // One mode or event is a place already, and is shared directly.
        var cause = fault.When is Condition.Fact ? conditions.Translate(fault.When, null) : Checked(fault.When, null);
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
        var detectors = new List<PlannedDetector>();
        var triedAt = events.Values.ToDictionary(places => places, _ => new HashSet<string>());
        foreach (var barrier in barriers)
        {
            foreach (var detection in barrier.Detection)
            {
                if (!IsCredited(barrier, detection))
                {
                    continue;
                }

                var target = conditions.EventOf(detection.Event, barrier);
                var template = new DetectorTemplate(detection, target, InPlay(barrier));
                foreach (var name in detection.By.Where(triedAt[target].Add))
                {
                    detectors.Add(new PlannedDetector(name, SupportsOf(name), template));
                }
            }
        }

        foreach (var detector in detectors.OrderBy(detector => detector.Supports, StringComparer.Ordinal))
        {
            subnets.Add(detector.Template.For(components[detector.Name]));
        }
    }

    // A measure earns credit for its own permit only, and no other crew watches this work's events.
    private bool IsCredited(Barrier barrier, Detection detection)
    {
        if (barrier.AppliesTo.Measures.Count > 0)
        {
            return scenario.Barriers.Contains(barrier);
        }

        return !working.ContainsKey(barrier.Name) || working.ContainsKey(links.OwnerOf(detection.Event, barrier).Name);
    }

    // By position and not by name, so that areas of one shape get one order.
    private string SupportsOf(string name)
    {
        List<int> supports = [.. links.WithSupports([name]).Skip(1).Select(item => positions[item.Name])];
        supports.Reverse();
        supports.Add(commonCauses.FindIndex(cause => cause.Members.Contains(name)));
        return string.Join(' ', supports);
    }

    // Every component has a Disabler, so that one net serves whichever of them a plan isolates.
    private void AddIsolation()
    {
        var triggered = new List<TriggeredIsolation>();
        foreach (var span in scenario.Triggered)
        {
            // If the event that starts an isolation is not in the model, it is taken to have occurred.
            var start =
                conditions.Named(span.FromEvent).Count == 0 ? NetExpression.True : conditions.AnyNamed(span.FromEvent);
            windows.Add(new NetPlace($"window for {span.Equipment}", isScheduled: true));
            triggered.Add(
                new TriggeredIsolation(span.Equipment, windows[^1], start, conditions.AnyNamed(span.ToEvent))
            );
        }

        foreach (var item in scenario.Equipment)
        {
            subnets.Add(
                Templates.Disabler(
                    components[item.Name],
                    triggered.FindAll(isolation => isolation.Equipment == item.Name)
                )
            );
        }
    }

    private NetExpression Reward(Barrier barrier, Metric metric) =>
        metric.Kind switch
        {
            MetricKind.Occurs => conditions.EventOf(metric.Event!, barrier).EverOccurred,
            MetricKind.NotDetectedOnTime => conditions.EventOf(metric.Event!, barrier).EverLate,
            MetricKind.NotDetected => conditions.EventOf(metric.Event!, barrier).EverMissed,
            _ => Checked(metric.Holds, barrier),
        };

    private NetExpression InPlay(Barrier barrier) =>
        working.TryGetValue(barrier.Name, out var place) ? place : NetExpression.True;

    private NetExpression Checked(Condition? condition, Barrier? barrier)
    {
        if (condition is null)
        {
            return NetExpression.True;
        }

        var place = new NetPlace(condition.ToString());
        subnets.Add(Templates.ConditionChecker(place, conditions.Translate(condition, barrier)));
        return place;
    }

    private sealed record PlannedDetector(string Name, string Supports, DetectorTemplate Template);
}
