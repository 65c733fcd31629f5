using Parapet.Core.Execution;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>How the top event's probability is spread, when the uncertain values of the model are sampled.</summary>
/// <param name="Samples">How many were drawn.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">Their standard deviation.</param>
/// <param name="Fifth">The 5th percentile.</param>
/// <param name="Median">The 50th.</param>
/// <param name="NinetyFifth">The 95th.</param>
/// <param name="Clamped">How many samples had an event's probability outside 0 to 1.</param>
internal sealed record Uncertainty(
    int Samples,
    double Mean,
    double StandardDeviation,
    double Fifth,
    double Median,
    double NinetyFifth,
    int Clamped
)
{
    public double StandardError => StandardDeviation / Math.Sqrt(Samples);

    /// <summary>
    /// Of the probability at the mission time, or with a grid, of its mean over the mission. One seed gives both the
    /// same draws.
    /// </summary>
    public static Uncertainty Of(
        DecisionDiagram diagram,
        EventData data,
        MissionGrid? grid,
        int samples,
        long seed,
        Budget budget
    )
    {
        (double Time, double Weight)[] points = grid is null
            ? [(data.MissionTime, 1)]
            : [.. grid.Times.Zip(grid.Weights).Where(p => p.Second > 0)];
        var (results, clamped, done) = (new double[samples], new bool[samples], 0);
        Batches.Run(samples, diagram, budget, (first, count) =>
        {
            var random = new SeededRandom(seed, first / Batches.Size);
            var evaluations = Enumerable.Range(0, count).Select(_ => data.Start()).ToList();
            evaluations.ForEach(evaluation => evaluation.Sample(random));
            var (events, top) = (new double[data.Count * count], new double[count]);
            foreach (var (time, weight) in points)
            {
                budget.Cancellation.ThrowIfCancellationRequested();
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

            budget.Progress?.Invoke($"sampling, {100L * Interlocked.Add(ref done, count) / samples}%");
        });

        Array.Sort(results);
        var mean = results.Average();
        var deviation = Math.Sqrt(results.Sum(result => (result - mean) * (result - mean)) / Math.Max(1, samples - 1));
        return new Uncertainty(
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
