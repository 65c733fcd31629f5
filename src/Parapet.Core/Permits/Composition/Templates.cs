using Parapet.Core.Nets;
using Parapet.Core.Quantities;
using static Parapet.Core.Nets.NetExpression;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// The order within one instant, last first: equipment takes its state, detectors try, and only then do events follow.
/// </summary>
internal enum FiringTurn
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

/// <summary>A mode that an item is in while something outside it holds.</summary>
internal sealed record ExternalMode(string Mode, NetExpression Holds);

/// <summary>An isolation that is in force within its window, from when one thing holds until another does.</summary>
internal sealed record TriggeredIsolation(
    string Equipment,
    NetExpression Window,
    NetExpression Start,
    NetExpression End
);

/// <summary>
/// The subnets of Montecchi et al., Figures 3 to 9. Two more are <see cref="DetectorTemplate"/> and
/// <see cref="Timelines"/>.
/// </summary>
internal static class Templates
{
    private static readonly Func<int, int, int> Both = (first, second) => first | second;

    public static Subnet EventOccurrence(
        EventPlaces places,
        Lifetime? timing,
        NetExpression precondition,
        AfterWork afterWork,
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
            Priority = (int)FiringTurn.Occur,
            AfterWork = afterWork,
            Resumes = true,
        };
        var settle = Instant(
            $"end of the detection of {places.Name}",
            FiringTurn.Settle,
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
        var begun = new NetPlace($"{name} begun");
        return Instance(
            Template.EventOccurrence,
            name,
            [
                Instant(
                    $"{name} from the start",
                    FiringTurn.Equipment,
                    All(Not(begun), Not(fault), cause),
                    fault.Becomes(1)
                ),
                Instant($"start of {name}", FiringTurn.Begin, Not(begun), begun.Becomes(1)),
                Instant($"end of {name}", FiringTurn.Equipment, All(fault, Not(cause)), fault.Becomes(0)),
                new Activity(name, new InputGate(All(Not(fault), cause), fault.Becomes(1)))
                {
                    Timing = delay,
                    AfterWork = AfterWork.GoesOn,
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
                    Priority = (int)FiringTurn.Recover,
                    IsBenign = true,
                    AfterWork = AfterWork.GoesOn,
                },
            ]
        );
    }

    public static Subnet ConditionChecker(NetPlace condition, NetExpression test) =>
        Instance(Template.ConditionChecker, condition.Name, [], new PlaceCheck(condition, Any(test)));

    /// <summary>The GenericComponent whose one hidden fault strikes all the members of a group.</summary>
    public static Subnet CommonCause(CommonCauseOfItems cause, NetPlace struck)
    {
        var fault = new Activity(cause.Name, new InputGate(Not(struck), struck.Becomes(1))) { Timing = cause.Failure };
        return Instance(Template.GenericComponent, cause.Name, [fault]);
    }

    /// <summary>Isolation overrides an external fault, which overrides a hidden fault and a known deviation.</summary>
    /// <param name="item">The equipment.</param>
    /// <param name="places">Its places.</param>
    /// <param name="externalFaults">What fails it from outside.</param>
    /// <param name="commonCause">
    /// The place that is marked once a common cause has failed its group, if it has one.
    /// </param>
    /// <param name="externalFaultsAdd">
    /// Whether it does the worse of an external fault and its own state instead.
    /// </param>
    public static Subnet GenericComponent(
        Equipment item,
        ComponentPlaces places,
        IReadOnlyList<ExternalMode> externalFaults,
        NetPlace? commonCause,
        bool externalFaultsAdd
    )
    {
        var inner = Combine(places.Deviation, places.Error, Both);
        if (commonCause is not null)
        {
            inner = If(commonCause, ComponentPlaces.OutOfService, inner);
        }

        var inService = WithExternal(inner, places, externalFaults, externalFaultsAdd);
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

    /// <summary>The last barrier in line also lets the event through when none has blocked it.</summary>
    public static Subnet ConsumableBarrier(ComponentPlaces component, EventPlaces target, bool isLast)
    {
        var name = $"{component.Name} on {target.Name}";
        var canBlock = All(target.Incoming, component.Uses is null ? True : component.Uses, Not(component.Modes));
        PlaceChange[] spending = component.Uses is { } uses ? [uses.Gains(-1)] : [];
        var block = Instant(
            $"blocking by {name}",
            FiringTurn.Block,
            canBlock,
            [target.Incoming.Becomes(0), .. spending]
        );
        var propagate = Instant(
            $"propagation of {target.Name}",
            FiringTurn.Propagate,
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
    public static Subnet Disabler(ComponentPlaces component, IReadOnlyList<TriggeredIsolation> triggered)
    {
        List<NetExpression> inForce = [component.Isolations];
        var activities = new List<Activity>();
        foreach (var (_, window, start, end) in triggered)
        {
            var isOn = new NetPlace($"{component.Name} isolated on an event");
            inForce.Add(isOn);
            activities.Add(
                Instant(
                    $"isolation of {component.Name}",
                    FiringTurn.Equipment,
                    All(Not(isOn), window, start, Not(end)),
                    isOn.Becomes(1)
                )
            );
            activities.Add(
                Instant(
                    $"return of {component.Name}",
                    FiringTurn.Equipment,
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

    private static NetExpression WithExternal(
        NetExpression inner,
        ComponentPlaces places,
        IReadOnlyList<ExternalMode> faults,
        bool adds
    )
    {
        if (faults.Count == 0)
        {
            return inner;
        }

        var external = faults
            .Select(fault => If(fault.Holds, places.Bit(fault.Mode), 0))
            .Aggregate((a, b) => Combine(a, b, Both));
        if (adds)
        {
            return Combine(external, inner, Both);
        }

        return faults is [var only] ? If(only.Holds, places.Bit(only.Mode), inner) : If(external, external, inner);
    }

    private static Subnet Instance(
        Template template,
        string name,
        IReadOnlyList<Activity> activities,
        params IReadOnlyList<PlaceCheck> checks
    ) => new(template.ToString(), name, activities, checks);

    public static Activity Instant(
        string name,
        FiringTurn turn,
        NetExpression guard,
        params IReadOnlyList<PlaceChange> changes
    ) => new(name, new InputGate(guard, changes)) { Priority = (int)turn };
}
