namespace Parapet.Core.Nets;

/// <summary>The probability of a reward variable, and the range that it lies in.</summary>
/// <param name="Value">The best figure. A simulation that never saw the reward gives its upper bound.</param>
/// <param name="Low">The lower error bound, or the lower end of the 99% interval.</param>
/// <param name="High">The upper one.</param>
/// <param name="Runs">The simulation runs, with those that tuned the sampling; 0 for an exact value.</param>
internal sealed record Estimate(double Value, double Low, double High, long Runs = 0)
{
    public bool IsExact => Runs == 0;

    /// <summary>The refinement of its steps at which the exact solver was within its tolerance.</summary>
    public int Refinement { get; init; } = 1;

    /// <summary>For an event, the most probability per hour that begins in any stretch of the work.</summary>
    public double? PeakRate { get; init; }

    /// <summary>The upper end of the 99% interval of that rate.</summary>
    public double? PeakRateHigh { get; init; }

    /// <summary>Whether a simulation saw no hit, so that the value only bounds the probability.</summary>
    public bool IsUpperBound { get; init; }

    /// <summary>Whether a simulation reached its limit of work before the precision that was asked for.</summary>
    public bool IsCutShort { get; init; }

    public static Estimate Exactly(double value) => new(value, value, value);
}
