namespace Parapet.Core.FaultTrees.Results;

/// <summary>How the top event's probability is spread, when the uncertain values of the model are sampled.</summary>
/// <param name="Samples">How many were drawn.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation.</param>
/// <param name="Fifth">The 5th percentile.</param>
/// <param name="Median">The 50th.</param>
/// <param name="NinetyFifth">The 95th.</param>
/// <param name="Clamped">How many samples had an event's probability outside 0 to 1.</param>
internal sealed record SampleSummary(
    int Samples,
    double Mean,
    double StandardDeviation,
    double Fifth,
    double Median,
    double NinetyFifth,
    int Clamped
)
{
    public double StandardError => StandardDeviation / Math.Sqrt(Samples);
}
