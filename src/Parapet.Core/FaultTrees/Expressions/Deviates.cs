using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// The distributions of uncertain values. A lognormal is (mean, error factor, confidence level) or (μ, σ); a gamma is
/// (shape, scale).
/// </summary>
internal static class Deviates
{
    public static bool Covers(Operation operation) => operation >= Operation.UniformDeviate;

    /// <summary>What is wrong with the arguments, if anything.</summary>
    public static string? Fault(Operation operation, ReadOnlySpan<double> x) =>
        operation switch
        {
            Operation.UniformDeviate when !(x[0] <= x[1]) =>
                "a uniform deviate takes its lower bound, then its upper bound",
            Operation.NormalDeviate when !(x[1] >= 0) =>
                "the standard deviation of a normal deviate cannot be negative",
            Operation.LognormalDeviate when x.Length == 2 && !(x[1] >= 0) =>
                "the σ of a lognormal deviate cannot be negative",
            Operation.LognormalDeviate when x.Length == 2 && x[0] is > 0 and < 1 && x[1] > 1 =>
                "with two arguments a lognormal deviate takes μ and σ of the logarithm; for a mean and an error "
                    + "factor, add the level 0.95",
            Operation.LognormalDeviate when x.Length == 3 && !(x[0] >= 0 && x[1] >= 1 && x[2] is > 0.5 and < 1) =>
                "a lognormal deviate takes a mean of 0 or more, an error factor of 1 or more, and a level between 0.5 "
                    + "and 1",
            Operation.GammaDeviate or Operation.BetaDeviate when !(x[0] > 0 && x[1] > 0) =>
                "both arguments of this deviate must be above 0",
            Operation.Histogram when !IsHistogram(x) =>
                "a histogram needs rising bounds, and weights of 0 or more that are not all 0",
            Operation.HistogramOfValues when !HasRisingBounds(x) => "a histogram needs rising bounds",
            _ => null,
        };

    public static double Mean(Operation operation, ReadOnlySpan<double> x) =>
        operation switch
        {
            Operation.UniformDeviate => (x[0] + x[1]) / 2,
            Operation.NormalDeviate => x[0],
            Operation.LognormalDeviate => x.Length == 3 ? x[0] : Math.Exp(x[0] + (x[1] * x[1] / 2)),
            Operation.GammaDeviate => x[0] * x[1],
            Operation.BetaDeviate => x[0] / (x[0] + x[1]),
            Operation.HistogramOfValues => MeanOfValues(x),
            _ => HistogramMean(x),
        };

    public static double Quantile(Operation operation, ReadOnlySpan<double> x, double u) =>
        operation switch
        {
            Operation.UniformDeviate => x[0] + (u * (x[1] - x[0])),
            Operation.NormalDeviate => x[0] + (x[1] * Z(u)),
            Operation.LognormalDeviate when x.Length == 2 => Math.Exp(x[0] + (x[1] * Z(u))),
            Operation.LognormalDeviate => x[0] * UnitLognormal(Math.Log(x[1]) / Z(x[2]), u),
            Operation.GammaDeviate when x[0] > 0 => x[1] * SpecialFunctions.GammaLowerRegularizedInv(x[0], u),
            Operation.BetaDeviate when x[0] > 0 && x[1] > 0 => Beta.InvCDF(x[0], x[1], u),
            Operation.GammaDeviate or Operation.BetaDeviate => double.NaN,
            Operation.HistogramOfValues => ValueAt(x, double.Lerp(x[0], x[^2], u)),
            _ => HistogramQuantile(x, u),
        };

    private static double Z(double u) => Normal.InvCDF(0, 1, u);

    private static double UnitLognormal(double sigma, double u) => Math.Exp(sigma * (Z(u) - (sigma / 2)));

    // Bin i has its upper bound at x[i] and its weight at x[i + 1], for odd i.
    private static double LowerBound(ReadOnlySpan<double> x, int bin) => x[Math.Max(0, bin - 2)];

    private static double TotalWeight(ReadOnlySpan<double> x)
    {
        var total = 0.0;
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            total += x[bin + 1];
        }

        return total;
    }

    private static bool IsHistogram(ReadOnlySpan<double> x)
    {
        var sound = TotalWeight(x) > 0 && HasRisingBounds(x);
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            sound &= x[bin + 1] >= 0;
        }

        return sound;
    }

    private static bool HasRisingBounds(ReadOnlySpan<double> x)
    {
        var rises = true;
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            rises &= x[bin] > LowerBound(x, bin);
        }

        return rises;
    }

    private static double MeanOfValues(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            sum += x[bin + 1] * (x[bin] - LowerBound(x, bin));
        }

        return sum / (x[^2] - x[0]);
    }

    private static double ValueAt(ReadOnlySpan<double> x, double position)
    {
        var bin = 1;
        while (bin + 2 < x.Length && position > x[bin])
        {
            bin += 2;
        }

        return x[bin + 1];
    }

    private static double HistogramMean(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var bin = 1; bin < x.Length; bin += 2)
        {
            sum += x[bin + 1] * (LowerBound(x, bin) + x[bin]) / 2;
        }

        return sum / TotalWeight(x);
    }

    private static double HistogramQuantile(ReadOnlySpan<double> x, double u)
    {
        var bin = 1;
        var weight = u * TotalWeight(x);
        for (; bin + 2 < x.Length && weight >= x[bin + 1]; bin += 2)
        {
            weight -= x[bin + 1];
        }

        return double.Lerp(LowerBound(x, bin), x[bin], Math.Min(1, weight / x[bin + 1]));
    }
}
