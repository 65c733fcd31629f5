using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Follows a top event over the mission.</summary>
internal static class OverTime
{
    public static TimeProfile Of(DecisionDiagram diagram, EventData data, MissionGrid grid, AnalysisContext context)
    {
        var probabilities = new double[grid.Times.Count];
        var frequencies = new double[grid.Times.Count];
        Batches.Run(probabilities.Length, diagram.NodeCount, context, (first, points) =>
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
}
