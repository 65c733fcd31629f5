using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using LocalDate = NodaTime.LocalDate;

namespace Parapet.Core.Sil;

/// <summary>A test that is repeated at a fixed interval.</summary>
/// <param name="Name">A test of the device's FMEDA, or only a label if there is a coverage.</param>
/// <param name="Coverage">
/// The share of every undetected failure mode that it reveals; null to take it from the FMEDA.
/// </param>
/// <param name="Every">The interval.</param>
internal sealed record PlannedTest(string? Name, Fraction? Coverage, Duration Every)
{
    // The calendar ends with the year 9999.
    private const double MostDaysAhead = 365 * 5000;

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

    /// <summary>Whether the study says if its coverage includes diagnosed failures. Here it never does.</summary>
    public bool SaysWhichShare { get; init; }

    /// <summary>When it was last done, for the test plan.</summary>
    public LocalDate? LastDone { get; init; }

    /// <summary>Null if it is not known when it was last done. It is rounded down to a whole day.</summary>
    public LocalDate? NextDue => LastDone?.PlusDays((int)Math.Min(Every.Hours / 24, MostDaysAhead));

    /// <summary>What it costs and when it can be done; null if the study says nothing of that.</summary>
    public TestEffort? Effort { get; init; }

    /// <summary>Marks the test whose interval the advice searches for.</summary>
    public bool IsTrial { get; init; }

    public string Label => Name ?? $"{Coverage} test";

    public static PlannedTest Full(Duration every) => new(null, Fraction.One, every);

    /// <summary>Whether the two reveal and cause the same failures at the same times.</summary>
    public bool IsLike(PlannedTest other) =>
        Name == other.Name
        && Coverage == other.Coverage
        && Every == other.Every
        && Gamma == other.Gamma
        && Omega == other.Omega
        && Bypass == other.Bypass
        && IsTrial == other.IsTrial;

    public override string ToString() => $"{Label} every {Every}";
}

/// <summary>What it takes to do a test once on one item.</summary>
/// <param name="Cost">In the study's currency.</param>
/// <param name="DownTime">The production that is lost.</param>
/// <param name="NeedsTurnaround">Whether it can be done only while the plant is shut down.</param>
/// <param name="Longest">The longest interval that is allowed, whatever the target.</param>
/// <param name="Place">Where the test is written.</param>
internal sealed record TestEffort(
    double? Cost,
    Duration? DownTime,
    bool NeedsTurnaround,
    Duration? Longest,
    Place Place
);
