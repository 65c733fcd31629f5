using System.Runtime.ExceptionServices;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>When a simulation stops.</summary>
/// <param name="Seed">The same seed gives the same result on any number of cores.</param>
/// <param name="Precision">The half-width of the 99% interval, relative to the value.</param>
/// <param name="Threshold">If given, it may stop sooner, once the interval is well clear of this value.</param>
internal sealed record SimulationGoal(long Seed = 1, double Precision = 0.05, double? Threshold = null)
{
    /// <summary>
    /// A way to the reward that is seldom sampled shows in the interval only once it has been, so it never stops
    /// sooner.
    /// </summary>
    public int FewestRuns { get; init; } = 32_768;

    public long MostRuns { get; init; } = 10_000_000;

    public long MostFirings { get; init; } = 200_000_000;

    /// <summary>How many threads it may use; −1 for all.</summary>
    public int Threads { get; init; } = -1;
}

/// <summary>
/// Estimates a rare reward by importance sampling, for any distribution. Trial runs with forcing and failure biasing
/// find the reward, and teach how to bias each choice; then fresh runs estimate it.
/// </summary>
internal sealed class Simulator(Slice slice)
{
    private const double Z99 = 2.5758293035489;
    private const double Ln100 = 4.605170185988092;
    private const int BatchRuns = 256;
    private const int TrialBatches = 8;
    private const int FewestTrials = 3;
    private const int MostTrials = 12;
    private const int MostBatchesAtOnce = 512;
    private const int MostRunsWithoutHit = 1_000_000;

    // The normal interval is trusted, and the lessons are, only with this many hits' worth of evidence.
    private const double FewestHits = 200;

    private readonly Wiring wiring = new(slice);

    public Estimate Solve(Plan plan, SimulationGoal goal)
    {
        var work = new Work(wiring, plan, goal);
        var first = work.Run(Mixture.Searching, 1, 1, learns: false);
        if (!first.HasChosen)
        {
            var certain = first.Lessons.Hits.Sum > 0 ? 1 : 0;
            return new Estimate(certain, certain, certain, 1);
        }

        var mixture = Learn(work);
        var (hits, runs, naturalRuns) = (new Tally(), 0L, 0L);
        for (var batches = goal.FewestRuns / BatchRuns; ;)
        {
            var wave = work.Run(mixture, work.Affordable(batches, BatchRuns), BatchRuns, learns: false);
            hits.Add(wave.Lessons.Hits);
            (runs, naturalRuns) = (runs + wave.Runs, naturalRuns + wave.NaturalRuns);
            if (hits.Sum == 0)
            {
                // No hit in n runs that follow nature puts the probability below −ln(0.01)/n.
                var bound = Math.Min(1, Ln100 / naturalRuns);
                if (work.IsSpent || runs >= MostRunsWithoutHit || bound < goal.Threshold)
                {
                    return new Estimate(bound, 0, bound, work.Runs) { IsUpperBound = true };
                }

                batches = Math.Min(2 * batches, MostBatchesAtOnce);
                continue;
            }

            var mean = hits.Sum / runs;
            var relative = Z99 * Math.Sqrt(Math.Max(0, (1 / hits.EffectiveCount) - (1.0 / runs)) * runs / (runs - 1));
            var isClear = goal.Threshold is { } threshold && Math.Abs(mean - threshold) > 2 * relative * mean;
            var isDone = hits.EffectiveCount >= FewestHits && (relative <= goal.Precision || isClear);
            if (isDone || work.IsSpent)
            {
                // With few hits the normal interval is too short at the top; Poisson's upper limit is longer by about
                // this much.
                var skew = isDone ? 0 : 2 * Ln100 / hits.EffectiveCount;
                return new Estimate(
                    Math.Min(1, mean),
                    Math.Clamp(mean * (1 - relative), 0, 1),
                    Math.Min(1, mean * (1 + relative + skew)),
                    work.Runs
                )
                {
                    IsCutShort = !isDone,
                };
            }

            var wanted = runs * Math.Max(Math.Pow(relative / goal.Precision, 2), FewestHits / hits.EffectiveCount);
            batches = (int)
                Math.Clamp(Math.Min((1.1 * wanted) - runs, runs) / BatchRuns, TrialBatches, MostBatchesAtOnce);
        }
    }

