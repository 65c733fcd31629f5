using Parapet.Core.Nets;
using Parapet.Core.Quantities;
using static Parapet.Core.Nets.NetExpression;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// The subnets of Montecchi et al., Figures 3 to 9. The eighth template is in <see cref="Timelines"/>.
/// </summary>
internal static class Templates
{
    /// <summary>
    /// The order within one instant, last first: equipment takes its state, detectors try, and only then do events
    /// follow.
    /// </summary>
    private enum Turn
    {
        Recover,
        Occur,
        Settle,
        Detect,
        Propagate,
        Block,
        Begin,
        Equipment,
    }

    public static Subnet EventOccurrence(
        EventPlaces places,
        Lifetime? timing,
        NetExpression precondition,
        bool canBeBlocked
    )
    {
        var waiting = All(Not(places.Occurred), canBeBlocked ? Not(places.Incoming) : True, precondition);
        var occur = new Activity(
            places.Name,
            new InputGate(waiting, canBeBlocked ? [places.Incoming.Becomes(1)] : places.Occurrence)
        )
        {
            Timing = timing,
            Priority = (int)Turn.Occur,
            Resumes = true,
        };
        var settle = Instant(
            $"end of the detection of {places.Name}",
            Turn.Settle,
            All(Not(places.Settled), places.Occurred),
            places.Settled.Becomes(1),
            places.EverLate.Becomes(1, when: Not(places.OnTime)),
            places.EverMissed.Becomes(1, when: All(Not(places.OnTime), Not(places.Late)))
        );
        return Instance(Template.EventOccurrence, places.Name, [occur, settle]);
    }

    /// <summary>
    /// The EventOccurrence that delays an error on its way to another component. A cause that is there when the work
    /// starts may be old, so it has taken effect already.
    /// </summary>
    public static Subnet DelayedFault(string name, Lifetime delay, NetExpression cause, NetPlace fault)
    {
        var begun = new NetPlace($"{name} watched");
        return Instance(
            Template.EventOccurrence,
            name,
            [
                Instant($"{name} from the start", Turn.Equipment, All(Not(begun), Not(fault), cause), fault.Becomes(1)),
                Instant($"watch on {name}", Turn.Begin, Not(begun), begun.Becomes(1)),
                Instant($"end of {name}", Turn.Equipment, All(fault, Not(cause)), fault.Becomes(0)),
                new Activity(name, new InputGate(All(Not(fault), cause), fault.Becomes(1)))
                {
                    Timing = delay,
                    Resumes = true,
                },
            ]
        );
    }

    public static Subnet EventRecovery(EventPlaces places, Lifetime? timing, NetExpression isPossible)
    {
        var gate = new InputGate(
            All(places.Occurred, isPossible),
            places.Occurred.Becomes(0),
            places.OnTime.Becomes(0),
            places.Late.Becomes(0),
            places.Settled.Becomes(0)
        );
        return Instance(
            Template.EventRecovery,
            places.Name,
            [
                new Activity($"recovery of {places.Name}", gate)
                {
                    Timing = timing,
                    Priority = (int)Turn.Recover,
                    IsBenign = true,
                },
            ]
        );
    }

    public static Subnet ConditionChecker(NetPlace condition, NetExpression test) =>
        Instance(Template.ConditionChecker, condition.Name, [], new PlaceCheck(condition, Any(test)));

    /// <summary>Isolation overrides an external fault, which overrides a hidden fault and a known deviation.</summary>
    public static Subnet GenericComponent(
        Equipment item,
        ComponentPlaces places,
        IReadOnlyList<(string Mode, NetExpression Holds)> externalFaults
    )
    {
        static int Both(int first, int second) => first | second;
        var external = externalFaults
            .Select(fault => If(fault.Holds, places.Bit(fault.Mode), 0))
            .DefaultIfEmpty(False)
            .Aggregate((a, b) => Combine(a, b, Both));
        var inner = Combine(places.Deviation, places.Error, Both);
        var inService = externalFaults is [var only]
            ? If(only.Holds, places.Bit(only.Mode), inner)
            : If(external, external, inner);
        var failure = new PlaceCheck(places.Modes, If(places.Disabled, ComponentPlaces.OutOfService, inService));
        var shares = item.Modes.Count > 0 ? item.Modes : [new ModeShare(Equipment.Failed, Fraction.One)];
        var fault = new Activity($"fault of {item.Name}", new InputGate(Not(places.Error)))
        {
            Timing = item.Failure,
            Cases =
            [
                .. shares.Select(mode => new ActivityCase(mode.Share.Value, places.Error.Becomes(places.Bit(mode.Name)))
                {
                    Severity = places.Severity(mode.Name),
                }),
            ],
        };
        return Instance(Template.GenericComponent, item.Name, item.Failure is null ? [] : [fault], failure);
    }

