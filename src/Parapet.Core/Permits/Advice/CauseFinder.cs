using Parapet.Core.Nets;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>A cause, with how much of the excess over the limit would go with it: 1 if all of it.</summary>
internal sealed record WeighedCause(Cause Cause, Excess Excess, double Relief);

/// <summary>Explains what is over a limit by taking away one thing at a time and solving again.</summary>
internal sealed class CauseFinder(ScenarioEvaluator evaluator, Wording wording)
{
    private const int MostExplained = 3;
    private const int MostCauses = 10;
    private const double LeastShare = 0.01;

    // Each item costs a whole simulation, so only the supports and those likeliest to have failed are tried.
    private const int MostAgedWhenSimulated = 8;

    // With more equipment than this, ageing is looked into for the worst excess only.
    private const int MostAgedThroughout = 20;

    private static readonly CauseKind[] Precedence =
    [
        CauseKind.Isolation,
        CauseKind.Deviation,
        CauseKind.Permit,
        CauseKind.Ageing,
    ];

    /// <summary>
    /// By relief. Of several that each clear the limit, what people have done comes before what time has.
    /// </summary>
    public IReadOnlyList<WeighedCause> Suspects(PermitReview review) =>
        [
            .. review
                .Excesses.Take(MostExplained)
                .SelectMany(excess => Explain(excess, review))
                .OrderByDescending(suspect => suspect.Relief)
                .ThenBy(suspect => Array.IndexOf(Precedence, suspect.Cause.Kind))
                .ThenByDescending(suspect => suspect.Cause.Share),
        ];

    /// <summary>Why another permit is over its limit belongs to that permit, but for this one's part in it.</summary>
    public static IReadOnlyList<Cause> Causes(PermitReview review, IReadOnlyList<WeighedCause> suspects) =>
        [
            .. suspects
                .Where(suspect =>
                    suspect.Excess.Scenario == review.Scenario
                    || suspect.Cause switch
                    {
                        { Kind: CauseKind.Isolation } cause => review.Scenario.Permit.Isolates.Any(isolation =>
                            isolation.Equipment == cause.Subject
                        ),
                        var cause => cause.Kind == CauseKind.Permit
                            && cause.Subject == suspect.Excess.Scenario.Permit.Id,
                    }
                )
                .Select(suspect => suspect.Cause)
                .DistinctBy(cause => (cause.Kind, cause.Subject))
                .Take(MostCauses),
        ];

    /// <summary>The equipment that has aged, each with the value that a measure would have if it were new.</summary>
    public IEnumerable<(Equipment Item, Estimate Renewed)> Ageing(WorkScenario scenario, RiskFigure measure)
    {
        if (measure is not RiskFigure.OfMetric metric)
        {
            return [];
        }

        var aged = evaluator
            .Trimmed(scenario)
            .Equipment.Select(item => (Item: item, Past: Timelines.Past(item, scenario.Permit.From)))
            .Where(pair => pair.Past.HazardBorne > 0 || (pair.Past.Age > 0 && pair.Item.State is null));
        var items = (measure.Estimate.IsExact ? aged : aged.OrderByDescending(pair => pair.Past.HazardBorne))
            .Select(pair => pair.Item)
            .ToList();

        // What many others hang on matters even if it seldom fails.
        var supports = items
            .SelectMany(item => item.FailsWhen)
            .SelectMany(fault => fault.When.Facts)
            .Select(fact => fact.Subject)
            .ToHashSet();
        items = measure.Estimate.IsExact
            ? items
            : [.. items.OrderByDescending(item => supports.Contains(item.Name)).Take(MostAgedWhenSimulated)];
        return items.Zip(evaluator.Renewing(items, metric, scenario));
    }

    private List<WeighedCause> Explain(Excess excess, PermitReview review)
    {
        var ((scenario, measure), suspects) = (excess, new List<WeighedCause>());
        foreach (var spans in scenario.Isolations.GroupBy(span => span.Equipment))
        {
            var inService = scenario.WithoutIsolations(span => span.Equipment == spans.Key);
            Weigh(CauseKind.Isolation, spans.Key, evaluator.Again(measure, inService), () =>
                wording.Isolated([.. spans])
            );
        }

        foreach (var item in scenario.Equipment.Where(item => item.State is not null))
        {
            // It is repaired, or its age would come back in place of the deviation.
            var repaired = scenario.With(
                item with
                {
                    State = null,
                    LastRenewed = scenario.Permit.From,
                    LastTested = null,
                }
            );
            Weigh(CauseKind.Deviation, item.Name, evaluator.Again(measure, repaired), () =>
                Wording.Deviating(item.Name, item.State!)
            );
        }

        foreach (var tag in measure is RiskFigure.OfHazard ? scenario.FailedInPlant : [])
        {
            var repaired = scenario with { FailedInPlant = [.. scenario.FailedInPlant.Where(other => other != tag)] };
            Weigh(CauseKind.Deviation, tag, evaluator.Again(measure, repaired), () =>
                Wording.Deviating(tag, Equipment.Failed)
            );
        }

        foreach (var (other, _) in scenario.Concurrent)
        {
            // The permit under review is no cause of its own warning; the one that it would push over is.
            var named = other.Id == review.Scenario.Permit.Id ? scenario.Permit : other;
            var alone = evaluator.Again(measure, scenario.WithoutPermit(other.Id));
            Weigh(CauseKind.Permit, named.Id, alone, () => wording.Concurrent(named, review.Scenario.Permit));
        }

        var looksAtAges = excess == review.Excesses[0] || scenario.Equipment.Count <= MostAgedThroughout;
        foreach (var (item, renewed) in looksAtAges ? Ageing(scenario, measure) : [])
        {
            Weigh(CauseKind.Ageing, item.Name, renewed, () => Wording.Aged(item, scenario.Permit.From));
        }

        return suspects;

        void Weigh(CauseKind kind, string subject, Estimate without, Func<string> message)
        {
            var value = measure.Estimate.Value;
            var drop = measure.Estimate.Value - without.Value;
            var relief = value > measure.Limit ? Math.Min(1, drop / (value - measure.Limit.Value)) : drop / value;
            if ((drop >= LeastShare * value || relief == 1) && without.High < measure.Estimate.Low)
            {
                suspects.Add(new WeighedCause(new Cause(kind, subject, drop / value, message()), excess, relief));
            }
        }
    }
}
