using Parapet.Core.Permits.Composition;
using Parapet.Core.Permits.Evaluation;

namespace Parapet.Core.Permits.Advice;

/// <summary>A cause, with how much of the excess over the limit would go with it: 1 if all of it.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Excess">What it explains; null for a conflict or a breach.</param>
/// <param name="Relief">The share of the excess.</param>
internal sealed record WeighedCause(Cause Cause, Excess? Excess, double Relief)
{
    /// <summary>The isolations that were taken away to weigh it.</summary>
    public IReadOnlyList<IsolationSpan> Isolations { get; init; } = [];
}

/// <summary>An item, with what a figure would be if the item were new.</summary>
internal sealed record AgedItem(Equipment Item, RiskFigure Renewed);

/// <summary>Explains what is over a limit by taking things away, alone and together, and solving again.</summary>
internal sealed class CauseFinder(ScenarioEvaluator evaluator, Wording wording)
{
    private const int MostExplained = 3;
    private const int MostCauses = 10;
    private const double LeastShare = 0.01;

    // Each item costs a whole simulation, so only the supports and those likeliest to have failed are tried.
    private const int MostAgedWhenSimulated = 8;

    // With more equipment than this, ageing is looked into for the worst excess and the likeliest items only.
    private const int MostAgedThroughout = 20;
    private const int MostAgedOfMany = 12;

    private static readonly CauseKind[] Precedence =
    [
        CauseKind.Isolation,
        CauseKind.Deviation,
        CauseKind.Permit,
        CauseKind.Ageing,
    ];

    /// <summary>
    /// Broken rules first, and then by relief. Of several that each clear the limit, what people have done comes before
    /// what time has.
    /// </summary>
    public List<WeighedCause> Weigh(PermitReview review)
    {
        var causes = new List<WeighedCause>();
        foreach (var excess in review.Excesses.Take(MostExplained))
        {
            causes.AddRange(Explain(excess, review));
        }

        return
        [
            .. OfRules(review.Own.Situation),
            .. causes
                .OrderByDescending(weighed => weighed.Relief)
                .ThenBy(weighed => Array.IndexOf(Precedence, weighed.Cause.Kind))
                .ThenByDescending(weighed => weighed.Cause.Share),
        ];
    }

    /// <summary>The causes to show. An overdue test is one whatever the verdict.</summary>
    public List<Cause> Shown(PermitReview review, List<WeighedCause> weighed, IReadOnlyList<OverdueTest> overdue)
    {
        var causes = new List<Cause>();
        foreach (var one in weighed)
        {
            var isListed = causes.Exists(cause => cause.Kind == one.Cause.Kind && cause.Subject == one.Cause.Subject);
            if (causes.Count < MostCauses && !isListed && IsOwn(one, review))
            {
                causes.Add(one.Cause);
            }
        }

        foreach (var test in overdue.Take(MostCauses))
        {
            if (!causes.Exists(cause => cause.Kind == CauseKind.Deviation && cause.Subject == test.Equipment))
            {
                var worst = review
                    .Own.Figures.Where(figure => evaluator.Counts(figure, review.Scenario, test.Equipment))
                    .MaxBy(figure => figure.Severity);
                var share = worst is null
                    ? 0
                    : ShareOf(worst, evaluator.Again(worst, review.Scenario.WithRenewed(test.Equipment)));
                causes.Add(new Cause(CauseKind.Deviation, test.Equipment, Math.Max(0, share), wording.Overdue(test)));
            }
        }

        return causes;
    }

    /// <summary>The equipment that has aged and that a figure counts.</summary>
    public List<AgedItem> Ageing(WorkScenario scenario, RiskFigure figure)
    {
        var start = scenario.Permit.From;
        List<Equipment> items =
            figure is MetricFigure
                ? [.. scenario.Equipment.Where(item => HasAged(item) && evaluator.Counts(figure, scenario, item.Name))]
                : [];
        if (!figure.Judged.IsExact || items.Count > MostAgedThroughout)
        {
            items = Likeliest(items, scenario, figure, figure.Judged.IsExact ? MostAgedOfMany : MostAgedWhenSimulated);
        }

        return items.ConvertAll(item => new AgedItem(
            item,
            evaluator.Again(figure, scenario.With(item with { LastRenewed = start, LastTested = null }))
        ));

        bool HasAged(Equipment item)
        {
            var past = ItemPast.Of(item, start);
            return past.HazardBorne > 0 || (past.Age > 0 && item.State is null);
        }
    }

