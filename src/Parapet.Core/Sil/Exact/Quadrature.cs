using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// How many samples a piece needs. Between tests the curve is close to a polynomial whose degree is the model's order.
/// </summary>
internal static class Quadrature
{
    /// <summary>A generous bound on the relative error of the coarse rule.</summary>
    public const double CoarseError = 5e-4;

    /// <summary>The start of the piece alone.</summary>
    public static QuadratureRule Start { get; } = new([0], [1]);

    /// <summary>Good to <see cref="CoarseError"/>, for searches and sampling.</summary>
    public static QuadratureRule Coarse(FailureModel model) => Gauss(((model.Order + 1) / 2) + 1);

    /// <summary>Good to about 1e-10, with both ends of the piece, since the curve peaks there.</summary>
    public static QuadratureRule Fine(FailureModel model) => Gauss((model.Order / 2) + 4).WithEnds();

    /// <summary>For the rate of spurious trips, which is steady unless safe failures stay hidden.</summary>
    public static QuadratureRule OfSpuriousTrips(FailureModel model) =>
        model.Schedules.Length == 0 ? Start : Gauss((model.Order / 2) + 2);

    private static QuadratureRule Gauss(int n) => QuadratureRule.Gauss(Math.Min(n, QuadratureRule.MostNodes));
}
