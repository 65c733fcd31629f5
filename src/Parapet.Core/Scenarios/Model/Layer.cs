using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Model;

internal enum LayerType
{
    Control,
    Alarm,
    Trip,
    Relief,
    Passive,
    Procedure,
}

/// <summary>A layer of protection. Its figure is its function's, or else its own; it may have none.</summary>
internal sealed record Layer(string Name, LayerType Type)
{
    /// <summary>IEC 61511-1, 9.3: the control system and its alarms earn at most a factor of 10.</summary>
    public const double LeastControlSystemPfd = 0.1;

    public Place Place { get; init; }

    public string? Description { get; init; }

    /// <summary>The items that it needs, apart from those that its function names.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>What defeats it without being a part of it, such as the loss of a utility.</summary>
    public IReadOnlyList<string> DefeatedBy { get; init; } = [];

    public SafetyFunction? Function { get; init; }

    /// <summary>As the study states it, or from its plant loop. Beside a function it is only a claim.</summary>
    public double? Pfd { get; init; }

    /// <summary>In place of a PFD, the failure of its plant loop that tests reveal.</summary>
    public Unavailability.Tested? Tested { get; init; }

    /// <summary>The plant loop that it stands for.</summary>
    public string? Loop { get; init; }

    public DateTimeOffset? LastTested { get; init; }

    public Duration? ResponseTime { get; init; }

    public bool HasFigure => Function is not null || Pfd is not null || Tested is not null;

    public bool IsControlSystem => Type is LayerType.Control or LayerType.Alarm;

    /// <summary>Whether it acts before a trip would, and so spares the trip a demand.</summary>
    public bool ActsBeforeTrips => IsControlSystem || Type == LayerType.Procedure;

    /// <summary>The names by which the study may mean the whole layer.</summary>
    public IEnumerable<string> Names => new[] { Name, Loop, Function?.Name }.OfType<string>();

    public IEnumerable<string> FunctionTags => Function?.Tags ?? Enumerable.Empty<string>();

    /// <summary>Every name and tag of the layer and its function.</summary>
    public IEnumerable<string> AllTags => [.. Tags, .. FunctionTags, .. Names];

    /// <summary>Its own figure over time, apart from its function's; null if it has none.</summary>
    public Unavailability? OwnCurve() => Pfd is { } pfd ? new Unavailability.Steady(pfd) : Tested;
}
