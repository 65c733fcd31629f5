using Parapet.Core.Execution;

namespace Parapet.Core.Permits;

internal enum SolveMethod
{
    /// <summary>Exact, unless that does not apply or simulation would be quicker.</summary>
    Auto,
    Exact,
    Simulate,
}

/// <summary>How permits are solved.</summary>
internal sealed record PermitOptions
{
    public SolveMethod Method { get; init; }

    public Depth Depth { get; init; }

    /// <summary>The present, if overruns are to count and no remedy is to lie in the past.</summary>
    public DateTimeOffset? Now { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>The half-width of the 99% interval at which a simulation stops, relative to the value.</summary>
    public double Precision { get; init; } = 0.05;
}
