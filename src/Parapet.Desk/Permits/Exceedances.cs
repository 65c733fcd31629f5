using Parapet.Core.Permits;
using Parapet.Desk.Assessments;

namespace Parapet.Desk.Permits;

/// <summary>
/// What is over its limit in a result, each as the ratio of value to limit. A release accepts these and no more. The
/// names are stored with each permit.
/// </summary>
internal static class Exceedances
{
    private const string Unassessed = "not assessed";
    private const string Unsolved = "not solved";

    private const double EndlessHours = 1e5;

    // Above the solvers' rounding, and below any change in the work or the barriers.
    private const double Tolerance = 1e-6;

    public static IReadOnlyDictionary<string, double> NotAssessed { get; } =
        new Dictionary<string, double> { [Unassessed] = 1 };

    public static IReadOnlyDictionary<string, double> Of(PermitResult result)
    {
        Dictionary<string, double> over = [];
        foreach (var (barrier, metrics) in result.Metrics)
        {
            foreach (var (name, metric) in metrics.Where(pair => pair.Value.Exceeded))
            {
                Add(
                    over,
                    $"metric {barrier}\n{name}",
                    Ratio(metric.ValueJudged ?? metric.Value, metric.Limit),
                    metric.PeakRatio
                );
            }
        }

        foreach (var (name, hazard) in result.Hazards.Where(pair => pair.Value.Exceeded))
        {
            Add(over, $"hazard {name}", Ratio(hazard.Probability, hazard.Limit), hazard.PeakRatio);
        }

        // Flags go both ways: to the work that is undermined, and to the work that undermines it.
        foreach (var (other, effect) in result.Affects.Where(pair => pair.Value.PushedOver))
        {
            // The first release kept only the worst ratio of the whole result.
            var ratio = effect.WorstRatio > 0 ? effect.WorstRatio : result.WorstRatio;
            over[$"affects {other}"] = Math.Clamp(ratio, 1, double.MaxValue);
        }

        foreach (var conflict in result.Conflicts.Where(conflict => !conflict.Pending))
        {
            over[$"conflict {conflict.Rule}\n{conflict.Permit}"] = 1;
        }

        foreach (var breach in result.Breaches.Where(breach => !breach.Pending))
        {
            // A breach is worse the longer it lasts, and with each further permit that has a part in it.
            var name = $"minimum {breach.Rule}";
            over[name] = over.GetValueOrDefault(name) + ((breach.To - breach.From)?.TotalHours ?? EndlessHours);
            foreach (var other in breach.Permits)
            {
                over[$"{name}\n{other}"] = 1;
            }
        }

        if (result.Verdict == Verdict.Warning && over.Count == 0)
        {
            over["warning"] = 1;
        }

        if (!IsAssessed(result))
        {
            over[Unassessed] = 1;
        }

        if (BoardAssessment.IsFailure(result.Reason))
        {
            over[Unsolved] = 1;
        }

        return over;
    }

    /// <summary>Whether a result is over a limit that was not accepted, or further over one that was.</summary>
    public static bool GoBeyond(PermitResult result, IReadOnlyDictionary<string, double> accepted) =>
        !AreWithin(Of(result), accepted);

    public static bool AreWithin(
        IReadOnlyDictionary<string, double> now,
        IReadOnlyDictionary<string, double> accepted
    ) => now.All(one => accepted.TryGetValue(one.Key, out var then) && one.Value <= then * (1 + Tolerance));

    /// <summary>Once a permit is assessed people rely on that, so to lose the assessment again raises a flag.</summary>
    public static IReadOnlyDictionary<string, double> StillAccepted(
        IReadOnlyDictionary<string, double> accepted,
        PermitResult result
    ) =>
        IsAssessed(result) && accepted.ContainsKey(Unassessed)
            ? accepted.Where(one => one.Key is not (Unassessed or Unsolved)).ToDictionary()
            : accepted;

    // A warning about what the work does to other permits can hide that nothing assesses the work itself.
    private static bool IsAssessed(PermitResult result)
    {
        var metrics = result.Metrics.Values.SelectMany(barrier => barrier.Values);
        var hasLimit =
            metrics.Any(metric => metric.Limit is not null)
            || result.Hazards.Values.Any(hazard => hazard.Limit is not null);
        return result.Verdict == Verdict.WithinLimits || (result.Verdict == Verdict.Warning && hasLimit);
    }

    private static void Add(Dictionary<string, double> over, string name, double ratio, double? peak)
    {
        over[name] = Math.Min(ratio, double.MaxValue);
        if (peak > 1)
        {
            over[$"peak of {name}"] = Math.Min(peak.Value, double.MaxValue);
        }
    }

    private static double Ratio(double value, double? limit) => limit > 0 ? value / limit.Value : value;
}
