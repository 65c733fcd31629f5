using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>
/// What a requirements specification says of a function beside its target. Null is what is not stated.
/// </summary>
internal sealed record FunctionRequirements
{
    /// <summary>IEC 61511-1 takes more demands than this as high demand.</summary>
    public static Rate MostLowDemands => Rate.FromPerYear(1);

    /// <summary>What it guards against.</summary>
    public string? Hazard { get; init; }

    public string? SafeState { get; init; }

    public string? TripPoint { get; init; }

    /// <summary>When and how it may be bypassed.</summary>
    public string? Bypass { get; init; }

    /// <summary>How it is reset after a trip.</summary>
    public string? Reset { get; init; }

    public Rate? DemandRate { get; init; }

    /// <summary>The highest rate of spurious trips that is acceptable.</summary>
    public Rate? SpuriousTripTarget { get; init; }

    /// <summary>From the demand until the hazard occurs, if nothing acts.</summary>
    public Duration? ProcessSafetyTime { get; init; }

    /// <summary>From the demand until the safe state, as stated for the whole function.</summary>
    public Duration? ResponseTime { get; init; }

    public bool HasHighDemandRate => DemandRate is { } rate && SilBands.IsAbove(rate.PerHour, MostLowDemands.PerHour);
}
