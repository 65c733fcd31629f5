using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace Parapet.Core.Plants.Analysis;

/// <summary>Where products of unavailabilities are averaged: at Gauss points between the tests of one common cycle. Thread-safe.</summary>
internal sealed class TimeGrid
{
    public const int MostPieces = 1500;
    private const int MostCycles = 60;
    private const int PointsPerPiece = 5;

    private readonly HashSet<Unavailability> resolved = [];
    private readonly ConcurrentDictionary<Unavailability, double[]> values = [];
    private readonly double[] times = [0];

    public TimeGrid(IEnumerable<Unavailability> curves)
    {
        List<Unavailability> varying = [.. curves.Distinct().Where(curve => curve.Period > 0).OrderByDescending(curve => curve.Period)];
        if (varying.Count == 0)
        {
            return;
        }

        var span = CommonCycle(varying);
        SortedSet<double> jumps = [0, span];
        foreach (var curve in varying)
        {
            var within = curve.Jumps.Take(MostPieces + 1).ToList();
            var own = Enumerable.Range(0, (int)Math.Min(MostPieces + 1, Math.Ceiling(span / curve.Period)))
                .SelectMany(cycle => within.Select(jump => Math.Round((cycle * curve.Period) + jump, 6))).Where(jump => jump < span)
                .Take(MostPieces + 1).ToList();
            if (jumps.Union(own).Count() <= MostPieces)
            {
                jumps.UnionWith(own);
                resolved.Add(curve);
            }
        }

        var rule = new GaussLegendreRule(0, 1, PointsPerPiece);
        var pieces = jumps.Zip(jumps.Skip(1), (start, end) => (Start: start, Length: end - start)).ToList();
        times = [.. pieces.SelectMany(piece => rule.Abscissas.Select(at => piece.Start + (at * piece.Length)))];
        Weights = [.. pieces.SelectMany(piece => rule.Weights.Select(weight => weight * piece.Length / span))];
        HasUnresolved = resolved.Count < varying.Count;
    }

    /// <summary>They add up to 1.</summary>
    public IReadOnlyList<double> Weights { get; } = [1];

    public int Count => times.Length;

    /// <summary>Whether some tests come too often to follow. Those failures are taken at their peak.</summary>
    public bool HasUnresolved { get; }

    /// <summary>The curve at each point.</summary>
    public double[] Of(Unavailability curve) =>
        resolved.Contains(curve) ? values.GetOrAdd(curve, each => each.At(times)) : new Unavailability.Steady(curve.Peak).At(times);

    /// <summary>Another curve with the tests of one that the grid was made for.</summary>
    public double[] Of(Unavailability curve, Unavailability like) => resolved.Contains(like) ? curve.At(times) : Of(curve);

    public double Mean(ReadOnlySpan<double> atPoints)
    {
        var mean = 0.0;
        for (var point = 0; point < atPoints.Length; point++)
        {
            mean += Weights[point] * atPoints[point];
        }

        return mean;
    }

    // The fewest of the longest periods that hold a whole number of each other one, or else enough of them to even out.
    private static double CommonCycle(List<Unavailability> curves)
    {
        var longest = curves[0].Period;
        var pieces = curves.Select(curve => (curve.Period, Jumps: curve.Jumps.Take(MostPieces).Count())).Distinct()
            .Sum(each => each.Jumps * longest / each.Period);
        var most = (int)Math.Clamp(MostPieces / pieces, 1, MostCycles);
        bool Fits(int cycles) => curves.All(curve => Math.Abs(Math.IEEERemainder(cycles * longest, curve.Period)) < 1e-6 * curve.Period);
        return longest * Enumerable.Range(1, most).FirstOrDefault(Fits, most);
    }
}
