using Parapet.Core.Permits.Composition;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>The what-if and sensitivity studies of Montecchi et al., VI.C, for any permit.</summary>
internal sealed class WhatIfAnalysis(ScenarioEvaluator evaluator, CauseFinder causes, WorkScenario scenario)
{
    private const int MostMetrics = 6;
    private const int MostAlternatives = 5;
    private static readonly double[] Factors = [0.01, 0.1, 0.3, 1, 3, 10, 100];

    // Those nearest to their limits, in the order of the study.
    private readonly List<RiskFigure.OfMetric> shown =
    [
        .. evaluator
            .Measures(scenario, Accuracy.Full)
            .OfType<RiskFigure.OfMetric>()
            .Index()
            .OrderByDescending(pair => pair.Item.Ratio)
            .Take(MostMetrics)
            .OrderBy(pair => pair.Index)
            .Select(pair => pair.Item),
    ];

    /// <summary>Figures 14 and 15, for the equipment with a constant failure rate whose age matters most.</summary>
    public IReadOnlyList<Sensitivity> Sensitivities(int most, ScenarioEvaluator scratch) =>
        [
            .. Ranked()
                .Where(item => item.Failure is Lifetime.Exponential)
                .Take(most)
                .Select(item =>
                {
                    var rate = ((Lifetime.Exponential)item.Failure!).Rate;
                    var points = Factors.Select(factor => new SensitivityPoint(
                        rate * factor,
                        Values(scratch, scenario.With(item with { Failure = new Lifetime.Exponential(rate * factor) }))
                    ));
                    return new Sensitivity(item.Name, rate, [.. points]);
                }),
        ];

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
        var names = scenario.Equipment.Select(item => item.Name).ToHashSet();
        var first = scenario.Isolations.FirstOrDefault(span => names.Contains(span.Equipment));
        List<IsolationCase> cases =
        [
            new("As planned", [.. shown.Select(measure => ValueOf(measure, measure.Estimate.Value))]),
        ];
        if (first is not null)
        {
            cases.Add(new("No isolation", Values(evaluator, scenario.WithoutIsolations(_ => true))));
        }

        var moved = first ?? new IsolationSpan("", permit.Id, permit.From, permit.To);
        foreach (
            var item in Ranked()
                .Where(item => scenario.Isolations.All(span => span.Equipment != item.Name))
                .Take(MostAlternatives)
        )
        {
            var changed = scenario with
            {
                Isolations =
                [
                    .. scenario.Isolations.Where(span => span != first),
                    moved with
                    {
                        Equipment = item.Name,
                    },
                ],
            };
            cases.Add(
                new(
                    first is null
                        ? $"{item.Name} isolated throughout"
                        : $"{item.Name} isolated in place of {first.Equipment}",
                    Values(evaluator, changed)
                )
            );
        }

        return cases;
    }

    private IEnumerable<Equipment> Ranked() =>
        shown.MaxBy(measure => measure.Ratio) is { } worst
            ? causes.Ageing(scenario, worst).OrderBy(pair => pair.Renewed.Value).Select(pair => pair.Item)
            : [];

    private List<MetricValue> Values(ScenarioEvaluator by, WorkScenario changed) =>
        [.. shown.Select(measure => ValueOf(measure, by.Again(measure, changed).Value))];

    private MetricValue ValueOf(RiskFigure.OfMetric measure, double value) =>
        new(
            scenario.Barriers.Count == 1 ? measure.Metric.Name : $"{measure.Barrier.Name}: {measure.Metric.Name}",
            value,
            measure.Limit
        );
}
