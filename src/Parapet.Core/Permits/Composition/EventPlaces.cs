using Parapet.Core.Nets;
using static Parapet.Core.Nets.NetExpression;

namespace Parapet.Core.Permits.Composition;

/// <summary>The interface places of one event.</summary>
internal sealed class EventPlaces
{
    public EventPlaces(string name, bool recurs)
    {
        Name = name;
        Occurred = new($"{name} occurred");
        Incoming = new($"{name} incoming");
        Settled = new($"{name} settled");
        OnTime = new($"{name} detected on time");
        Late = new($"{name} detected late");
        EverLate = new($"{name} ever not detected on time");
        EverMissed = new($"{name} ever not detected");
        EverOccurred = recurs ? new($"{name} ever occurred") : Occurred;
    }

    public string Name { get; }

    public NetPlace Occurred { get; }

    /// <summary>Marked while a barrier may still block the event.</summary>
    public NetPlace Incoming { get; }

    public NetPlace OnTime { get; }

    public NetPlace Late { get; }

    /// <summary>Marked once every detector has had its try.</summary>
    public NetPlace Settled { get; }

    /// <summary>Like the next two, it outlasts a recovery, for the metrics.</summary>
    public NetPlace EverOccurred { get; }

    public NetPlace EverLate { get; }

    public NetPlace EverMissed { get; }

    public bool Recurs => EverOccurred != Occurred;

    public IReadOnlyList<PlaceChange> Occurrence =>
        Recurs ? [Occurred.Becomes(1), EverOccurred.Becomes(1)] : [Occurred.Becomes(1)];

    public NetExpression Is(string? state) =>
        state switch
        {
            Condition.Fact.Detected => Any(OnTime, Late),
            Condition.Fact.DetectedOnTime => OnTime,
            Condition.Fact.Undetected => All(Not(OnTime), Not(Late), Settled),
            _ => Occurred,
        };
}
