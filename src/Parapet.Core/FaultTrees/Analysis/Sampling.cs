using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Samples the uncertain values of a model.</summary>
internal static class Sampling
{
    /// <summary>
    /// Of the probability at the mission time, or with a grid, of its mean over the mission. One seed gives both the
    /// same draws.
    /// </summary>
    public static SampleSummary Of(
        DecisionDiagram diagram,
        EventData data,
        MissionGrid? grid,
        int samples,
        long seed,
        AnalysisContext context
    )
    {
        (double Time, double Weight)[] points = grid is null
            ? [(data.MissionTime, 1)]
            : [.. grid.Times.Zip(grid.Weights).Where(p => p.Second > 0)];
        var results = new double[samples];
        var clamped = new bool[samples];
        var done = 0;
        Batches.Run(samples, diagram.NodeCount, context, (first, count) =>
        {
            var random = new SeededRandom(seed, first / Batches.Size);
            var evaluations = Enumerable.Range(0, count).Select(_ => data.Start()).ToList();
            evaluations.ForEach(evaluation => evaluation.Sample(random));
            var events = new double[data.Count * count];
            var top = new double[count];
            foreach (var (time, weight) in points)
            {
                context.ThrowIfCancelled();
                for (var k = 0; k < count; k++)
                {
                    evaluations[k].MoveTo(time);
                    clamped[first + k] |= data.ReadClamped(evaluations[k], events.AsSpan(k), count);
                }

                diagram.Probabilities(events, top);
                for (var k = 0; k < count; k++)
                {
                    results[first + k] += weight * top[k];
                }
            }

            context.Report($"sampling, {100L * Interlocked.Add(ref done, count) / samples}%");
        });

        Array.Sort(results);
        var mean = results.Average();
        var deviation = Math.Sqrt(results.Sum(result => (result - mean) * (result - mean)) / Math.Max(1, samples - 1));
        return new SampleSummary(
            samples,
            mean,
            deviation,
            Percentile(0.05),
            Percentile(0.5),
            Percentile(0.95),
            clamped.Count(was => was)
        );

        double Percentile(double share) => results[(int)Math.Ceiling(share * (samples - 1))];
    }
}
