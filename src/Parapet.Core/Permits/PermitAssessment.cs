using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>The results of some permits of a site, with the assessor that a report can ask for more.</summary>
internal sealed record PermitAssessment(PermitAssessor Assessor, IReadOnlyList<PermitResult> Results)
{
    public IReadOnlyList<Headline> Headlines => [.. Results.SelectMany(HeadlinesOf)];

    /// <param name="site">The site.</param>
    /// <param name="notes">Takes the warnings and assumptions.</param>
    /// <param name="context">The limits, cancellation, progress and cache.</param>
    /// <param name="ids">The permits to assess. None means all that are not closed or rejected.</param>
    /// <param name="options">How to solve them.</param>
    /// <param name="hazards">Assesses isolations of the plant.</param>
    public static PermitAssessment Run(
        Site site,
        Notes notes,
        AnalysisContext context,
        IReadOnlyList<string>? ids = null,
        PermitOptions? options = null,
        IHazardAssessor? hazards = null
    )
    {
        var permits = ids is null or []
            ? site.Permits.Where(permit => permit.IsOpen)
            : ids.Distinct()
                .Select(id =>
                    site.Permits.FirstOrDefault(permit => permit.Id == id)
                    ?? throw new InputException(
                        $"there is no permit {Words.Quote(id)}; "
                            + $"{Spelling.Hint(id, site.Permits.Select(permit => permit.Id))}"
                    )
                );
        var assessor = new PermitAssessor(site, context, options, hazards: hazards);
        return new PermitAssessment(assessor, assessor.AssessAll([.. permits], notes, withRemedies: true));
    }

    public static string InWords(Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "within limits",
            Verdict.NotAssessed => "not assessed",
            _ => "warning",
        };

    private static string? Standing(double? limit, bool exceeded) =>
        exceeded ? "over its limit"
        : limit is null ? null
        : "within its limit";

    private static IEnumerable<Headline> HeadlinesOf(PermitResult result)
    {
        Headline Line(string measure, double value, double? limit, bool exceeded) =>
            new("permit", result.Permit.Id, measure, value, limit, Standing(limit, exceeded), exceeded);
        return
        [
            new(
                "permit",
                result.Permit.Id,
                "verdict",
                null,
                null,
                InWords(result.Verdict),
                result.Verdict != Verdict.WithinLimits
            ),
            .. result.Metrics.SelectMany(barrier =>
                barrier.Value.Select(m =>
                    Line($"{barrier.Key}: {m.Key}", m.Value.Value, m.Value.Limit, m.Value.Exceeded)
                )
            ),
            .. result.Hazards.Select(hazard =>
                Line($"hazard {hazard.Key}", hazard.Value.Probability, hazard.Value.Limit, hazard.Value.Exceeded)
            ),
        ];
    }
}
