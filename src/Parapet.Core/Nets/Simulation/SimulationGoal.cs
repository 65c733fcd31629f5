namespace Parapet.Core.Nets.Simulation;

/// <summary>What a simulation estimates, and when it stops.</summary>
/// <param name="Seed">The same seed gives the same result on any number of cores.</param>
/// <param name="Precision">The half-width of the 99% interval, relative to the value.</param>
/// <param name="Threshold">If given, it may stop sooner, once the interval is well clear of this value.</param>
internal sealed record SimulationGoal(long Seed = 1, double Precision = 0.05, double? Threshold = null)
{
    /// <summary>Whether what the work began runs its course after it.</summary>
    public bool RunsOn { get; init; }

    /// <summary>
    /// A way to the reward that is seldom sampled shows in the interval only once it has been, so it never stops
    /// sooner.
    /// </summary>
    public int FewestRuns { get; init; } = 32_768;

    public long MostRuns { get; init; } = 10_000_000;

    public long MostFirings { get; init; } = 200_000_000;
}
