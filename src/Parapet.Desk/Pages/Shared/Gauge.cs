using Parapet.Core.Findings;
using Parapet.Core.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>A probability against its limit: a barrier's metric, or a hazard of the plant.</summary>
internal sealed record Gauge(string Title, string Detail, double Value, double? Limit, bool Exceeded)
{
    // The limit stands at two thirds of the track, which spans three decades.
    private const double DecadesBelow = 2;
    private const double Decades = 3;

    public static string LimitMark { get; } = Percent(DecadesBelow / Decades);

    public string Length => Percent(Math.Clamp((Math.Log10(Ratio) + DecadesBelow) / Decades, 0.01, 1));

    public string Standing =>
        Limit is null ? (Exceeded ? "may be too high" : "no limit is set")
        : Value > Limit ? $"{Words.Number(Ratio, Ratio < 1.1 ? 4 : 2)} times the limit"
        : Exceeded ? "may be over the limit"
        : Ratio < 0.01 ? "under 1% of the limit"
        : $"{Math.Min(99, Math.Ceiling(100 * Ratio))}% of the limit";

    private double Ratio => Value == 0 ? 0 : Value / Limit ?? 0;

    /// <summary>The gauges of a result, the worst first.</summary>
    public static IReadOnlyList<Gauge> AllOf(PermitResult result)
    {
        var metrics =
            from barrier in result.Metrics
            from metric in barrier.Value
            let found = metric.Value
            select new Gauge(
                found.Meaning,
                $"{barrier.Key}: {metric.Key}{Spread(found)}",
                found.Value,
                found.Limit,
                found.Exceeded
            );
        var hazards =
            from hazard in result.Hazards
            let exposure = hazard.Value
            let detail = $"Plant hazard; {Words.Scientific(exposure.Baseline)} with no isolation"
                + (exposure.Doubt is null ? "" : $"; {exposure.Doubt}")
            select new Gauge($"{hazard.Key} occurs", detail, exposure.Probability, exposure.Limit, exposure.Exceeded);
        return
        [
            .. metrics
                .Concat(hazards)
                .OrderByDescending(gauge => gauge.Exceeded)
                .ThenByDescending(gauge => gauge.Ratio),
        ];
    }

    private static string Spread(MetricResult metric) =>
        metric.Method == MetricMethod.Exact
            ? ""
            : $"; simulated, {Words.Scientific(metric.Interval[0])} to {Words.Scientific(metric.Interval[1])} at 99% "
                + "confidence";

    private static string Percent(double share) => $"{Math.Round(100 * share, 1)}%";
}
