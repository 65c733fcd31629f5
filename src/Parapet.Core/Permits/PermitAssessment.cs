using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>What only a full report shows of a permit.</summary>
/// <param name="Model">Its composed net.</param>
/// <param name="WhatIfs">Its metrics under other plans of isolations; none but for the worst few permits.</param>
/// <param name="Sensitivities">Its metrics against some failure rates; likewise.</param>
internal sealed record PermitExhibits(
    ComposedModel Model,
    IReadOnlyList<IsolationCase> WhatIfs,
    IReadOnlyList<Sensitivity> Sensitivities
);

/// <summary>The results of some permits of a site.</summary>
internal sealed record PermitAssessment(Site Site, IReadOnlyList<PermitResult> Results)
{
    /// <summary>So many of the worst permits are drawn, so that a meeting's report stays small and quick.</summary>
    public const int MostDrawn = 40;

    /// <summary>
    /// By id, for the permits that are drawn and have metrics. There are none unless a report was asked for.
    /// </summary>
    public IReadOnlyDictionary<string, PermitExhibits> Charts { get; init; } = new Dictionary<string, PermitExhibits>();

    /// <summary>What the barriers of these permits depend on.</summary>
    public IReadOnlyList<Equipment> Equipment { get; init; } = [];

    public IReadOnlyList<Headline> Headlines => [.. Results.SelectMany(HeadlinesOf)];

    public IReadOnlyList<PermitResult> WorstFirst =>
        [.. Results.OrderByDescending(result => result.Verdict).ThenByDescending(result => result.WorstRatio)];

    public static string InWords(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "within limits",
            Verdict.NotAssessed => "not assessed",
            _ => "warning",
        };

    private static string? Standing(double? limit, bool exceeded)
    {
        if (exceeded)
        {
            return "over its limit";
        }

        return limit is null ? null : "within its limit";
    }

    private static IEnumerable<Headline> HeadlinesOf(PermitResult result)
    {
        var id = result.Permit.Id;
        yield return new Headline(
            "permit",
            id,
            "verdict",
            null,
            null,
            InWords(result.Verdict),
            result.Verdict != Verdict.WithinLimits
        );
        foreach (var (barrier, metrics) in result.Metrics)
        {
            foreach (var (name, metric) in metrics)
            {
                yield return Line(
                    $"{barrier}: {name}",
                    metric.ValueJudged ?? metric.Value,
                    metric.Limit,
                    metric.Exceeded
                );
            }
        }

        foreach (var (name, hazard) in result.Hazards)
        {
            yield return Line($"hazard {name}", hazard.Probability, hazard.Limit, hazard.Exceeded);
        }

        Headline Line(string measure, double value, double? limit, bool exceeded) =>
            new("permit", id, measure, value, limit, Standing(limit, exceeded), exceeded);
    }
}
