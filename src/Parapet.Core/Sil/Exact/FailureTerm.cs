using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>Why a channel can be unavailable.</summary>
internal enum FailureKind
{
    /// <summary>A dangerous failure that stays hidden until a test.</summary>
    Undetected,

    /// <summary>A dangerous failure that no planned test reveals.</summary>
    NeverDetected,
    Detected,
    WearOut,
    TestIndependent,
    CausedByDemand,
    HumanError,
    CausedByTest,
    Bypass,

    /// <summary>Isolated for work, or known to be failed.</summary>
    OutOfService,

    /// <summary>In 1oo2D, a failure for which the comparison or the switch-over fails.</summary>
    SwitchOver,
    SafeDetected,
    SafeUndetected,

    /// <summary>The PFD of a device of which nothing else is known.</summary>
    StatedPfd,
}

/// <summary>
/// One addend of a basic event's cumulative hazard. The terms of an event are independent, so their hazards add.
/// </summary>
/// <param name="Cause">The kind of failure, which says how the hazard varies with time.</param>
/// <param name="Size">A rate per hour, a probability, or for wear-out the multiple of the Weibull hazard.</param>
internal sealed record FailureTerm(FailureKind Cause, double Size)
{
    /// <summary>e^(−50) is lost beside 1, and a finite hazard keeps the sums and shares of hazards defined.</summary>
    public const double Certain = 50;

    /// <summary>The repair time, or how long a bypass lasts, in hours.</summary>
    public double Hours { get; init; }

    /// <summary>The part of those hours that passes before frequent diagnostics find the failure.</summary>
    public double DetectionDelay { get; init; }

    /// <summary>Whether it is hidden only until the next run of rare diagnostics.</summary>
    public bool AwaitsDiagnostics { get; init; }

    /// <summary>The schedules of the tests that reveal the failure, or of the one test that causes it.</summary>
    public int[] Tests { get; init; } = [];

    /// <summary>The schedule of renewal, if there is one.</summary>
    public int? Renewal { get; init; }

    public Lifetime.Weibull? Wear { get; init; }

    /// <summary>
    /// Whether the failure can shut the plant down if it completes the vote, and so counts as a spurious trip.
    /// </summary>
    public bool Trips { get; init; }

    /// <summary>Whether it always does, and so is no part of the PFH.</summary>
    public bool AlwaysTrips { get; init; }

    /// <summary>
    /// Whether it is a channel's failure that defeats a 1oo2D pair alone, since the switch-over fails.
    /// </summary>
    public bool DefeatsSwitchOver { get; init; }

    /// <summary>The most frequent test that reveals or causes it, for the list of contributions.</summary>
    public PlannedTest? Test { get; init; }

    /// <summary>
    /// Whose failure it is. A common cause has one origin for each channel that its rate was taken from.
    /// </summary>
    public Origin[] Origins { get; init; } = [];

    /// <summary>Whether the hazard grows at a constant rate until a test or a renewal.</summary>
    public bool IsHidden => Cause is FailureKind.Undetected or FailureKind.NeverDetected;

    /// <summary>Whether the failure shows at once and is repaired.</summary>
    public bool IsRepaired =>
        Cause
            is FailureKind.Detected
                or FailureKind.SwitchOver
                or FailureKind.SafeDetected
                or FailureKind.SafeUndetected;

    /// <summary>Whether the hazard is the same at all times.</summary>
    public bool IsSteady =>
        !IsHidden && Cause is not (FailureKind.WearOut or FailureKind.CausedByTest or FailureKind.Bypass);

    /// <summary>
    /// The hazard of a term that does not grow. One that is repaired is down λ·MTTR / (1 + λ·MTTR) of the time.
    /// </summary>
    public double SteadyHazard
    {
        get
        {
            var probability = IsRepaired ? Size * Hours / (1 + (Size * Hours)) : Size;
            return probability < 1 ? Probability.ToHazard(probability) : Certain;
        }
    }

    /// <summary>Whether it is a dangerous failure that diagnostics find.</summary>
    public bool IsDiagnosed => Cause == FailureKind.Detected || AwaitsDiagnostics;

    /// <summary>How much the hazard grows in an hour between tests, apart from wear-out.</summary>
    public double Slope => IsHidden ? Size : 0;

    /// <summary>The sum of the sizes of those terms that count.</summary>
    public static double Total(List<FailureTerm> terms, Predicate<FailureTerm> counts)
    {
        var total = 0.0;
        foreach (var term in terms)
        {
            total += counts(term) ? term.Size : 0;
        }

        return total;
    }

    /// <summary>
    /// Whether two events have the same hazard at all times, as identical channels that are tested together do.
    /// </summary>
    public static bool AreAlike(FailureTerm[] first, FailureTerm[] second)
    {
        var alike = first.Length == second.Length;
        for (var i = 0; alike && i < first.Length; i++)
        {
            alike = first[i].HasHazardOf(second[i]);
        }

        return alike;
    }

    public FailureTerm Times(double factor) => factor == 1 ? this : this with { Size = Size * factor };

    /// <summary>A detected failure that trips the plant on its own is dangerous only until it is detected.</summary>
    public FailureTerm AfterTrip(bool completesVote) =>
        completesVote && AlwaysTrips ? this with { Hours = DetectionDelay } : this;

    /// <summary>The interval of the most frequent test that reveals it, in hours; infinite if none does.</summary>
    public double ShortestInterval(TestSchedule[] schedules)
    {
        var shortest = double.PositiveInfinity;
        foreach (var test in Tests)
        {
            shortest = Math.Min(shortest, schedules[test].Period);
        }

        return shortest;
    }

    private bool HasHazardOf(FailureTerm other) =>
        Cause == other.Cause
        && Size == other.Size
        && Hours == other.Hours
        && Renewal == other.Renewal
        && Wear == other.Wear
        && Tests.AsSpan().SequenceEqual(other.Tests);
}

/// <summary>The part that a term's rate comes from, and for hidden failures the share with its failure modes.</summary>
internal readonly record struct Origin(Part Part, Share? Share = null);
