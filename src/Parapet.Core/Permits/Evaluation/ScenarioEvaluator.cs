using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets;
using Parapet.Core.Permits.Composition;

namespace Parapet.Core.Permits.Evaluation;

/// <summary>Evaluates scenarios in the course of one assessment. It is not thread-safe.</summary>
internal sealed class ScenarioEvaluator(
    SiteIndex index,
    PermitOptions options,
    NetCache cache,
    IHazardAssessor? hazards,
    AnalysisContext context
)
{
    // A year of 12-hour shifts. Under a shorter period for the limit, the pieces are longer than that period.
    private const int MostShifts = 732;

    private readonly MetricSolver solver = new(options, context);
    private WorkScenario? lastScenario;
    private PreparedScenario? lastPrepared;

    private double SitePeakFactor => index.Site.PeakFactor ?? Site.UsualPeakFactor;

    /// <summary>The metrics and then the hazards of a scenario, each solved when it is reached.</summary>
    public IEnumerable<RiskFigure> Figures(WorkScenario scenario, Accuracy accuracy, Notes? notes = null)
    {
        foreach (var barrier in scenario.Barriers)
        {
            foreach (var metric in barrier.Metrics)
            {
                if (accuracy == Accuracy.Full || metric.Limit is not null)
                {
                    yield return Evaluate(scenario, barrier, metric, accuracy);
                }
            }
        }

        foreach (var hazard in Hazards(scenario, notes))
        {
            yield return hazard;
        }
    }

    /// <summary>One figure again, in another scenario. A hazard that is no longer exposed has its baseline.</summary>
    public RiskFigure Again(RiskFigure figure, WorkScenario scenario)
    {
        if (figure is MetricFigure of)
        {
            return Evaluate(
                scenario,
                of.Barrier,
                of.Metric,
                of.IsOverPeak && !of.IsOverLimit ? Accuracy.RankingPeak : Accuracy.Ranking
            );
        }

        var hazard = (HazardFigure)figure;
        var exposure = hazard.Exposure;
        return Hazards(scenario, null).Find(other => other.Name == hazard.Name)
            ?? new HazardFigure(
                hazard.Name,
                new HazardExposure(exposure.Baseline, exposure.Baseline, exposure.Limit),
                SitePeakFactor
            );
    }

    /// <summary>Whether the state of an item or a tag of the plant can influence a figure.</summary>
    public bool Counts(RiskFigure figure, WorkScenario scenario, string name)
    {
        if (figure is not MetricFigure of)
        {
            return index.PlantTags.Contains(name) && hazards?.DependsOn(name) == true;
        }

        var net = Prepare(scenario).Net;
        return net.Timelines.IsIn(net.SolverOf(of.Barrier, of.Metric).Slice, name);
    }

    public ComposedNet NetOf(WorkScenario scenario) => cache.NetOf(index, scenario);

    public void CheckForLoops(WorkScenario scenario)
    {
        var prepared = Prepare(scenario);
        prepared.Net.CheckForLoops(prepared.Scenario, context);
    }

    // Work with daily hours has the figures of its worst shift.
    private MetricFigure Evaluate(WorkScenario scenario, Barrier barrier, Metric metric, Accuracy accuracy)
    {
        if (scenario.Permit.DailyHours is null)
        {
            return InShifts(scenario, barrier, metric, accuracy);
        }

        MetricFigure? worst = null;
        foreach (var period in scenario.Permit.WorkPeriods(index.Site.Clock))
        {
            var local = new Period(index.Site.Clock.ToLocal(period.From), index.Site.Clock.ToLocal(period.To));
            var figure = InShifts(scenario.During(period), barrier, metric, accuracy) with { Shift = local };
            worst =
                worst is null || IsWorse(figure, worst) ? figure.WithPeakOf(worst ?? figure) : worst.WithPeakOf(figure);
        }

        return worst!;

        static bool IsWorse(MetricFigure figure, MetricFigure than) =>
            figure.Judged.High * (than.Limit ?? 1) > than.Judged.High * (figure.Limit ?? 1)
            || (figure.IsOverLimit && !than.IsOverLimit);
    }

    // Work that goes on for longer than the limit's period is judged as a whole, and in each such period by itself.
    private MetricFigure InShifts(WorkScenario scenario, Barrier barrier, Metric metric, Accuracy accuracy)
    {
        var figure = Cautiously(scenario, barrier, metric, accuracy);
        var whole = new Period(scenario.Permit.From, scenario.Permit.To);
        if (metric.Kind == MetricKind.Holds || metric.Limit is null || whole.Hours <= metric.Per.Hours)
        {
            return figure;
        }

        foreach (
            var shift in whole.InPiecesOf(TimeSpan.FromHours(Math.Max(metric.Per.Hours, whole.Hours / MostShifts)))
        )
        {
            var inShift = Cautiously(scenario.During(shift), barrier, metric, ForOtherView(accuracy));
            figure = figure.NoBetterThan(
                inShift,
                whole.Hours / shift.Hours,
                $"at the rate of its shift {index.Site.Clock.Between(shift.From, shift.To)}"
            );
        }

        return figure;
    }

    private static Accuracy ForOtherView(Accuracy accuracy) => accuracy == Accuracy.Full ? Accuracy.Verdict : accuracy;

    // By the paper's rules a deviation or an isolation can lower a figure. The verdict takes no credit for that.
    private MetricFigure Cautiously(WorkScenario scenario, Barrier barrier, Metric metric, Accuracy accuracy)
    {
        var prepared = Prepare(scenario);
        var figure = Solve(prepared, barrier, metric, accuracy);
        foreach (var view in prepared.CautiousViews)
        {
            figure = figure.NoBetterThan(Solve(view.Prepared, barrier, metric, ForOtherView(accuracy)), 1, view.Basis);
        }

        return figure;
    }

    private MetricFigure Solve(PreparedScenario prepared, Barrier barrier, Metric metric, Accuracy accuracy)
    {
        var reward = prepared.Net.SolverOf(barrier, metric);
        var plan = new NetPlan(reward.Slice, prepared.Scenario.Permit.Hours, prepared.Timelines);
        var (atEnd, judged, obstacle) = solver.Solve(reward, plan, barrier, metric, accuracy);
        var hourlyShare = metric.Kind == MetricKind.Holds ? null : metric.LimitFor(1);
        var basis = metric.Kind == MetricKind.Holds ? "at its worst" : "with what the work sets off";
        return new MetricFigure(
            barrier,
            metric,
            judged,
            metric.LimitFor(plan.Hours),
            metric.PeakFactor ?? SitePeakFactor
        )
        {
            AtEnd = atEnd,
            Obstacle = obstacle,
            PeakRatio = OverShare(judged.PeakRate),
            PeakRatioHigh = OverShare(judged.PeakRateHigh),
            Basis = judged.Value > 1.01 * atEnd.Value ? basis : null,
        };

        double? OverShare(double? rate) =>
            rate is { } known && hourlyShare is { } share ? RiskFigure.RatioOf(known, share) : null;
    }

    private PreparedScenario Prepare(WorkScenario scenario)
    {
        if (lastPrepared is null || !ReferenceEquals(scenario, lastScenario))
        {
            lastPrepared = PreparedScenario.Of(scenario, index, cache);
            lastScenario = scenario;
        }

        return lastPrepared;
    }

    // The plant runs by night too, so daily hours make no difference here.
    private List<HazardFigure> Hazards(WorkScenario scenario, Notes? notes)
    {
        var permit = scenario.Permit;
        if (hazards is null || !index.IsolatesPlant(permit))
        {
            return [];
        }

        List<IsolationSpan> isolations =
        [
            .. scenario.Isolations.Where(span => index.PlantTags.Contains(span.Equipment) && span.From < permit.To),
        ];
        var exposures = hazards.Assess(
            new PlantOutage(index.Site, permit, isolations, scenario.FailedInPlant),
            notes ?? new Notes()
        );
        return [.. exposures.Select(pair => new HazardFigure(pair.Key, pair.Value, SitePeakFactor))];
    }
}
