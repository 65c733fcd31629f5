using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>
/// What is over its limit in a result, each as the ratio of value to limit. A release accepts these and no more.
/// </summary>
internal static class Exceedances
{
    // Above the solvers' rounding, and below any change in the work or the barriers.
    private const double Tolerance = 1e-6;

    public static IReadOnlyDictionary<string, double> NotAssessed { get; } =
        new Dictionary<string, double> { ["not assessed"] = 1 };

    public static IReadOnlyDictionary<string, double> Of(PermitResult result)
    {
        var metrics =
            from barrier in result.Metrics
            from metric in barrier.Value
            where metric.Value.Exceeded
            select ($"metric {barrier.Key}\n{metric.Key}", Ratio(metric.Value.Value, metric.Value.Limit));
        var hazards =
            from hazard in result.Hazards
            where hazard.Value.Exceeded
            select ($"hazard {hazard.Key}", Ratio(hazard.Value.Probability, hazard.Value.Limit));
        var over = metrics.Concat(hazards).ToDictionary();
        return IsAssessed(result) ? over : over.Concat(NotAssessed).ToDictionary();
    }

    /// <summary>Whether a result is over a limit that was not accepted, or further over one that was.</summary>
    public static bool GoBeyond(PermitResult result, IReadOnlyDictionary<string, double> accepted) =>
        Of(result).Any(now => !accepted.TryGetValue(now.Key, out var then) || now.Value > then * (1 + Tolerance));

    // A warning about what the work does to other permits can hide that nothing assesses the work itself.
    private static bool IsAssessed(PermitResult result) =>
        result.Verdict != Verdict.NotAssessed
        && (
            result.Metrics.Values.Any(barrier => barrier.Values.Any(metric => metric.Limit is not null))
            || result.Hazards.Values.Any(hazard => hazard.Limit is not null)
        );

    private static double Ratio(double value, double? limit) => limit > 0 ? value / limit.Value : value;
}
