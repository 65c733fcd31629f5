using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

/// <summary>
/// The architectural model of a barrier (Montecchi et al., IV.B): events, what detects or blocks them, and metrics.
/// </summary>
internal sealed record Barrier(string Name)
{
    [field: Derived]
    public Place Place { get; init; }

    public string? Description { get; init; }

    public Applicability AppliesTo { get; init; } = new();

    public IReadOnlyList<BarrierEvent> Events { get; init; } = [];

    public IReadOnlyList<Detection> Detection { get; init; } = [];

    public IReadOnlyList<Metric> Metrics { get; init; } = [];

    /// <summary>Every condition of its events and metrics, with its place.</summary>
    public IEnumerable<(Condition Condition, Place Place)> Conditions =>
        Events
            .SelectMany(e => new[] { (Condition: e.When, e.Place), (Condition: e.Recovery?.When, e.Place) })
            .Concat(Metrics.Select(metric => (Condition: metric.Holds, metric.Place)))
            .Where(pair => pair.Condition is not null)
            .Select(pair => (pair.Condition!, pair.Place));
}

/// <summary>The permits that a barrier applies to. A permit must match each list that is not empty.</summary>
internal sealed record Applicability
{
    [field: Derived]
    public Place Place { get; init; }

    public IReadOnlyList<string> Work { get; init; } = [];

    public IReadOnlyList<string> Areas { get; init; } = [];

    public IReadOnlyList<string> Risks { get; init; } = [];

    public IReadOnlyList<string> Measures { get; init; } = [];
}

/// <summary>Something that can happen during the work.</summary>
/// <param name="Name">Its name within the barrier.</param>
/// <param name="Timing">The time that it takes while <paramref name="When"/> holds. Null is at once.</param>
/// <param name="When">Its precondition. Null is always.</param>
internal sealed record BarrierEvent(string Name, Lifetime? Timing = null, Condition? When = null)
{
    [field: Derived]
    public Place Place { get; init; }

    public Recovery? Recovery { get; init; }

    /// <summary>The equipment that can block it, in the order in which it is used.</summary>
    public IReadOnlyList<string> BlockedBy { get; init; } = [];
}

/// <summary>What clears an event and its detections, so that it may recur.</summary>
internal sealed record Recovery(Lifetime? Timing = null, Condition? When = null);

/// <summary>
/// The chances that each of some equipment detects an event, in each state. In any other state it detects nothing.
/// </summary>
internal sealed record Detection(
    IReadOnlyList<string> By,
    string Event,
    IReadOnlyList<DetectionChance> In,
    [field: Derived] Place Place = default
);

/// <summary>The chances of detection on time and late, when the equipment is healthy or in one of its modes.</summary>
internal sealed record DetectionChance(
    string State,
    Fraction OnTime,
    Fraction Late,
    [field: Derived] Place Place = default
);

internal enum MetricKind
{
    Occurs,
    NotDetectedOnTime,
    NotDetected,
    Holds,
}

/// <summary>
/// A probability to evaluate at the end of the work: of an <paramref name="Event"/>, or that a condition holds.
/// </summary>
internal sealed record Metric(string Name, MetricKind Kind, string? Event = null, Condition? Holds = null)
{
    public static Duration Shift { get; } = Duration.FromHours(12);

    [field: Derived]
    public Place Place { get; init; }

    public double? Limit { get; init; }

    /// <summary>The length of work that the limit is for.</summary>
    public Duration Per { get; init; } = Shift;

    /// <summary>What it measures, as the end of "the chance that …".</summary>
    public string Meaning =>
        Kind switch
        {
            MetricKind.Occurs => $"{Event} occurs",
            MetricKind.NotDetectedOnTime => $"{Event} occurs and is not detected on time",
            MetricKind.NotDetected => $"{Event} occurs and is not detected",
            _ => $"{Holds} at the end of the work",
        };

    /// <summary>
    /// Shorter work gets its share of the limit on an event, so that a job cannot pass by being split.
    /// </summary>
    public double? LimitFor(double hours) => Kind == MetricKind.Holds ? Limit : Limit * Math.Min(1, hours / Per.Hours);
}
