using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>A top event or a sequence over the mission.</summary>
/// <param name="Mean">The mean probability.</param>
/// <param name="Peak">The highest probability.</param>
/// <param name="PeakTime">When that is first reached, in hours.</param>
/// <param name="Frequency">How often it occurs per hour, on average; null if that is not defined.</param>
/// <param name="Times">In hours.</param>
/// <param name="Probabilities">At those times.</param>
internal sealed record TimeProfile(
    double Mean,
    double Peak,
    double PeakTime,
    double? Frequency,
    IReadOnlyList<double> Times,
    IReadOnlyList<double> Probabilities
)
{
    public static TimeProfile Of(DecisionDiagram diagram, EventData data, MissionGrid grid, Budget budget)
    {
        var (probabilities, frequencies) = (new double[grid.Times.Count], new double[grid.Times.Count]);
        Batches.Run(probabilities.Length, diagram, budget, (first, points) =>
        {
            var evaluation = data.Start();
            var size = data.Count * points;
            double[] events = new double[size],
                intensities = new double[size],
                birnbaum = new double[size];
            for (var k = 0; k < points; k++)
            {
                evaluation.MoveTo(grid.Times[first + k]);
                data.Read(evaluation, events.AsSpan(k), points);
                evaluation.Intensities(intensities.AsSpan(k), points);
            }

            // The top occurs when an event does so while it is critical: w = Σ Birnbaum × intensity.
            diagram.Birnbaum(events, probabilities.AsSpan(first, points), birnbaum);
            for (var at = 0; at < size; at++)
            {
                frequencies[first + (at % points)] += birnbaum[at] * intensities[at];
            }
        });

        // Under negation a repair can cause the top event too, and that sum would leave it out.
        var frequency = grid.Mean(frequencies);
        return Of(grid, probabilities, diagram.IsCoherent && double.IsFinite(frequency) ? frequency : null);
    }

    /// <summary>From the probability at each time of the grid.</summary>
    public static TimeProfile Of(MissionGrid grid, double[] probabilities, double? frequency)
    {
        var peak = 0;
        for (var k = 0; k < probabilities.Length; k++)
        {
            peak = probabilities[k] > probabilities[peak] ? k : peak;
        }

        return new TimeProfile(
            grid.Mean(probabilities),
            probabilities[peak],
            grid.Times[peak],
            frequency,
            grid.Times,
            probabilities
        );
    }

    /// <summary>
    /// At most about this many points of the curve, keeping the lowest and the highest of each stretch.
    /// </summary>
    public IEnumerable<(double Time, double Probability)> Thinned(int most) =>
        Times
            .Zip(Probabilities)
            .Chunk(1 + (2 * Times.Count / most))
            .SelectMany(stretch =>
                new[] { stretch.MinBy(point => point.Second), stretch.MaxBy(point => point.Second) }.Distinct().Order()
            );
}