    // What many others hang on matters even if it seldom fails. A detector matters as far as it could see the event.
    private static List<Equipment> Likeliest(List<Equipment> items, WorkScenario scenario, RiskFigure figure, int most)
    {
        var supports = items
            .SelectMany(item => item.FailsWhen)
            .SelectMany(fault => BarrierLinks.EquipmentIn(fault.When))
            .ToHashSet();
        var chances = new Dictionary<string, double>();
        foreach (var detection in scenario.Running.SelectMany(barrier => barrier.Detection))
        {
            var healthy = detection.In.FirstOrDefault(row => row.State == Equipment.Healthy);
            var chance = healthy is null ? 0 : healthy.OnTime.Value + healthy.Late.Value;
            foreach (var name in detection.Event == (figure as MetricFigure)?.Metric.Event ? detection.By : [])
            {
                chances[name] = chance;
            }
        }

        return [.. items.OrderByDescending(item => supports.Contains(item.Name)).ThenByDescending(Weight).Take(most)];

        double Weight(Equipment item) =>
            ItemPast.Of(item, scenario.Permit.From).HazardBorne * chances.GetValueOrDefault(item.Name, 1);
    }

    // Why another permit is over its limit belongs to that permit, but for this one's part in it.
    private static bool IsOwn(WeighedCause weighed, PermitReview review)
    {
        if (weighed.Excess is not { } excess || ReferenceEquals(excess.Scenario, review.Scenario))
        {
            return true;
        }

        return weighed.Cause.Kind switch
        {
            CauseKind.Isolation => review.Permit.Isolates.Any(isolation =>
                isolation.Equipment == weighed.Cause.Subject
            ),
            CauseKind.Permit => weighed.Cause.Subject == excess.Scenario.Permit.Id,
            _ => false,
        };
    }

    // The share of what is exceeded that is gone: of the peak if only that is, and otherwise of the value.
    private static double ShareOf(RiskFigure figure, RiskFigure without)
    {
        if (figure.IsOverPeak && !figure.IsOverLimit)
        {
            return 1 - ((without.PeakRatio ?? 0) / figure.PeakRatio!.Value);
        }

        // The worst shift may be another, of another length.
        if (figure.Limit > 0)
        {
            return figure.Ratio > 0 ? 1 - (without.Ratio / figure.Ratio) : 0;
        }

        return figure.Judged.Value > 0 ? 1 - (without.Judged.Value / figure.Judged.Value) : 0;
    }

    // Null if taking it away makes no difference worth naming.
    private static WeighedCause? Weigh(
        Excess excess,
        CauseKind kind,
        string subject,
        RiskFigure without,
        Func<string> message
    )
    {
        var figure = excess.Figure;
        var share = ShareOf(figure, without);
        var relief =
            figure.Severity > 1
                ? Math.Clamp((figure.Severity - without.Severity) / (figure.Severity - 1), 0, 1)
                : share;
        var isCertain = without.Judged.IsExact ? share > 1e-6 : without.Judged.High < figure.Judged.Low;
        return isCertain && (share >= LeastShare || relief == 1)
            ? new WeighedCause(new Cause(kind, subject, share, message()), excess, relief)
            : null;
    }

    private List<WeighedCause> OfRules(Situation situation)
    {
        var causes = new List<WeighedCause>();
        foreach (var conflict in situation.Conflicts.Where(conflict => !conflict.Pending))
        {
            Add(
                CauseKind.Permit,
                conflict.Permit,
                $"{conflict.Permit} must not go on at the same time, by the rule {conflict.Rule}",
                []
            );
        }

        foreach (var (breach, spans, deviating) in situation.Breaches.Where(found => !found.Breach.Pending))
        {
            foreach (var ofItem in spans.GroupBy(span => span.Equipment))
            {
                Add(CauseKind.Isolation, ofItem.Key, wording.Isolated([.. ofItem]), [.. ofItem]);
            }

            foreach (var name in deviating)
            {
                Add(CauseKind.Deviation, name, $"{name} has a known deviation", []);
            }

            foreach (var other in breach.Permits)
            {
                Add(
                    CauseKind.Permit,
                    other,
                    $"{other} has a part in breaching the minimum {breach.Rule}",
                    [.. spans.Where(span => span.Permit == other)]
                );
            }
        }

        return causes;

        void Add(CauseKind kind, string subject, string message, List<IsolationSpan> spans) =>
            causes.Add(new WeighedCause(new Cause(kind, subject, 1, message), null, 1) { Isolations = spans });
    }

