using Parapet.Core.Execution;

namespace Parapet.Core.Permits;

internal enum SolveMethod
{
    /// <summary>Exact where that applies, and otherwise by simulation.</summary>
    Auto,
    Exact,
    Simulate,
}

/// <summary>How permits are solved.</summary>
internal sealed record PermitOptions
{
    public SolveMethod Method { get; init; }

    public Depth Depth { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>The half-width of the 99% interval at which a simulation stops, relative to the value.</summary>
    public double Precision { get; init; } = 0.05;
}
