using System.Collections.Concurrent;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Where products of unavailabilities are averaged: at Gauss points between the tests of one common cycle. Thread-safe.
/// </summary>
internal sealed class TestCycle
{
    public const int MostPieces = 1500;
    private const int MostCycles = 60;
    private const int PointsPerPiece = 5;

    private readonly HashSet<Unavailability> resolved = [];
    private readonly ConcurrentDictionary<Unavailability, double[]> values = [];
    private readonly double[] times = [0];
    private readonly double span;

    public TestCycle(IEnumerable<Unavailability> curves)
    {
        List<Unavailability> varying =
        [
            .. curves.Distinct().Where(curve => curve.Period > 0).OrderByDescending(curve => curve.Period),
        ];
        if (varying.Count == 0)
        {
            return;
        }

        span = CommonCycle(varying);
        SortedSet<double> jumps = [0, span];
        foreach (var curve in varying)
        {
            var within = curve.Jumps.Take(MostPieces + 1).ToList();
            var own = Enumerable
                .Range(0, (int)Math.Min(MostPieces + 1, Math.Ceiling(span / curve.Period)))
                .SelectMany(cycle => within.Select(jump => Math.Round((cycle * curve.Period) + jump, 6)))
                .Where(jump => jump < span)
                .Take(MostPieces + 1)
                .ToList();
            if (jumps.Union(own).Count() <= MostPieces)
            {
                jumps.UnionWith(own);
                resolved.Add(curve);
            }
        }

        var rule = QuadratureRule.Gauss(PointsPerPiece);
        var points = jumps.Zip(jumps.Skip(1)).SelectMany(piece => rule.Over(piece.First, piece.Second, span)).ToList();
        (times, Weights) = ([.. points.Select(point => point.Time)], [.. points.Select(point => point.Weight)]);
        HasUnresolved = resolved.Count < varying.Count;
    }

    /// <summary>They add up to 1.</summary>
    public IReadOnlyList<double> Weights { get; } = [1];

    public int Count => times.Length;

    /// <summary>Whether some tests come too often to follow. Those failures are taken at their peak.</summary>
    public bool HasUnresolved { get; }

    /// <summary>The curve at each point.</summary>
    public double[] Of(Unavailability curve) =>
        resolved.Contains(curve) ? values.GetOrAdd(curve, Sample) : new Unavailability.Steady(curve.Peak).At(times);

    /// <summary>Another curve with the tests of one that the grid was made for.</summary>
    public double[] Of(Unavailability curve, Unavailability like) =>
        resolved.Contains(like) ? Sample(curve) : Of(curve);

    public double Mean(ReadOnlySpan<double> atPoints)
    {
        var mean = 0.0;
        for (var point = 0; point < atPoints.Length; point++)
        {
            mean += Weights[point] * atPoints[point];
        }

        return mean;
    }

    private static bool Divides(double period, double span) =>
        Math.Abs(Math.IEEERemainder(span, period)) < 1e-6 * period;

    // A span that ends within a curve's period leaves out its highest part, so the curve is raised to its true mean.
    private double[] Sample(Unavailability curve)
    {
        var sampled = curve.At(times);
        var factor = curve.Period == 0 || Divides(curve.Period, span) ? 1 : curve.Mean / Mean(sampled);
        return factor > 1 ? [.. sampled.Select(value => Math.Min(1, value * factor))] : sampled;
    }

    // The fewest of the longest periods that hold a whole number of each other one, or else enough of them to even out.
    private static double CommonCycle(List<Unavailability> curves)
    {
        var longest = curves[0].Period;
        var pieces = curves
            .Select(curve => (curve.Period, Jumps: curve.Jumps.Take(MostPieces).Count()))
            .Distinct()
            .Sum(each => each.Jumps * longest / each.Period);
        var most = (int)Math.Clamp(MostPieces / pieces, 1, MostCycles);
        bool Fits(int cycles) => curves.All(curve => Divides(curve.Period, cycles * longest));
        return longest * Enumerable.Range(1, most).FirstOrDefault(Fits, most);
    }
}