    /// <summary>
    /// Makes some forced runs and ignores their outcome, to bring out the errors that a net has only in rare states.
    /// </summary>
    public void Probe(Plan plan, int runs) =>
        new Work(wiring, plan, new SimulationGoal()).Run(Mixture.Searching, 1, runs, learns: false);

    private Mixture Learn(Work work)
    {
        var lessons = new Lessons(Clocks.Points(slice));
        for (var trial = 1; trial <= MostTrials && !work.IsHalfSpent; trial++)
        {
            var mixture = lessons.Hits.Sum > 0 ? Mixture.Learnt(lessons) : Mixture.Searching;
            var earlier = lessons;
            lessons = work.Run(mixture, work.Affordable(TrialBatches, BatchRuns), BatchRuns, learns: true).Lessons;
            lessons.Add(earlier, 0.3);
            if (trial >= FewestTrials && lessons.Hits.EffectiveCount >= FewestHits)
            {
                break;
            }
        }

        return lessons.Hits.Sum > 0 ? Mixture.Learnt(lessons) : Mixture.Bounding;
    }

    private sealed record Batch(Lessons Lessons, long Runs, long NaturalRuns, long Firings, bool HasChosen);

    /// <summary>
    /// Runs batches in parallel. Each has a random stream of its own and they are added in order, whichever thread ran
    /// them.
    /// </summary>
    private sealed class Work(Wiring wiring, Plan plan, SimulationGoal goal)
    {
        private long streams;
        private long firings;

        public long Runs { get; private set; }

        public bool IsSpent => Runs + BatchRuns > goal.MostRuns || firings >= goal.MostFirings;

        public bool IsHalfSpent => 2 * Runs >= goal.MostRuns || 2 * firings >= goal.MostFirings;

        public int Affordable(int batches, int runsEach) =>
            (int)
                Math.Clamp(
                    Math.Min(goal.MostRuns - Runs, (goal.MostFirings - firings) * (double)Runs / (firings + 1))
                        / runsEach,
                    1,
                    batches
                );

        public Batch Run(Mixture mixture, int count, int runsEach, bool learns)
        {
            var (batches, errors) = (new Batch[count], new Exception?[count]);
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = goal.Threads }, (i, loop) =>
            {
                try
                {
                    batches[i] = RunBatch(mixture, streams + i, runsEach, learns);
                }
                catch (Exception error)
                {
                    errors[i] = error;
                    loop.Break();
                }
            });
            if (Array.Find(errors, error => error is not null) is { } first)
            {
                ExceptionDispatchInfo.Throw(first);
            }

            Array.ForEach(batches[1..], batch => batches[0].Lessons.Add(batch.Lessons, 1));
            var sum = new Batch(
                batches[0].Lessons,
                batches.Sum(b => b.Runs),
                batches.Sum(b => b.NaturalRuns),
                batches.Sum(b => b.Firings),
                batches.Any(b => b.HasChosen)
            );
            (streams, Runs, firings) = (streams + count, Runs + sum.Runs, firings + sum.Firings);
            return sum;
        }

        private Batch RunBatch(Mixture mixture, long stream, int most, bool learns)
        {
            var sampler = new Sampler(mixture, new SeededRandom(goal.Seed, stream));
            var runner = new Runner(wiring, plan, sampler);
            var (lessons, natural) = (new Lessons(learns ? Clocks.Points(wiring.Slice) : 0), 0);
            for (var run = 0; run < most; run++)
            {
                if (runner.Run() && sampler.Weight is > 0 and var weight)
                {
                    lessons.Hits.Add(weight);
                    if (learns)
                    {
                        sampler.Teach(lessons, weight);
                    }
                }

                natural += sampler.FollowsNature ? 1 : 0;
            }

            return new Batch(lessons, most, natural, runner.Firings, sampler.HasChosen);
        }
    }
}
