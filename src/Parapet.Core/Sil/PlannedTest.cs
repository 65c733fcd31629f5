using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>A test that is repeated at a fixed interval.</summary>
/// <param name="Name">A test of the device's FMEDA, or only a label if there is a coverage.</param>
/// <param name="Coverage">
/// The share of every undetected failure mode that it reveals; null to take it from the FMEDA.
/// </param>
/// <param name="Every">The interval.</param>
internal sealed record PlannedTest(string? Name, Fraction? Coverage, Duration Every)
{
    /// <summary>
    /// γ of ISO/TR 12489: the probability that the test itself breaks the channel, which is then repaired.
    /// </summary>
    public Fraction Gamma { get; init; }

    /// <summary>
    /// ω of ISO/TR 12489: the probability that a human error leaves the channel failed until the test is repeated.
    /// </summary>
    public Fraction Omega { get; init; }

    /// <summary>How long the channel is bypassed while it is tested.</summary>
    public Duration Bypass { get; init; }

    /// <summary>Marks the test whose interval the advice searches for.</summary>
    public bool IsTrial { get; init; }

    public string Label => Name ?? $"{Coverage} test";

    public static PlannedTest Full(Duration every) => new(null, Fraction.One, every);

    public override string ToString() => $"{Label} every {Every}";
}
