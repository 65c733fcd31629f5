using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// Estimates a rare reward by importance sampling, for any distribution. Trial runs with forcing and failure biasing
/// find the reward, and show how to bias each choice; then fresh runs estimate it.
/// </summary>
internal sealed class Simulator(Slice slice)
{
    private const double Z99 = 2.5758293035489;
    private const double Ln100 = 4.605170185988092;
    private const int BatchRuns = BatchRunner.BatchRuns;
    private const int TrialBatches = 8;
    private const int FewestTrials = 3;
    private const int MostTrials = 12;
    private const int MostBatchesAtOnce = 512;
    private const int MostRunsWithoutHit = 1_000_000;

    // The normal interval is trusted, and the learnt bias is, only with this many hits' worth of evidence.
    private const double FewestHits = 200;

    private readonly ActivityIndex activityIndex = new(slice);

    public Estimate Solve(NetPlan plan, SimulationGoal goal, AnalysisContext context)
    {
        var runner = RunnerOf(plan, goal, context);
        var first = runner.Run(Mixture.Searching, 1, 1, learns: false);
        if (!first.HasChosen)
        {
            var certain = first.Hits.Sum > 0 ? 1 : 0;
            var peak = PeakRateOf(first, runner.Plan, confidence: 0);
            return new Estimate(certain, certain, certain, 1) { PeakRate = peak, PeakRateHigh = peak };
        }

        var learnt = Learn(runner);
        var mixture = learnt.Hits.Sum > 0 ? Mixture.Learnt(learnt) : Mixture.Bounding;
        var totals = new RunTotals(0, runner.Plan.StretchEnds.Length);
        var batches = goal.FewestRuns / BatchRuns;
        while (true)
        {
            context.Report($"simulating, {Words.Count(runner.Runs, "run")} so far");
            totals.Add(runner.Run(mixture, runner.Affordable(batches), BatchRuns, learns: false));
            var estimate =
                totals.Hits.Sum == 0 ? BoundIfDone(totals, runner, goal) : EstimateIfDone(totals, runner, goal);
            if (estimate is not null)
            {
                return estimate;
            }

            batches = totals.Hits.Sum == 0 ? Math.Min(2 * batches, MostBatchesAtOnce) : BatchesWanted(totals, goal);
        }
    }

    /// <summary>About how many firings <see cref="Solve"/> would take, from its trial runs and a few more.</summary>
    public double PredictFirings(NetPlan plan, SimulationGoal goal, AnalysisContext context)
    {
        var runner = RunnerOf(plan, goal, context);
        var learnt = Learn(runner);
        var mixture = learnt.Hits.Sum > 0 ? Mixture.Learnt(learnt) : Mixture.Searching;
        var trial = runner.Run(mixture, TrialBatches, BatchRuns, learns: false);
        var runs =
            trial.Hits.Sum > 0 ? Math.Clamp(RunsWanted(trial, goal), goal.FewestRuns, goal.MostRuns) : goal.FewestRuns;

        // A run that fires nothing still sets up its clocks.
        var firingsEach = 1 + (trial.Firings / (double)trial.Runs);
        return Math.Min(goal.MostFirings, runs * firingsEach);
    }

    /// <summary>
    /// Makes some forced runs and ignores their outcome, to bring out the errors that a net has only in rare states.
    /// </summary>
    public void Probe(NetPlan plan, int runs, AnalysisContext context) =>
        RunnerOf(plan, new SimulationGoal(), context).Run(Mixture.Searching, 1, runs, learns: false);

    // The half-width of the 99% interval, relative to the mean.
    private static double RelativeError(WeightSum hits, long runs) =>
        Z99 * Math.Sqrt(Math.Max(0, (1 / hits.EffectiveCount) - (1.0 / runs)) * runs / (runs - 1));

    private static double RunsWanted(RunTotals totals, SimulationGoal goal)
    {
        var forPrecision = Math.Pow(RelativeError(totals.Hits, totals.Runs) / goal.Precision, 2);
        return totals.Runs * Math.Max(forPrecision, FewestHits / totals.Hits.EffectiveCount);
    }

    private static int BatchesWanted(RunTotals totals, SimulationGoal goal)
    {
        var more = Math.Min((1.1 * RunsWanted(totals, goal)) - totals.Runs, totals.Runs);
        return (int)Math.Clamp(more / BatchRuns, TrialBatches, MostBatchesAtOnce);
    }

    // No hit in n unbiased runs puts the probability below −ln(0.01)/n.
    private static Estimate? BoundIfDone(RunTotals totals, BatchRunner runner, SimulationGoal goal)
    {
        var bound = Math.Min(1, Ln100 / totals.UnbiasedRuns);
        var isDone = runner.IsSpent || totals.Runs >= MostRunsWithoutHit || bound < goal.Threshold;
        return isDone ? new Estimate(bound, 0, bound, runner.Runs) { IsUpperBound = true } : null;
    }

    private static Estimate? EstimateIfDone(RunTotals totals, BatchRunner runner, SimulationGoal goal)
    {
        var mean = totals.Hits.Sum / totals.Runs;
        var relative = RelativeError(totals.Hits, totals.Runs);
        var isClear = goal.Threshold is { } threshold && Math.Abs(mean - threshold) > 2 * relative * mean;
        var isDone = totals.Hits.EffectiveCount >= FewestHits && (relative <= goal.Precision || isClear);
        if (!isDone && !runner.IsSpent)
        {
            return null;
        }

        // With few hits the normal interval is too short at the top; Poisson's upper limit is longer by about this
        // much.
        var skew = isDone ? 0 : 2 * Ln100 / totals.Hits.EffectiveCount;
        var low = Math.Clamp(mean * (1 - relative), 0, 1);
        var high = Math.Min(1, mean * (1 + relative + skew));
        return new Estimate(Math.Min(1, mean), low, high, runner.Runs)
        {
            IsCutShort = !isDone,
            PeakRate = PeakRateOf(totals, runner.Plan, confidence: 0),
            PeakRateHigh = PeakRateOf(totals, runner.Plan, Z99),
        };
    }

    // The highest rate of any stretch, raised by so many of its standard errors.
    private static double PeakRateOf(RunTotals totals, RunPlan plan, double confidence)
    {
        var peak = 0.0;
        for (var stretch = 0; stretch < totals.HitsByStretch.Length; stretch++)
        {
            var hits = totals.HitsByStretch[stretch];
            if (hits.Sum > 0)
            {
                var probability = hits.Sum / totals.Runs * (1 + (confidence / Math.Sqrt(hits.EffectiveCount)));
                peak = Math.Max(peak, probability / plan.LengthOf(stretch));
            }
        }

        return peak;
    }

    private BatchRunner RunnerOf(NetPlan plan, SimulationGoal goal, AnalysisContext context) =>
        new(activityIndex, new RunPlan(slice, plan, goal.RunsOn), goal, context);

    private HitStatistics Learn(BatchRunner runner)
    {
        var statistics = new HitStatistics(ActivityClocks.Points(slice));
        for (var trial = 1; trial <= MostTrials && !runner.IsHalfSpent; trial++)
        {
            var mixture = statistics.Hits.Sum > 0 ? Mixture.Learnt(statistics) : Mixture.Searching;
            var earlier = statistics;
            statistics = runner.Run(mixture, runner.Affordable(TrialBatches), BatchRuns, learns: true).Statistics;
            statistics.Add(earlier, 0.3);
            if (trial >= FewestTrials && statistics.Hits.EffectiveCount >= FewestHits)
            {
                break;
            }
        }

        return statistics;
    }
}
