using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// The what-if and sensitivity studies of Montecchi et al., VI.C, for any permit, with the judged values.
/// </summary>
internal sealed class WhatIfAnalysis
{
    private const int MostMetrics = 6;
    private const int MostAlternatives = 5;
    private static readonly double[] Factors = [0.01, 0.1, 0.3, 1, 3, 10, 100];

    private readonly ScenarioEvaluator evaluator;
    private readonly WorkScenario scenario;

    // The metrics nearest to their limits, in the order of the study.
    private readonly List<MetricFigure> shown;

    // The equipment whose age matters, most first.
    private readonly List<Equipment> ranked = [];

    public WhatIfAnalysis(ScenarioEvaluator evaluator, CauseFinder causes, WorkScenario scenario)
    {
        this.evaluator = evaluator;
        this.scenario = scenario;
        List<MetricFigure> all = [.. evaluator.Figures(scenario, Accuracy.Full).OfType<MetricFigure>()];
        List<MetricFigure> nearest = [.. all.OrderByDescending(figure => figure.Ratio).Take(MostMetrics)];
        shown = all.FindAll(nearest.Contains);
        if (nearest is [var worst, ..])
        {
            ranked =
            [
                .. causes.Ageing(scenario, worst).OrderBy(aged => aged.Renewed.Judged.Value).Select(aged => aged.Item),
            ];
        }
    }

    /// <summary>Figures 14 and 15, for the equipment with a constant failure rate whose age matters most.</summary>
    /// <param name="most">For how many items.</param>
    /// <param name="scratch">Evaluates the changed rates, each of which makes a net of its own.</param>
    public IReadOnlyList<Sensitivity> Sensitivities(int most, ScenarioEvaluator scratch)
    {
        var studies = new List<Sensitivity>();
        foreach (var item in ranked)
        {
            if (studies.Count < most && item.Failure is Lifetime.Exponential nominal)
            {
                studies.Add(
                    new Sensitivity(
                        item.Name,
                        nominal.Rate,
                        Array.ConvertAll(Factors, factor => PointAt(item, nominal.Rate * factor))
                    )
                );
            }
        }

        return studies;

        SensitivityPoint PointAt(Equipment item, Rate rate) =>
            new(rate, Values(scratch, scenario.With(item with { Failure = new Lifetime.Exponential(rate) })));
    }

    /// <summary>
    /// Figure 13: without the isolations, and with the first of them on other equipment. With none, each item is
    /// isolated in turn.
    /// </summary>
    public IReadOnlyList<IsolationCase> WhatIfs()
    {
        if (shown.Count == 0)
        {
            return [];
        }

        var permit = scenario.Permit;
        var names = SiteIndex.NamesOf(scenario.Equipment);
        var first = scenario.Isolations.FirstOrDefault(span => names.Contains(span.Equipment));
        List<IsolationCase> cases = [new("As planned", shown.ConvertAll(figure => ValueOf(figure, figure)))];
        if (first is not null)
        {
            cases.Add(new("No isolation", Values(evaluator, scenario.WithoutIsolations(_ => true))));
        }

        var moved = first ?? new IsolationSpan("", permit.Id, permit.From, permit.To);
        var kept = scenario.WithoutIsolations(span => span == first).Isolations;
        var inService = ranked.FindAll(item => scenario.Isolations.All(span => span.Equipment != item.Name));
        foreach (var item in inService.Take(MostAlternatives))
        {
            var label = first is null
                ? $"{item.Name} isolated throughout"
                : $"{item.Name} isolated in place of {first.Equipment}";
            cases.Add(
                new(
                    label,
                    Values(evaluator, scenario with { Isolations = [.. kept, moved with { Equipment = item.Name }] })
                )
            );
        }

        return cases;
    }

    private List<MetricValue> Values(ScenarioEvaluator by, WorkScenario changed) =>
        shown.ConvertAll(figure => ValueOf(figure, by.Again(figure, changed)));

    private MetricValue ValueOf(MetricFigure figure, RiskFigure found)
    {
        var name = scenario.Barriers.Count == 1 ? figure.Metric.Name : $"{figure.Barrier.Name}: {figure.Metric.Name}";
        return new MetricValue(name, found.Judged.Value, found.Limit);
    }
}
