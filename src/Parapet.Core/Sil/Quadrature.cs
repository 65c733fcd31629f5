using MathNet.Numerics.Integration;

namespace Parapet.Core.Sil;

/// <summary>Where to sample a piece, from 0 to 1, and each sample's weight in its mean.</summary>
internal sealed record Quadrature(double[] Nodes, double[] Weights)
{
    /// <summary>A generous bound on the relative error of the coarse rule.</summary>
    public const double CoarseError = 5e-4;

    private const int MostNodes = 20;

    private static readonly Quadrature[] Rules = [.. Enumerable.Range(1, MostNodes).Select(Legendre)];

    /// <summary>The start of the piece alone.</summary>
    public static Quadrature Start { get; } = new([0], [1]);

    /// <summary>Gauss and Legendre's rule, which is exact for a polynomial of degree 2n − 1.</summary>
    public static Quadrature Gauss(int n) => Rules[Math.Min(n, MostNodes) - 1];

    /// <summary>Good to <see cref="CoarseError"/>, for searches and sampling.</summary>
    public static Quadrature Coarse(FailureModel model) => Gauss(((model.Order + 1) / 2) + 1);

    /// <summary>Good to about 1e-10, with both ends of the piece at no weight, since the curve peaks there.</summary>
    public static Quadrature Fine(FailureModel model)
    {
        var rule = Gauss((model.Order / 2) + 4);
        return new([0, .. rule.Nodes, 1], [0, .. rule.Weights, 0]);
    }

    private static Quadrature Legendre(int n)
    {
        if (n == 1)
        {
            return new([0.5], [1]);
        }

        var rule = new GaussLegendreRule(0, 1, n);
        var order = Enumerable.Range(0, n).OrderBy(rule.GetAbscissa).ToList();
        return new([.. order.Select(rule.GetAbscissa)], [.. order.Select(rule.GetWeight)]);
    }
}
