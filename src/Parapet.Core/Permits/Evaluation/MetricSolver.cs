using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Nets.Solving;

namespace Parapet.Core.Permits.Evaluation;

/// <summary>How closely a figure must be known.</summary>
internal enum Accuracy
{
    /// <summary>
    /// As it is reported: with its value at the end of the work, to the precision that the user asked for.
    /// </summary>
    Full,

    /// <summary>Well enough to give the same verdict.</summary>
    Verdict,

    /// <summary>The same, but with the peak as the mean of a stretch. It may pass what the verdict would not.</summary>
    Screening,

    /// <summary>Well enough to rank causes and draw a chart.</summary>
    Ranking,

    /// <summary>The same, where the peak is what matters.</summary>
    RankingPeak,
}

/// <summary>A metric under one plan.</summary>
/// <param name="AtEnd">At the end of the work. Short of full accuracy it is the judged value.</param>
/// <param name="Judged">
/// A condition at its worst, or an event with all that the work sets off and its peak rate.
/// </param>
/// <param name="Obstacle">Why the exact solver could not be used, if it was tried in vain.</param>
internal sealed record MetricSolution(Estimate AtEnd, Estimate Judged, string? Obstacle);

/// <summary>Chooses the method for each metric in the course of one assessment. It is not thread-safe.</summary>
internal sealed class MetricSolver(PermitOptions options, AnalysisContext context)
{
    // For each activity, a part of what the shortest simulation takes. Up to here there is no need to ask what one
    // would.
    private const double FirstAllowanceEach = 8e5;
    private const double LeastFirstAllowance = 1.5e7;
    private const double RankingPrecision = 0.15;
    private const double JustAfter = 1e-6;

    // Causes and remedies take dozens of trials, so each gets a small part of the simulator's limit of work.
    private const int FewestTrialRuns = 4096;
    private const long MostTrialRuns = 100_000;
    private const long MostTrialFirings = 2_000_000;

    // Once the exact solver has given up on a metric, it is not tried again for each cause and remedy.
    private readonly HashSet<Metric> beyondExact = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Metric, double> workOfSimulation = new(ReferenceEqualityComparer.Instance);

    private SimulationGoal FullGoal => new(options.Seed, options.Precision);

    /// <exception cref="LimitException">Only the exact method is allowed, and it does not apply.</exception>
    public MetricSolution Solve(RewardSolver solver, NetPlan plan, Barrier barrier, Metric metric, Accuracy accuracy)
    {
        context.ThrowIfCancelled();
        if (accuracy == Accuracy.Full)
        {
            return SolveFully(solver, plan, barrier, metric);
        }

        var isCoarse = accuracy is Accuracy.Screening or Accuracy.Ranking;
        var checkpoints = isCoarse ? Checkpoints.None : Checkpoints.For(solver.Slice, plan, solver.Kind);
        var exact = beyondExact.Contains(metric)
            ? null
            : TryExact(solver, plan, metric, work => solver.SolveWorst(plan, checkpoints, 1, work, context));
        var judged = exact?.Estimate ?? SimulateWorst(solver, plan, TrialGoal(accuracy, metric.LimitFor(plan.Hours)));
        return new MetricSolution(judged, judged, exact?.Obstacle);
    }

    // The value at the end is known more closely, so it stands wherever the two are the same quantity.
    private static Estimate AtLeast(Estimate worst, Estimate atEnd, RewardSolver solver)
    {
        var isSame = solver.Kind == RewardKind.Event && !solver.Slice.HasConsequences;
        if (isSame || worst.Value < atEnd.Value)
        {
            return atEnd with
            {
                High = isSame ? atEnd.High : Math.Max(atEnd.High, worst.High),
                PeakRate = worst.PeakRate,
                PeakRateHigh = worst.PeakRateHigh,
            };
        }

        return worst with
        {
            High = Math.Max(worst.High, atEnd.High),
            Runs = Math.Max(worst.Runs, atEnd.Runs),
        };
    }