    private List<WeighedCause> Explain(Excess excess, PermitReview review)
    {
        var (scenario, figure) = excess;
        var outages = OutagesIn(excess);
        var causes = new List<WeighedCause>();
        foreach (var outage in outages)
        {
            Add(WeighOutage(excess, outage, [outage], evaluator.Again(figure, outage.RemoveFrom(scenario))));
        }

        AddJointCauses(excess, outages, causes);
        foreach (var (other, _) in scenario.Concurrent)
        {
            // The permit under review is no cause of its own warning; the one that it would push over is.
            var named = other.Id == review.Permit.Id ? scenario.Permit : other;
            var alone = evaluator.Again(figure, scenario.WithoutPermit(other.Id));
            Add(Weigh(excess, CauseKind.Permit, named.Id, alone, () => wording.Concurrent(named, review.Permit)));
        }

        var looksAtAges = ReferenceEquals(excess, review.Excesses[0]) || scenario.Equipment.Count <= MostAgedThroughout;
        var aged = looksAtAges ? Ageing(scenario, figure) : [];
        foreach (var (item, renewed) in aged)
        {
            Add(
                item.NextTest is { } due && due < scenario.Permit.To
                    ? Weigh(excess, CauseKind.Deviation, item.Name, renewed, () =>
                        wording.Overdue(new OverdueTest(item.Name, due))
                    )
                    : Weigh(excess, CauseKind.Ageing, item.Name, renewed, () =>
                        Wording.Aged(item, scenario.Permit.From)
                    )
            );
        }

        return causes;

        void Add(WeighedCause? cause) => causes.AddRange(cause is null ? [] : [cause]);
    }

    private List<Outage> OutagesIn(Excess excess)
    {
        var (scenario, figure) = excess;
        var outages = new List<Outage>();
        foreach (var spans in scenario.Isolations.GroupBy(span => span.Equipment))
        {
            outages.Add(new Outage(spans.Key, [.. spans], wording.Isolated([.. spans])));
        }

        foreach (var item in figure is MetricFigure ? scenario.Equipment : [])
        {
            if (item.State is { } state)
            {
                outages.Add(new Outage(item.Name, [], Wording.Deviating(item.Name, state)));
            }
        }

        foreach (var tag in figure is HazardFigure ? scenario.FailedInPlant : [])
        {
            outages.Add(new Outage(tag, [], Wording.Deviating(tag, Equipment.Failed)));
        }

        return outages.FindAll(outage => evaluator.Counts(figure, scenario, outage.Name));
    }

    // Three inhibited detectors of which any one would do are each harmless alone. So the isolations of each permit are
    // also taken away together, and then all outages are.
    private void AddJointCauses(Excess excess, List<Outage> outages, List<WeighedCause> causes)
    {
        var permits = outages.SelectMany(outage => outage.Spans).Select(span => span.Permit).Distinct();
        List<List<Outage>> groups =
        [
            .. permits.Select(id => outages.FindAll(outage => outage.Spans.Exists(span => span.Permit == id))),
            outages,
        ];
        foreach (var group in groups)
        {
            var best = causes
                .FindAll(cause => group.Exists(outage => outage.Name == cause.Cause.Subject))
                .MaxBy(cause => cause.Relief)
                ?.Relief
                ?? 0;
            if (group.Count < 2 || best == 1)
            {
                continue;
            }

            var without = evaluator.Again(
                excess.Figure,
                group.Aggregate(excess.Scenario, (scenario, outage) => outage.RemoveFrom(scenario))
            );
            foreach (var outage in group)
            {
                if (WeighOutage(excess, outage, group, without) is { } joint && joint.Relief > best + LeastShare)
                {
                    causes.Add(joint);
                }
            }
        }
    }

    private static WeighedCause? WeighOutage(Excess excess, Outage outage, List<Outage> group, RiskFigure without)
    {
        var kind = outage.Spans.Count > 0 ? CauseKind.Isolation : CauseKind.Deviation;
        var partners = group.FindAll(other => other.Name != outage.Name).ConvertAll(other => other.Name);
        var weighed = Weigh(excess, kind, outage.Name, without, () => Wording.Together(outage.Message, partners));
        return weighed is null ? null : weighed with { Isolations = [.. group.SelectMany(member => member.Spans)] };
    }

    /// <summary>An item that is isolated, or with no isolations, one that has a known deviation.</summary>
    private sealed record Outage(string Name, List<IsolationSpan> Spans, string Message)
    {
        // A deviating item is repaired, or its age would come back in place of the deviation.
        public WorkScenario RemoveFrom(WorkScenario scenario) =>
            Spans.Count > 0 ? scenario.WithoutIsolations(span => span.Equipment == Name) : scenario.WithRenewed(Name);
    }
}
