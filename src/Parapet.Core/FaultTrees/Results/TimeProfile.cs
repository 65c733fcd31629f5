namespace Parapet.Core.FaultTrees.Results;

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
    /// <summary>
    /// At most about this many points of the curve, keeping the lowest and the highest of each stretch.
    /// </summary>
    public List<ProfilePoint> Thinned(int most)
    {
        var stretch = 1 + (2 * Times.Count / most);
        var points = new List<ProfilePoint>();
        for (var start = 0; start < Times.Count; start += stretch)
        {
            var lowest = start;
            var highest = start;
            for (var k = start; k < Math.Min(start + stretch, Times.Count); k++)
            {
                lowest = Probabilities[k] < Probabilities[lowest] ? k : lowest;
                highest = Probabilities[k] > Probabilities[highest] ? k : highest;
            }

            points.Add(PointAt(Math.Min(lowest, highest)));
            if (lowest != highest)
            {
                points.Add(PointAt(Math.Max(lowest, highest)));
            }
        }

        return points;
    }

    private ProfilePoint PointAt(int index) => new(Times[index], Probabilities[index]);
}

/// <summary>A probability at a time, in hours.</summary>
internal sealed record ProfilePoint(double Time, double Probability);