    private MetricSolution SolveFully(RewardSolver solver, NetPlan plan, Barrier barrier, Metric metric)
    {
        var exact = TryExact(solver, plan, metric, work => solver.Solve(plan, work, context));
        if (exact?.Estimate is not { } atEnd)
        {
            if (options.Method == SolveMethod.Exact)
            {
                throw new LimitException(
                    metric.Place,
                    $"metric {Words.Quote(metric.Name)} of barrier {Words.Quote(barrier.Name)} cannot be solved "
                        + $"exactly: {exact?.Obstacle}; let it be simulated"
                );
            }

            var simulated = solver.Simulate(plan, FullGoal, context);
            return new MetricSolution(
                simulated,
                AtLeast(SimulateWorst(solver, plan, FullGoal), simulated, solver),
                exact?.Obstacle
            );
        }

        var checkpoints = Checkpoints.For(solver.Slice, plan, solver.Kind);
        var exactWorst = TryExact(solver, plan, metric, work =>
            solver.SolveWorst(plan, checkpoints, atEnd.Refinement, work, context)
        );
        var worst = exactWorst?.Estimate ?? SimulateWorst(solver, plan, FullGoal);
        return new MetricSolution(atEnd, AtLeast(worst, atEnd, solver), exactWorst?.Obstacle);
    }

    // Left to choose, the exact solver gets as much work as simulation would take. So the choice costs at most about
    // twice the better method. Null if only simulation is allowed.
    private ExactOutcome? TryExact(RewardSolver solver, NetPlan plan, Metric metric, Func<double, ExactOutcome> solve)
    {
        if (options.Method == SolveMethod.Simulate)
        {
            return null;
        }

        var first = Math.Max(LeastFirstAllowance, FirstAllowanceEach * solver.Slice.Activities.Length);
        var isPredicted = workOfSimulation.TryGetValue(metric, out var predicted);
        var outcome = solve(options.Method == SolveMethod.Exact ? double.PositiveInfinity : Math.Max(first, predicted));
        if (outcome.IsOverBudget && !isPredicted)
        {
            predicted = solver.PredictSimulation(plan, FullGoal with { RunsOn = RunsOn(solver) }, context);
            workOfSimulation[metric] = predicted;
            outcome = predicted > first ? solve(predicted) : outcome;
        }

        if (outcome.Estimate is null)
        {
            beyondExact.Add(metric);
        }

        return outcome;
    }

    private static bool RunsOn(RewardSolver solver) => solver.Kind == RewardKind.Event && solver.Slice.HasConsequences;

    private SimulationGoal TrialGoal(Accuracy accuracy, double? limit)
    {
        var trial = FullGoal with
        {
            FewestRuns = FewestTrialRuns,
            MostRuns = MostTrialRuns,
            MostFirings = MostTrialFirings,
        };
        return accuracy is Accuracy.Verdict or Accuracy.Screening
            ? trial with
            {
                Threshold = limit,
            }
            : trial with
            {
                Precision = Math.Max(trial.Precision, RankingPrecision),
            };
    }

    // A condition is simulated up to each end of each stretch. Where it is far below the worst, few runs show that.
    private Estimate SimulateWorst(RewardSolver solver, NetPlan plan, SimulationGoal goal)
    {
        var worst = solver.Simulate(plan, goal with { RunsOn = RunsOn(solver) }, context);
        if (solver.Kind == RewardKind.Event)
        {
            return worst;
        }

        var instants = plan.Instants();
        List<double> times = [.. instants[1..^1], .. instants[..^1].ConvertAll(start => start + JustAfter)];
        foreach (var hours in times)
        {
            var earlier = solver.Simulate(
                plan.EndingAt(hours),
                goal with
                {
                    Threshold = goal.Threshold ?? worst.Low,
                },
                context
            );
            var isWorse = earlier.IsUpperBound
                ? worst.IsUpperBound && earlier.High > worst.High
                : earlier.High > worst.High;
            worst = isWorse ? earlier : worst;
        }

        return worst;
    }
}