    /// <summary>
    /// One try, at the instant of the event. Once the event is detected on time, further tries could change nothing.
    /// </summary>
    public static Subnet Detector(
        ComponentPlaces component,
        EventPlaces target,
        Detection detection,
        NetExpression isInPlay
    )
    {
        var name = $"{component.Name} on {target.Name}";
        var oneShot = new NetPlace($"try of {name}", 1);
        List<ActivityCase> cases = [new(bits => 1 - component.Chances(detection, bits).AtAll) { Severity = 2 }];
        if (detection.In.Any(chance => chance.OnTime.Value + chance.Late.Value > 0))
        {
            double Late(int bits) =>
                component.Chances(detection, bits).AtAll - component.Chances(detection, bits).OnTime;
            cases.Add(new(Late, target.Late.Becomes(1)) { Severity = 1 });
        }

        if (detection.In.Any(chance => chance.OnTime.Value > 0))
        {
            cases.Add(new(bits => component.Chances(detection, bits).OnTime, target.OnTime.Becomes(1)));
        }

        var gate = new InputGate(
            All(Not(target.Settled), Not(target.OnTime), oneShot, target.Occurred, isInPlay),
            oneShot.Becomes(0)
        );
        var detect = new Activity($"detection by {name}", gate)
        {
            Priority = (int)Turn.Detect,
            Selector = component.Modes,
            Cases = cases,
        };
        var reset = Instant(
            $"reset of {name}",
            Turn.Equipment,
            All(Not(oneShot), Not(target.Occurred)),
            oneShot.Becomes(1)
        );
        return Instance(Template.Detector, name, target.Recurs ? [detect, reset] : [detect]);
    }

    /// <summary>The last barrier in line also lets the event through when none has blocked it.</summary>
    public static Subnet ConsumableBarrier(ComponentPlaces component, EventPlaces target, bool isLast)
    {
        var name = $"{component.Name} on {target.Name}";
        var canBlock = All(target.Incoming, component.Uses is null ? True : component.Uses, Not(component.Modes));
        PlaceChange[] spending = component.Uses is { } uses ? [uses.Gains(-1)] : [];
        var block = Instant($"blocking by {name}", Turn.Block, canBlock, [target.Incoming.Becomes(0), .. spending]);
        var propagate = Instant(
            $"propagation of {target.Name}",
            Turn.Propagate,
            target.Incoming,
            [target.Incoming.Becomes(0), .. target.Occurrence]
        );
        return Instance(Template.ConsumableBarrier, name, isLast ? [block, propagate] : [block]);
    }

    /// <summary>The component is disabled until the last of its isolations ends.</summary>
    /// <param name="component">The component.</param>
    /// <param name="triggered">
    /// The isolations that events start or end. Those at fixed times are tokens from a timeline.
    /// </param>
    public static Subnet Disabler(
        ComponentPlaces component,
        IEnumerable<(NetExpression Window, NetExpression Start, NetExpression End)> triggered
    )
    {
        List<NetExpression> inForce = [component.Isolations];
        var activities = new List<Activity>();
        foreach (var (window, start, end) in triggered)
        {
            var isOn = new NetPlace($"{component.Name} isolated on an event");
            inForce.Add(isOn);
            activities.Add(
                Instant(
                    $"isolation of {component.Name}",
                    Turn.Equipment,
                    All(Not(isOn), window, start, Not(end)),
                    isOn.Becomes(1)
                )
            );
            activities.Add(
                Instant(
                    $"return of {component.Name}",
                    Turn.Equipment,
                    All(isOn, Any(Not(window), end)),
                    isOn.Becomes(0)
                )
            );
        }

        return Instance(
            Template.Disabler,
            component.Name,
            activities,
            new PlaceCheck(component.Disabled, Any(inForce))
        );
    }

    private static Subnet Instance(
        Template template,
        string name,
        IReadOnlyList<Activity> activities,
        params IReadOnlyList<PlaceCheck> checks
    ) => new(template.ToString(), name, activities, checks);

    private static Activity Instant(
        string name,
        Turn turn,
        NetExpression guard,
        params IReadOnlyList<PlaceChange> changes
    ) => new(name, new InputGate(guard, changes)) { Priority = (int)turn };
}
