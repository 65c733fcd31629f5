using System.Runtime.CompilerServices;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>
/// Predicts the work of <see cref="TableProduct"/>. The unit is one multiplication in a vector. The weights are rough,
/// and only steer choices: no result depends on them beyond its last digits.
/// </summary>
internal static class StepCost
{
    /// <summary>About what one core does in a second.</summary>
    public const double PerSecond = 4e10;

    private const double PerDenseEntry = 24;
    private const double PerSparseEntry = 64;
    private const double PerResultEntry = 16;
    private const double PerBatch = 512;
    private const double PerScalarMultiplication = 16;
    private const double PerStep = 4096;

    /// <summary>The cost of a product, from numbers of indices.</summary>
    /// <param name="left">Those of one table.</param>
    /// <param name="right">Those of the other.</param>
    /// <param name="union">Those of either.</param>
    /// <param name="result">Those of their product.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(int left, int right, int union, int result)
    {
        var dense = Math.Max(left, right);
        var sparse = Math.Min(left, right);
        var onlyInDense = union - sparse;
        var batch = result - onlyInDense - (union - dense);
        var perMultiplication = onlyInDense >= TableProduct.LaneIndices ? 1 : PerScalarMultiplication;
        return PerStep
            + (perMultiplication * Entries(union))
            + (PerDenseEntry * Entries(dense))
            + (PerSparseEntry * Entries(sparse))
            + (PerResultEntry * Entries(result))
            + (PerBatch * Entries(batch));
    }

    /// <summary>The cost of all the products of a tree, for one slice.</summary>
    public static double Of(ContractionTree tree, int[][] open)
    {
        var cost = 0.0;
        for (var node = tree.Leaves.Length; node < tree.Count; node++)
        {
            var left = open[tree.Left(node)];
            var right = open[tree.Right(node)];
            cost += Of(left.Length, right.Length, left.Union(right).Count(), open[node].Length);
        }

        return cost;
    }

    /// <summary>2 to the power of a number of indices, which must be below 1,024.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Entries(int indices) => BitConverter.Int64BitsToDouble((1023L + indices) << 52);
}
