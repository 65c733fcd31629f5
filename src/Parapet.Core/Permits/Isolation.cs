using System.Text.Json.Serialization;
using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>
/// Equipment, or a loop or item of the plant, that a permit takes out of service: by default, for the whole permit.
/// </summary>
internal sealed record Isolation(string Equipment)
{
    [JsonIgnore]
    [field: Derived]
    public Place Place { get; init; }

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    /// <summary>The event that starts it, in place of a time.</summary>
    public string? FromEvent { get; init; }

    /// <summary>The event that ends it, in place of a time.</summary>
    public string? ToEvent { get; init; }

    /// <summary>When it was recorded as restored. That ends it, whatever was planned.</summary>
    public DateTimeOffset? Restored { get; init; }

    /// <summary>
    /// It is past its planned end and not restored, so it has no end, as on a suspended or expired permit.
    /// </summary>
    public bool Overdue { get; init; }

    /// <summary>
    /// The longest that it can last under a permit. An event can only start it later or end it sooner.
    /// </summary>
    public IsolationSpan SpanUnder(Permit permit)
    {
        var open = Overdue || permit.Status is PermitStatus.Suspended or PermitStatus.Expired;
        var end = Restored ?? (open || ToEvent is not null ? null : To ?? permit.To);
        return new IsolationSpan(Equipment, permit.Id, From ?? permit.From, end)
        {
            FromEvent = FromEvent,
            ToEvent = open ? null : ToEvent,
        };
    }
}

/// <summary>
/// An isolation with its times settled. One with no <paramref name="To"/> lasts until it is restored.
/// </summary>
internal sealed record IsolationSpan(string Equipment, string Permit, DateTimeOffset From, DateTimeOffset? To)
{
    public string? FromEvent { get; init; }

    public string? ToEvent { get; init; }

    /// <summary>Whether an event starts or ends it.</summary>
    [JsonIgnore]
    public bool IsTriggered => (FromEvent ?? ToEvent) is not null;

    /// <summary>
    /// As work that begins at a time must count it: the event that starts it may have come before, unseen.
    /// </summary>
    public IsolationSpan SeenFrom(DateTimeOffset start) => From < start ? this with { FromEvent = null } : this;

    public bool Overlaps(DateTimeOffset from, DateTimeOffset to) =>
        From < to && (To is not { } end || (from < end && From < end));
}
