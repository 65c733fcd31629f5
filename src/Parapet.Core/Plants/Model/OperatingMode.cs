using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Model;

/// <summary>A state that the plant is in from time to time: filling, start-up, a batch step, a line-up.</summary>
/// <param name="Name">One word.</param>
/// <param name="Frequency">How often it is entered.</param>
/// <param name="Duration">How long it then lasts.</param>
/// <param name="Place">Where it was written.</param>
internal sealed record OperatingMode(string Name, Rate Frequency, Duration Duration, Place Place)
{
    /// <summary>The name of the state that the plant is in for the rest of the time.</summary>
    public const string Normal = "normal";

    public string? Description { get; init; }

    public IReadOnlyList<string> Open { get; init; } = [];

    public IReadOnlyList<string> Closed { get; init; } = [];

    public IReadOnlyList<string> Running { get; init; } = [];

    public IReadOnlyList<string> Stopped { get; init; } = [];

    /// <summary>The loops that are in manual, or overridden.</summary>
    public IReadOnlyList<string> Defeated { get; init; } = [];

    /// <summary>Its share of the time.</summary>
    public double Share => Frequency.PerHour * Duration.Hours;
}
