using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// The end from which a flow is looked at. It takes its causes from its line and from the far end, so a leak is a high
/// flow to the unit upstream and a low flow to the unit downstream.
/// </summary>
internal enum View
{
    Both,
    FromUpstream,
    FromDownstream,
}

/// <summary>A node of the plant event network (Harris, section 8.2.3). Compared by reference.</summary>
internal sealed class PlantEvent(string name, string text, Func<IEnumerable<EventCause>> findCauses)
{
    private EventCause[]? causes;
    private PlantEvent[]? terms;

    public string Name => name;

    /// <summary>In plain words.</summary>
    public string Text => text;

    public Deviation? Deviation { get; init; }

    public View View { get; init; }

    /// <summary>Its orders, if loops control or measure it.</summary>
    public OrderSet? OrderSet { get; init; }

    /// <summary>If it gathers the reasons why a machine stops, that machine.</summary>
    public ProcessUnit? Machine { get; init; }

    /// <summary>Set for a leaf.</summary>
    public Fault? Fault { get; init; }

    /// <summary>
    /// Whether this is "flow none" as one way to a low flow. It is then neither ordered nor a repeat of anything.
    /// </summary>
    public bool IsWayToLow { get; init; }

    /// <summary>Whether it only groups other causes, as "P1 stops" does.</summary>
    public bool IsGroup => Deviation is null && Fault is null;

    /// <summary>Any one of them brings the event about.</summary>
    public IReadOnlyList<EventCause> Causes => causes ??= [.. findCauses().Distinct()];

    /// <summary>The events that stand in its causes.</summary>
    public ReadOnlySpan<PlantEvent> Terms => terms ??= [.. Causes.SelectMany(cause => cause.Terms).Distinct()];

    /// <summary>The tag of what deviates or fails; empty for a group.</summary>
    public string Tag => Deviation?.Tag ?? Fault?.Tag ?? "";

    /// <summary>Whether a name in a rule covers this event, at this order if it is an ordered one.</summary>
    public bool Answers(EventName wanted, int? order) =>
        wanted.Deviation is { } deviation
            ? (Deviation ?? Fault?.Arrival)?.IsCaseOf(deviation) == true
                && (wanted.Order is null || wanted.Order == order)
            : Fault is not null && Fault.Tag == wanted.Tag && Fault.Mode == wanted.Mode;

    public override string ToString() => name;
}

/// <summary>One way for an event to come about: all of its terms together.</summary>
internal sealed record EventCause(IReadOnlyList<PlantEvent> Terms)
{
    public EventCause(PlantEvent only)
        : this([only]) { }

    /// <summary>If the term is ordered, the least order that has the effect.</summary>
    public int LeastOrder { get; init; }

    /// <summary>The loop whose failure, or correct response, this is.</summary>
    public LoopOperator? Agent { get; init; }

    /// <summary>Whether the agent responds correctly to the term, and so cannot be dead (Harris's Table 9.5).</summary>
    public bool IsResponse { get; init; }

    /// <summary>The valve that is moved.</summary>
    public string? Valve { get; init; }

    /// <summary>The run of a line that opens, beside those that normally carry the flow.</summary>
    public Run? Opened { get; init; }

    /// <summary>The tee through which it acts on a neighbouring line.</summary>
    public string? Junction { get; init; }

    /// <summary>Whether it is too much for a control loop, unless a review says otherwise.</summary>
    public bool IsBeyondControl { get; init; }

    /// <summary>Whether it is a leak from one side of a unit to the other.</summary>
    public bool IsInnerLeak { get; init; }

    /// <summary>Whether it stands under both high and low, because the study does not tell which it causes.</summary>
    public bool IsEitherWay { get; init; }

    /// <summary>The same cause, which now needs these events too.</summary>
    public EventCause Beside(IEnumerable<PlantEvent> others) => this with { Terms = [.. Terms.Union(others)] };

    /// <summary>Two factors of one product in a unit's equation.</summary>
    public EventCause And(EventCause other) =>
        Beside(other.Terms) with
        {
            Junction = Junction ?? other.Junction,
            IsInnerLeak = IsInnerLeak || other.IsInnerLeak,
            IsEitherWay = IsEitherWay || other.IsEitherWay,
        };

    public bool Equals(EventCause? other) =>
        other is not null
        && Terms.SequenceEqual(other.Terms)
        && LeastOrder == other.LeastOrder
        && Agent == other.Agent
        && IsResponse == other.IsResponse
        && IsBeyondControl == other.IsBeyondControl
        && Valve == other.Valve
        && Opened == other.Opened;

    public override int GetHashCode() => HashCode.Combine(Terms[0], Terms.Count);
}
