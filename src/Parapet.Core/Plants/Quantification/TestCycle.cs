using Parapet.Core.Execution;
using Parapet.Core.Reliability;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Where products of unavailabilities are averaged: at Gauss points between the tests of one common cycle. Thread-safe.
/// </summary>
internal sealed class TestCycle
{
    public const int MostPieces = 1500;
    private const int MostCycles = 60;
    private const int PointsPerPiece = 5;

    // Jumps that agree to this many decimals of an hour are one.
    private const int JumpDecimals = 6;

    private readonly HashSet<Unavailability> resolved = [];
    private readonly Cache<Unavailability, double[]> values = new();
    private readonly TimeGrid grid;

    public TestCycle(IEnumerable<Unavailability> curves)
    {
        var varying = curves
            .Distinct()
            .Where(curve => curve.Period > 0)
            .OrderByDescending(curve => curve.Period)
            .ToList();
        if (varying.Count == 0)
        {
            // Nothing varies, so one point at time 0 has all the weight.
            grid = new TimeGrid(1);
            grid.Add(new TimePiece(0, 1), new QuadratureRule([0], [1]));
            return;
        }

        var span = CommonCycle(varying);
        SortedSet<double> jumps = [0, span];
        foreach (var curve in varying)
        {
            var own = JumpsBefore(span, curve);
            own.ExceptWith(jumps);
            if (jumps.Count + own.Count <= MostPieces)
            {
                jumps.UnionWith(own);
                resolved.Add(curve);
            }
        }

        grid = new TimeGrid(span);
        double[] cuts = [.. jumps];
        for (var i = 1; i < cuts.Length; i++)
        {
            grid.Add(new TimePiece(cuts[i - 1], cuts[i]), QuadratureRule.Gauss(PointsPerPiece));
        }

        HasUnresolved = resolved.Count < varying.Count;
    }

    /// <summary>They add up to 1.</summary>
    public IReadOnlyList<double> Weights => grid.Weights;

    public int Count => grid.Times.Count;

    /// <summary>Whether some tests come too often to follow. Those failures are taken at their peak.</summary>
    public bool HasUnresolved { get; }

    /// <summary>The curve at each point.</summary>
    public double[] Of(Unavailability curve) =>
        resolved.Contains(curve)
            ? values.GetOrAdd(curve, Sample)
            : new Unavailability.Steady(curve.Peak).At(grid.Times);

    /// <summary>Another curve with the tests of one that the grid was made for.</summary>
    public double[] Of(Unavailability curve, Unavailability like) =>
        resolved.Contains(like) ? Sample(curve) : Of(curve);

    public double Mean(ReadOnlySpan<double> atPoints) => grid.Mean(atPoints);

    // It stops once there are too many to follow.
    private static HashSet<double> JumpsBefore(double span, Unavailability curve)
    {
        var withinPeriod = curve.Jumps.Take(MostPieces + 1).ToList();
        var jumps = new HashSet<double>();
        var periods = Math.Min(MostPieces + 1, Math.Ceiling(span / curve.Period));
        for (var period = 0; period < periods && jumps.Count <= MostPieces; period++)
        {
            foreach (var jump in withinPeriod)
            {
                var time = Math.Round((period * curve.Period) + jump, JumpDecimals);
                if (time < span)
                {
                    jumps.Add(time);
                }
            }
        }

        return jumps;
    }

    // The cycle holds no more of the longest period than the pieces allow. The curves come longest first.
    private static double CommonCycle(List<Unavailability> curves)
    {
        var longest = curves[0].Period;
        var patterns = new HashSet<JumpPattern>();
        var piecesInLongest = 0.0;
        foreach (var curve in curves)
        {
            var pattern = new JumpPattern(curve.Period, curve.Jumps.Take(MostPieces).Count());
            if (patterns.Add(pattern))
            {
                piecesInLongest += pattern.Jumps * longest / pattern.Period;
            }
        }

        var mostCycles = (int)Math.Clamp(MostPieces / piecesInLongest, 1, MostCycles);
        return TestCalendar.CommonCycle(curves.ConvertAll(curve => curve.Period), mostCycles);
    }

    // A span that ends within a curve's period leaves out its highest part, so the curve is raised to its true mean.
    private double[] Sample(Unavailability curve)
    {
        var sampled = curve.At(grid.Times);
        if (curve.Period == 0 || TestCalendar.HoldsWhole(grid.Span, curve.Period))
        {
            return sampled;
        }

        var factor = curve.Mean / Mean(sampled);
        return factor > 1 ? Array.ConvertAll(sampled, value => Math.Min(1, value * factor)) : sampled;
    }

    private readonly record struct JumpPattern(double Period, int Jumps);
}
