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

    /// <summary>For an instance of a template, the area or the voting group that it is for.</summary>
    public string? Instance { get; init; }

    /// <summary>Every condition of its events and metrics.</summary>
    public List<PlacedCondition> Conditions()
    {
        var conditions = new List<PlacedCondition>();
        foreach (var happening in Events)
        {
            Add(happening.When, happening.Place);
            Add(happening.Recovery?.When, happening.Place);
        }

        foreach (var metric in Metrics)
        {
            Add(metric.Holds, metric.Place);
        }

        return conditions;

        void Add(Condition? condition, Place place)
        {
            if (condition is not null)
            {
                conditions.Add(new PlacedCondition(condition, place));
            }
        }
    }

    /// <summary>The events that its conditions, detections and metrics name.</summary>
    public List<string> EventsNamed()
    {
        var facts = Conditions().SelectMany(placed => placed.Condition.Facts);
        List<string> names = [.. facts.Where(fact => fact.IsAboutEvent).Select(fact => fact.Subject)];
        names.AddRange(Detection.Select(detection => detection.Event));
        names.AddRange(Metrics.Select(metric => metric.Event).OfType<string>());
        return names;
    }

    /// <summary>The equipment that its detections, events and conditions name.</summary>
    public List<string> EquipmentNamed() =>
        [
            .. Detection.SelectMany(detection => detection.By),
            .. Events.SelectMany(happening => happening.BlockedBy),
            .. Conditions().SelectMany(placed => BarrierLinks.EquipmentIn(placed.Condition)),
        ];
}

internal readonly record struct PlacedCondition(Condition Condition, Place Place);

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
)
{
    /// <summary>How many of them must see the event. It is on time if so many are.</summary>
    public int Votes { get; init; } = 1;

    /// <summary>How many items the vote was written for, if it says.</summary>
    public int? Voters { get; init; }
}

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
/// A probability to evaluate: of an <paramref name="Event"/>, or that a condition holds.
/// </summary>
internal sealed record Metric(string Name, MetricKind Kind, string? Event = null, Condition? Holds = null)
{
    public static Duration Shift { get; } = Duration.FromHours(12);

    [field: Derived]
    public Place Place { get; init; }

    public double? Limit { get; init; }

    /// <summary>The length of work that the limit is for.</summary>
    public Duration Per { get; init; } = Shift;

    /// <summary>The peak ratio above which it is a warning, in place of the site's.</summary>
    public double? PeakFactor { get; init; }

    /// <summary>What it measures, as the end of "the chance that …".</summary>
    public string Meaning =>
        Kind switch
        {
            MetricKind.Occurs => $"{Event} occurs",
            MetricKind.NotDetectedOnTime => $"{Event} occurs and is not detected on time",
            MetricKind.NotDetected => $"{Event} occurs and is not detected",
            _ => $"{Holds}",
        };

    /// <summary>
    /// Work gets its share of the limit on an event, so that a job cannot pass by being split. It may be more than 1.
    /// </summary>
    public double? LimitFor(double hours) => Kind == MetricKind.Holds ? Limit : Limit * (hours / Per.Hours);
}
