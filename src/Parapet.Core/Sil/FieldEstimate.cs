using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>The failures that were counted in a population of one device.</summary>
/// <param name="Device">Its name.</param>
/// <param name="Service">The time in service, summed over the population.</param>
/// <param name="Failures">All the dangerous undetected failures; null if they were not counted.</param>
/// <param name="NeverDetected">Those among them that the tests missed; null if they were not counted apart.</param>
/// <param name="Place">Its first row.</param>
internal sealed record FieldRecord(
    string Device,
    Duration Service,
    long? Failures,
    long? NeverDetected,
    Place Place = default
)
{
    /// <summary>
    /// One record for each device, in the order of their first rows. Rows that count different things stay apart, since
    /// a sum would lose the count that one of them lacks.
    /// </summary>
    public static IReadOnlyList<FieldRecord> Pooled(IEnumerable<FieldRecord> rows)
    {
        var pooled = new OrderedDictionary<PoolKey, FieldRecord>();
        foreach (var row in rows)
        {
            var key = new PoolKey(row.Device, row.Failures is not null, row.NeverDetected is not null);
            pooled[key] = pooled.TryGetValue(key, out var sum) ? sum.Plus(row) : row;
        }

        return [.. pooled.Values];
    }

    private FieldRecord Plus(FieldRecord row) =>
        this with
        {
            Service = Duration.FromHours(Service.Hours + row.Service.Hours),
            Failures = Failures + row.Failures,
            NeverDetected = NeverDetected + row.NeverDetected,
        };

    private sealed record PoolKey(string Device, bool CountsFailures, bool CountsNeverDetected);
}

/// <summary>What field records say of a device.</summary>
/// <param name="Device">Its name.</param>
/// <param name="Service">The time in service, summed over the population.</param>
/// <param name="Confidence">Of the two-sided bounds.</param>
/// <param name="Du">λDU.</param>
/// <param name="Dn">λDN = n / (N·TM).</param>
/// <param name="Coverage">The proof test coverage, 1 − λDN/λDU.</param>
internal sealed record FieldEstimate(
    string Device,
    Duration Service,
    double Confidence,
    RateEstimate? Du,
    RateEstimate? Dn,
    CoverageEstimate? Coverage
)
{
    public const double UsualConfidence = 0.9;

    public static FieldEstimate Of(FieldRecord record, double confidence = UsualConfidence)
    {
        RateEstimate? RateOf(long? failures) =>
            failures is { } count ? RateEstimate.Of(count, record.Service, confidence) : null;
        var coverage = record is { Failures: { } all, NeverDetected: { } missed }
            ? CoverageEstimate.Of(all - missed, all, confidence)
            : null;
        return new(
            record.Device,
            record.Service,
            confidence,
            RateOf(record.Failures),
            RateOf(record.NeverDetected),
            coverage
        );
    }
}

/// <summary>A rate from a count of failures, with χ² bounds for a fixed time of observation.</summary>
/// <param name="Failures">n.</param>
/// <param name="Estimate">n / T. With no failure it is 0, which is no figure to use: take an upper bound.</param>
/// <param name="Lower">χ²(α/2; 2n) / 2T.</param>
/// <param name="Upper">χ²(1 − α/2; 2n + 2) / 2T.</param>
/// <param name="Upper70">
/// The one-sided bound at 70%, the least confidence that IEC 61508 accepts in a failure rate.
/// </param>
internal sealed record RateEstimate(long Failures, Rate Estimate, Rate Lower, Rate Upper, Rate Upper70)
{
    public static RateEstimate Of(long failures, Duration service, double confidence)
    {
        Rate Bound(long shape, double p) => Rate.FromPerHour(shape == 0 ? 0 : GammaQuantile(shape, p) / service.Hours);
        var estimate = Rate.FromPerHour(failures / service.Hours);
        var tail = (1 - confidence) / 2;
        return new(failures, estimate, Bound(failures, tail), Bound(failures + 1, 1 - tail), Bound(failures + 1, 0.7));
    }

    // This is χ²(p; 2k) / 2, for the shape k.
    private static double GammaQuantile(long shape, double p)
    {
        var beyond = shape + (10 * Math.Sqrt(shape)) + 30;
        return Brent.FindRoot(x => SpecialFunctions.GammaLowerRegularized(shape, x) - p, 0, beyond, 1e-10, 500);
    }
}

/// <summary>The share of the failures that tests found, with Clopper and Pearson's exact bounds.</summary>
/// <param name="Estimate">Null if there was no failure.</param>
/// <param name="Lower">The figure to use.</param>
/// <param name="Upper">The upper bound.</param>
internal sealed record CoverageEstimate(double? Estimate, double Lower, double Upper)
{
    public static CoverageEstimate Of(long found, long all, double confidence)
    {
        double LowerBound(long hits) =>
            hits == 0
                ? 0
                : Brent.FindRoot(
                    p => SpecialFunctions.BetaRegularized(hits, all - hits + 1, p) - ((1 - confidence) / 2),
                    0,
                    1,
                    1e-10,
                    500
                );
        return new(all == 0 ? null : (double)found / all, LowerBound(found), 1 - LowerBound(all - found));
    }
}
