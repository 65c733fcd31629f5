using MathNet.Numerics.Integration;

namespace Parapet.Core.Reliability;

/// <summary>
/// Where to sample a smooth piece of a curve, in rising order from 0 to 1, and each sample's weight in the piece's
/// mean.
/// </summary>
internal sealed record QuadratureRule(double[] Nodes, double[] Weights)
{
    /// <summary>The most that <see cref="Gauss"/> gives. Up to here the nodes are tabulated to every digit.</summary>
    public const int MostNodes = 20;

    private static readonly QuadratureRule?[] Rules = new QuadratureRule?[MostNodes + 1];

    /// <summary>Gauss and Legendre's rule of n nodes, which is exact for a polynomial of degree 2n − 1.</summary>
    public static QuadratureRule Gauss(int n)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(n, MostNodes);
        return Rules[n] ??= n == 1 ? new([0.5], [1]) : Legendre(n);
    }

    /// <summary>
    /// The same rule with both ends of the piece at no weight, since a curve of tests and repairs peaks there.
    /// </summary>
    public QuadratureRule WithEnds() => new([0, .. Nodes, 1], [0, .. Weights, 0]);

    private static QuadratureRule Legendre(int n)
    {
        var rule = new GaussLegendreRule(0, 1, n);
        var nodes = rule.Abscissas;
        var weights = rule.Weights;
        Array.Sort(nodes, weights);
        return new(nodes, weights);
    }
}
