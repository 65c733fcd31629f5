using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>A target over the mission, with the mean of its frequency.</summary>
internal sealed record MissionCurves(TimeProfile Profile, double MeanFrequency);

/// <summary>The spread of a target's probability and of its frequency.</summary>
internal sealed record SampledTarget(SampleSummary Probability, SampleSummary Frequency);

/// <summary>
/// Evaluates a target whose cases are all solved exactly at many points: over time, and in random samples.
/// </summary>
internal sealed class TargetCurves(AnalysisTarget target, CaseData data, SolvedCase[] cases, AnalysisContext context)
{
    private int NodeCount => cases.Max(each => each.Solution?.Diagram?.NodeCount ?? 0);

    /// <summary>Whether so many points fit the time limit. A diagram is quick enough for any number.</summary>
    public bool CanAfford(double points) =>
        points * cases.Sum(each => each.Solution?.Contracted?.SecondsPerPoint ?? 0) <= context.Limits.Time.TotalSeconds;

    public MissionCurves OverTime(MissionGrid grid)
    {
        var probabilities = new double[grid.Times.Count];
        var frequencies = new double[grid.Times.Count];
        var intensities = new double[grid.Times.Count];

        // Under negation a repair can cause the top event too, and the sum of intensities would leave it out.
        var hasIntensity =
            !target.IsSequence && Array.TrueForAll(cases, each => each.Solution?.Diagram?.IsCoherent == true);
        Batches.Run(probabilities.Length, NodeCount, BatchContext(), (first, points) =>
        {
            var evaluation = data.Start();
            var batch = new double[data.RowCount * points];
            var rates = new double[hasIntensity ? batch.Length : 0];
            for (var k = 0; k < points; k++)
            {
                evaluation.MoveTo(grid.Times[first + k]);
                data.Read(evaluation, batch.AsSpan(Math.Min(k, batch.Length)), points);
                if (hasIntensity)
                {
                    evaluation.Intensities(rates.AsSpan(Math.Min(k, rates.Length)), points);
                }
            }

            var sums = Evaluate(batch, points, hasIntensity ? rates : null);
            sums.Probabilities.CopyTo(probabilities, first);
            sums.Frequencies.CopyTo(frequencies, first);
            sums.Intensities.CopyTo(intensities, first);
        });

        var peak = 0;
        for (var k = 0; k < probabilities.Length; k++)
        {
            peak = probabilities[k] > probabilities[peak] ? k : peak;
        }

        var intensity = grid.Mean(intensities);
        var profile = new TimeProfile(
            grid.Mean(probabilities),
            probabilities[peak],
            grid.Times[peak],
            hasIntensity && double.IsFinite(intensity) ? intensity : null,
            grid.Times,
            probabilities
        );
        return new MissionCurves(profile, grid.Mean(frequencies));
    }

    /// <summary>
    /// At the mission time, or with a grid, of the mean over the mission. One seed gives both the same draws.
    /// </summary>
    public SampledTarget Sample(MissionGrid? grid, int samples, long seed)
    {
        var times = grid?.Times ?? [data.MissionTime];
        var weights = grid?.Weights ?? [1];
        var probabilities = new double[samples];
        var frequencies = new double[samples];
        var clamped = new bool[samples];
        var done = 0;
        Batches.Run(samples, NodeCount, BatchContext(), (first, count) =>
        {
            var evaluations = Draw(count, new SeededRandom(seed, first / Batches.Size));
            var batch = new double[data.RowCount * count];
            for (var point = 0; point < times.Count; point++)
            {
                if (weights[point] == 0)
                {
                    continue;
                }

                for (var k = 0; k < count; k++)
                {
                    evaluations[k].MoveTo(times[point]);
                    clamped[first + k] |= data.ReadClamped(
                        evaluations[k],
                        batch.AsSpan(Math.Min(k, batch.Length)),
                        count
                    );
                }

                var sums = Evaluate(batch, count, rates: null);
                for (var k = 0; k < count; k++)
                {
                    probabilities[first + k] += weights[point] * sums.Probabilities[k];
                    frequencies[first + k] += weights[point] * sums.Frequencies[k];
                }
            }

            context.Report($"sampling, {100L * Interlocked.Add(ref done, count) / samples}%");
        });

        var strays = clamped.Count(was => was);
        return new SampledTarget(Summarise(probabilities, strays), Summarise(frequencies, strays));
    }

    private static SampleSummary Summarise(double[] results, int clamped)
    {
        Array.Sort(results);
        var mean = results.Average();
        var squares = results.Sum(result => (result - mean) * (result - mean));
        var deviation = Math.Sqrt(squares / Math.Max(1, results.Length - 1));
        return new SampleSummary(
            results.Length,
            mean,
            deviation,
            Percentile(0.05),
            Percentile(0.5),
            Percentile(0.95),
            clamped
        );

        double Percentile(double share) => results[(int)Math.Ceiling(share * (results.Length - 1))];
    }

    // A contraction uses the cores and the memory itself.
    private AnalysisContext BatchContext() =>
        Array.Exists(cases, each => each.Solution?.Contracted is not null) ? context with { Threads = 1 } : context;

    private Evaluation[] Draw(int count, SeededRandom random)
    {
        var evaluations = new Evaluation[count];
        for (var k = 0; k < count; k++)
        {
            evaluations[k] = data.Start();
            evaluations[k].Sample(random);
        }

        return evaluations;
    }

    private BatchSums Evaluate(double[] batch, int points, double[]? rates)
    {
        var own = new double[points];
        var initiator = new double[points];
        var intensities = new double[points];
        var top = new double[points];
        for (var index = 0; index < cases.Length; index++)
        {
            context.ThrowIfCancelled();
            var events = data.EventsOf(index, batch, points);
            var birnbaum = new double[rates is null ? 0 : events.Length];
            cases[index].Solution?.Diagram?.Birnbaum(events, top, birnbaum);
            cases[index].Solution?.Contracted?.Probabilities(events, top, context);
            var sums = index < target.OwnCount ? own : initiator;
            var eventRates = rates is null ? [] : data.EventsOf(index, rates, points);
            for (var k = 0; k < points; k++)
            {
                var factor = data.FactorOf(index, batch, points, k);
                sums[k] += factor * top[k];

                // The top occurs when an event does so while it is critical: w = Σ Birnbaum × intensity.
                for (var at = k; at < birnbaum.Length; at += points)
                {
                    intensities[k] += factor * birnbaum[at] * eventRates[at];
                }
            }
        }

        var result = new BatchSums(new double[points], new double[points], intensities);
        for (var k = 0; k < points; k++)
        {
            result.Probabilities[k] = target.Probability(own[k], initiator[k]);
            result.Frequencies[k] = target.Frequency(own[k], initiator[k]);
        }

        return result;
    }

    private sealed record BatchSums(double[] Probabilities, double[] Frequencies, double[] Intensities);
}
