using Parapet.Core.Findings;
using Parapet.Core.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>A probability against its limit: a barrier's metric, or a hazard of the plant.</summary>
internal sealed record Gauge(string Title, string Detail, double Value, double? Limit, bool Exceeded, double? Peak)
{
    // The limit stands at two thirds of the track, which spans three decades.
    private const double DecadesBelow = 2;
    private const double Decades = 3;

    public static string LimitMark { get; } = Percent(DecadesBelow / Decades);

    public string Length => Percent(Math.Clamp((Math.Log10(Ratio) + DecadesBelow) / Decades, 0.01, 1));

    public string Standing =>
        this switch
        {
            { Limit: null, Exceeded: true } => "may be too high",
            { Limit: null } => "no limit is set",
            _ when Value > Limit => $"{Times(Ratio)} the limit",
            { Exceeded: true, Peak: > 1 } => "too high at its peak",
            { Exceeded: true } => "may be over the limit",
            { Ratio: < 0.01 } => "under 1% of the limit",
            _ => $"{Math.Min(99, Math.Ceiling(100 * Ratio))}% of the limit",
        };

    /// <summary>What the worst hour holds, if that is more than its share of the limit.</summary>
    public string? AtPeak => Peak > 1 ? $"Worst hour: {Times(Peak.Value)} its share" : null;

    private double Ratio => Value == 0 ? 0 : Value / Limit ?? 0;

    /// <summary>The gauges of a result, the worst first.</summary>
    public static IReadOnlyList<Gauge> AllOf(PermitResult result)
    {
        List<Gauge> gauges = [];
        foreach (var (barrier, metrics) in result.Metrics)
        {
            foreach (var (name, metric) in metrics)
            {
                var judged = metric.ValueJudged ?? metric.Value;
                var shift = metric.Shift is null ? "" : ", in the worst shift";
                var detail = $"{barrier}: {name}{shift}{Spread(metric)}";
                gauges.Add(new Gauge(metric.Meaning, detail, judged, metric.Limit, metric.Exceeded, metric.PeakRatio));
            }
        }

        foreach (var (name, hazard) in result.Hazards)
        {
            var doubt = hazard.Doubt is null ? "" : $"; {hazard.Doubt}";
            var detail = $"Plant hazard; {Words.Scientific(hazard.Baseline)} with no isolation{doubt}";
            gauges.Add(
                new Gauge($"{name} occurs", detail, hazard.Probability, hazard.Limit, hazard.Exceeded, hazard.PeakRatio)
            );
        }

        return [.. gauges.OrderByDescending(gauge => gauge.Exceeded).ThenByDescending(gauge => gauge.Ratio)];
    }

    private static string Times(double ratio) => $"{Words.Number(ratio, ratio < 1.1 ? 4 : 2)} times";

    private static string Spread(MetricResult metric) =>
        metric.Method == MetricMethod.Exact
            ? ""
            : $"; simulated, {Words.Scientific(metric.Interval[0])} to {Words.Scientific(metric.Interval[1])} at 99% "
                + "confidence";

    private static string Percent(double share) => $"{Math.Round(100 * share, 1)}%";
}
