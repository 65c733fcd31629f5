namespace Parapet.Core.Sil;

/// <summary>
/// The spread of PFDavg, or in high demand of PFH, that follows from error factors and from the experts' opinions.
/// </summary>
/// <param name="Measure">The JSON key of the quantity: pfd_avg or pfh.</param>
/// <param name="Mean">Of the samples.</param>
/// <param name="P05">The 5th percentile.</param>
/// <param name="P50">The median.</param>
/// <param name="P70">The 70th percentile.</param>
/// <param name="P90">The 90th percentile.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="ProbabilityOfMeetingTarget">
/// That the quantity is within the target's limit; null without a target.
/// </param>
/// <param name="Samples">How many sets of rates were evaluated.</param>
/// <param name="Uncertain">The devices whose rates were varied.</param>
/// <param name="Fixed">Those that state no uncertainty, and so make the spread too narrow.</param>
internal sealed record RateUncertainty(
    string Measure,
    double Mean,
    double P05,
    double P50,
    double P70,
    double P90,
    double P95,
    double? ProbabilityOfMeetingTarget,
    int Samples,
    IReadOnlyList<string> Uncertain,
    IReadOnlyList<string> Fixed
);
