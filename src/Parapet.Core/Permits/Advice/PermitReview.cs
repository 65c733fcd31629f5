using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// A measure that is over its limit, and the scenario that it belongs to: the permit's own, or that of one that it
/// affects.
/// </summary>
internal sealed record Excess(WorkScenario Scenario, RiskFigure Figure);

/// <summary>What releasing a permit does to an approved one.</summary>
/// <param name="Scenario">The other's scenario with the permit released.</param>
/// <param name="With">Its measures then.</param>
/// <param name="Without">Its measures without the permit.</param>
/// <param name="Touched">Whether the permit enters its model.</param>
internal sealed record Impact(
    WorkScenario Scenario,
    IReadOnlyList<RiskFigure> With,
    IReadOnlyList<RiskFigure> Without,
    bool Touched
)
{
    // Well above the error of the exact solver.
    private const double Noticeable = 1 + 1e-6;

    /// <summary>The measures that the permit takes over their limits, or further over, worst first.</summary>
    public IEnumerable<RiskFigure> Pushed =>
        With.Where(measure =>
                Touched
                && measure.Exceeded
                && (
                    Before(measure) is not { Exceeded: true } before
                    || measure.Estimate.Low > Noticeable * before.Estimate.High
                )
            )
            .OrderByDescending(m => m.Ratio);

    public RiskFigure? Before(RiskFigure measure) =>
        Without.FirstOrDefault(other => other.Subject.Equals(measure.Subject));
}

/// <summary>A permit's own measures, and its impact on the permits that are already approved.</summary>
internal sealed record PermitReview(
    WorkScenario Scenario,
    IReadOnlyList<RiskFigure> Measures,
    IReadOnlyList<Impact> Impacts
)
{
    /// <summary>Its own first, and then those that it pushes over; each worst first.</summary>
    public IReadOnlyList<Excess> Excesses { get; } =
    [
        .. Measures
            .Where(measure => measure.Exceeded)
            .OrderByDescending(measure => measure.Ratio)
            .Select(measure => new Excess(Scenario, measure)),
        .. Impacts
            .SelectMany(impact => impact.Pushed.Take(1).Select(m => new Excess(impact.Scenario, m)))
            .OrderByDescending(excess => excess.Figure.Ratio),
    ];

    public double WorstRatio =>
        Measures
            .Concat(Excesses.Select(excess => excess.Figure))
            .Select(measure => measure.Ratio)
            .DefaultIfEmpty()
            .Max();

    public static PermitReview Of(ScenarioEvaluator evaluator, TemplateSelector selector, Permit permit, Notes notes)
    {
        var scenario = selector.Select(permit);
        var trimmed = evaluator.Trimmed(scenario);
        evaluator.NetOf(trimmed).CheckForLoops(trimmed, evaluator.Context);
        return new PermitReview(
            scenario,
            [.. evaluator.Measures(scenario, Accuracy.Full, notes)],
            [.. ImpactsOf(evaluator, selector, permit, Accuracy.Full)]
        );
    }

    /// <summary>Whether the permit would get no warning. It stops at the first reason for one.</summary>
    public static bool IsClear(ScenarioEvaluator evaluator, TemplateSelector selector, Permit permit) =>
        !evaluator.Measures(selector.Select(permit), Accuracy.Verdict).Any(measure => measure.Exceeded)
        && !ImpactsOf(evaluator, selector, permit, Accuracy.Verdict).Any(impact => impact.Pushed.Any());

    private static IEnumerable<Impact> ImpactsOf(
        ScenarioEvaluator evaluator,
        TemplateSelector selector,
        Permit permit,
        Accuracy accuracy
    )
    {
        var released = selector.With(permit.HoldsIsolations ? permit : permit with { Status = PermitStatus.Released });
        foreach (var other in selector.Dependants(permit))
        {
            var scenario = released.Select(other);
            var touched =
                scenario.Concurrent.Any(work => work.Permit.Id == permit.Id)
                || scenario.Isolations.Any(span => span.Permit == permit.Id);
            if (touched || accuracy == Accuracy.Full)
            {
                IReadOnlyList<RiskFigure> with = [.. evaluator.Measures(scenario, accuracy)];
                touched &= with.Count > 0;
                var needsBefore = touched && (accuracy == Accuracy.Full || with.Any(measure => measure.Exceeded));
                yield return new Impact(
                    scenario,
                    with,
                    needsBefore ? [.. evaluator.Measures(scenario.WithoutPermit(permit.Id), accuracy)] : with,
                    touched
                );
            }
        }
    }
}
