using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Advice;

/// <summary>How closely a simulation must know a value. An exact one is the same for all three.</summary>
internal enum Accuracy
{
    /// <summary>To the precision that the user asked for.</summary>
    Full,

    /// <summary>Well enough to tell which side of its limit it is on.</summary>
    Verdict,

    /// <summary>Well enough to rank causes and draw a chart.</summary>
    Rough,
}

/// <summary>Evaluates scenarios in the course of one assessment. It is not thread-safe.</summary>
internal sealed class ScenarioEvaluator(
    SiteIndex index,
    PermitOptions options,
    SolutionCache cache,
    IHazardAssessor? hazards,
    AnalysisContext context
)
{
    private const double RoughPrecision = 0.15;

    // Causes and remedies take dozens of trials, so each gets a small part of the simulator's limit of work.
    private const int FewestTrialRuns = 4096;
    private const long MostTrialRuns = 100_000;
    private const long MostTrialFirings = 2_000_000;

    // Once the exact solver has given up on a metric, it is not tried again for each cause and remedy.
    private readonly HashSet<Metric> beyondExact = new(ReferenceEqualityComparer.Instance);

    /// <summary>The metrics and then the hazards of a scenario, each solved when it is reached.</summary>
    public IEnumerable<RiskFigure> Measures(WorkScenario scenario, Accuracy accuracy, Notes? notes = null)
    {
        var (net, timelines) = Prepare(scenario);
        foreach (
            var (barrier, metric) in scenario.Metrics.Where(pair =>
                accuracy != Accuracy.Verdict || pair.Metric.Limit is not null
            )
        )
        {
            yield return Solve(net, timelines, scenario, barrier, metric, accuracy);
        }

        foreach (var hazard in Hazards(scenario, notes ?? new Notes()))
        {
            yield return hazard;
        }
    }

    /// <summary>One measure again, in another scenario. A hazard that is no longer exposed has its baseline.</summary>
    public Estimate Again(RiskFigure measure, WorkScenario scenario)
    {
        if (measure is RiskFigure.OfHazard hazard)
        {
            var baseline = hazard.Exposure.Baseline;
            return Hazards(scenario, new Notes()).FirstOrDefault(other => other.Name == hazard.Name)?.Estimate
                ?? new Estimate(baseline, baseline, baseline);
        }

        var ((net, timelines), of) = (Prepare(scenario), (RiskFigure.OfMetric)measure);
        return Solve(net, timelines, scenario, of.Barrier, of.Metric, Accuracy.Rough).Estimate;
    }

    /// <summary>
    /// A metric with each of some items in turn as good as new. Only one timeline changes, which makes this quick.
    /// </summary>
    public IEnumerable<Estimate> Renewing(
        IEnumerable<Equipment> items,
        RiskFigure.OfMetric measure,
        WorkScenario scenario
    )
    {
        var (net, timelines) = Prepare(scenario);
        var solver = net.SolverOf(measure.Barrier, measure.Metric);
        var plan = new NetPlan(solver.Slice, scenario.Permit.Hours, timelines);
        foreach (var item in items)
        {
            var renewed = net.Timelines.FaultOf(item) is { } fault ? plan.WithoutHistoryOf(fault) : plan;
            if (renewed == plan)
            {
                yield return measure.Estimate;
                continue;
            }

            var exact = measure.Estimate.IsExact
                ? solver.Solve(renewed, double.PositiveInfinity, context).Estimate
                : null;
            yield return exact
                ?? Again(measure, scenario.With(item with { LastRenewed = scenario.Permit.From, LastTested = null }));
        }
    }

    public AnalysisContext Context => context;

    public ComposedNet NetOf(WorkScenario scenario) => cache.NetOf(index, scenario);

    /// <summary>
    /// The scenario without the barriers of concurrent work, if slicing would drop them anyway. Its net is then shared
    /// more widely.
    /// </summary>
    public WorkScenario Trimmed(WorkScenario scenario)
    {
        if (!scenario.Borrowed.Any())
        {
            return scenario;
        }

        var own = index.EquipmentOf(scenario.Running).Select(item => item.Name).ToHashSet();
        var equipment = scenario.Equipment.Where(item => own.Contains(item.Name)).ToList();
        var consumables = equipment.Where(item => item.Uses is not null).Select(item => item.Name).ToHashSet();
        var interacts =
            scenario.Triggered.Any()
            || equipment.Exists(item => item.FailsWhen.Any(fault => fault.When.Facts.Any(fact => fact.IsAboutEvent)))
            || scenario.Borrowed.Any(barrier =>
                barrier.Events.Any(happening => happening.BlockedBy.Any(consumables.Contains))
                || barrier.Detection.Any(detection =>
                    !ReferenceEquals(index.OwnerOf(detection.Event, barrier), barrier)
                )
            );
        return interacts ? scenario : scenario with { Concurrent = [], Equipment = equipment };
    }

    private (ComposedNet Net, IReadOnlyList<NetTimeline> Timelines) Prepare(WorkScenario scenario)
    {
        var trimmed = Trimmed(scenario);
        var net = NetOf(trimmed);
        return (net, net.Timelines.Of(trimmed));
    }

    private RiskFigure.OfMetric Solve(
        ComposedNet net,
        IReadOnlyList<NetTimeline> timelines,
        WorkScenario scenario,
        Barrier barrier,
        Metric metric,
        Accuracy accuracy
    )
    {
        var solver = net.SolverOf(barrier, metric);
        var plan = new NetPlan(solver.Slice, scenario.Permit.Hours, timelines);
        var limit = metric.LimitFor(scenario.Permit.Hours);
        var triesExact =
            options.Method != SolveMethod.Simulate && (accuracy == Accuracy.Full || !beyondExact.Contains(metric));
        context.ThrowIfCancelled();
        var outcome = triesExact ? solver.Solve(plan, double.PositiveInfinity, context) : null;
        var estimate = outcome?.Estimate;
        var obstacle = outcome?.Obstacle;
        if (obstacle is not null)
        {
            if (options.Method == SolveMethod.Exact && accuracy == Accuracy.Full)
            {
                throw new LimitException(
                    metric.Place,
                    $"metric {Words.Quote(metric.Name)} of barrier {Words.Quote(barrier.Name)} "
                        + $"cannot be solved exactly: {obstacle}; let it be simulated"
                );
            }

            beyondExact.Add(metric);
        }

        var goal = new SimulationGoal(options.Seed, options.Precision);
        var trial = goal with
        {
            FewestRuns = FewestTrialRuns,
            MostRuns = MostTrialRuns,
            MostFirings = MostTrialFirings,
        };
        estimate ??= solver.Simulate(
            plan,
            accuracy switch
            {
                Accuracy.Full => goal,
                Accuracy.Verdict => trial with { Threshold = limit },
                _ => trial with { Precision = Math.Max(goal.Precision, RoughPrecision) },
            },
            context
        );
        return new RiskFigure.OfMetric(barrier, metric, estimate, limit, obstacle);
    }

    private IEnumerable<RiskFigure.OfHazard> Hazards(WorkScenario scenario, Notes notes)
    {
        if (hazards is null || !index.IsolatesPlant(scenario.Permit))
        {
            return [];
        }

        var isolations = scenario.Isolations.Where(span => index.PlantTags.Contains(span.Equipment)).ToList();
        var exposures = hazards.Assess(
            new PlantOutage(index.Site, scenario.Permit, isolations, scenario.FailedInPlant),
            notes
        );
        foreach (
            var span in isolations.Where(span =>
                span.Permit == scenario.Permit.Id && !hazards.DependsOn(span.Equipment)
            )
        )
        {
            notes.Warn(
                "isolation-in-no-hazard",
                span.Permit,
                $"No hazard of the study depends on {span.Equipment}, so its isolation adds nothing "
                    + "to the figures. If it guards against anything, add that under plant.hazards."
            );
        }

        return exposures.Select(pair => new RiskFigure.OfHazard(pair.Key, pair.Value));
    }
}
