using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// A measure that is over its limit, and the scenario that it belongs to: the permit's own, or that of one that it
/// affects.
/// </summary>
internal sealed record Excess(Scenario Scenario, Measure Measure);

/// <summary>What releasing a permit does to an approved one.</summary>
/// <param name="Scenario">The other's scenario with the permit released.</param>
/// <param name="With">Its measures then.</param>
/// <param name="Without">Its measures without the permit.</param>
/// <param name="Touched">Whether the permit enters its model.</param>
internal sealed record Impact(
    Scenario Scenario,
    IReadOnlyList<Measure> With,
    IReadOnlyList<Measure> Without,
    bool Touched
)
{
    // Well above the error of the exact solver.
    private const double Noticeable = 1 + 1e-6;

    /// <summary>The measures that the permit takes over their limits, or further over, worst first.</summary>
    public IEnumerable<Measure> Pushed =>
        With.Where(measure =>
                Touched
                && measure.Exceeded
                && (
                    Before(measure) is not { Exceeded: true } before
                    || measure.Estimate.Low > Noticeable * before.Estimate.High
                )
            )
            .OrderByDescending(m => m.Ratio);

    public Measure? Before(Measure measure) => Without.FirstOrDefault(other => other.Subject.Equals(measure.Subject));
}

/// <summary>A permit's own measures, and its impact on the permits that are already approved.</summary>
internal sealed record Review(Scenario Scenario, IReadOnlyList<Measure> Measures, IReadOnlyList<Impact> Impacts)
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
            .OrderByDescending(excess => excess.Measure.Ratio),
    ];

    public double WorstRatio =>
        Measures
            .Concat(Excesses.Select(excess => excess.Measure))
            .Select(measure => measure.Ratio)
            .DefaultIfEmpty()
            .Max();

    public static Review Of(Judge judge, TemplateSelector selector, Permit permit, Notes notes)
    {
        var scenario = selector.Select(permit);
        var trimmed = judge.Trimmed(scenario);
        judge.NetOf(trimmed).CheckForLoops(trimmed);
        return new Review(
            scenario,
            [.. judge.Measures(scenario, Care.Full, notes)],
            [.. ImpactsOf(judge, selector, permit, Care.Full)]
        );
    }

    /// <summary>Whether the permit would get no warning. It stops at the first reason for one.</summary>
    public static bool IsClear(Judge judge, TemplateSelector selector, Permit permit) =>
        !judge.Measures(selector.Select(permit), Care.Verdict).Any(measure => measure.Exceeded)
        && !ImpactsOf(judge, selector, permit, Care.Verdict).Any(impact => impact.Pushed.Any());

    private static IEnumerable<Impact> ImpactsOf(Judge judge, TemplateSelector selector, Permit permit, Care care)
    {
        var released = selector.With(permit.HoldsIsolations ? permit : permit with { Status = PermitStatus.Released });
        foreach (var other in selector.Dependants(permit))
        {
            var scenario = released.Select(other);
            var touched =
                scenario.Concurrent.Any(work => work.Permit.Id == permit.Id)
                || scenario.Isolations.Any(span => span.Permit == permit.Id);
            if (touched || care == Care.Full)
            {
                IReadOnlyList<Measure> with = [.. judge.Measures(scenario, care)];
                touched &= with.Count > 0;
                var needsBefore = touched && (care == Care.Full || with.Any(measure => measure.Exceeded));
                yield return new Impact(
                    scenario,
                    with,
                    needsBefore ? [.. judge.Measures(scenario.WithoutPermit(permit.Id), care)] : with,
                    touched
                );
            }
        }
    }
}
