using System.Numerics;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The hazard of several terms, sorted by how often each must be worked out: once, once a piece, or at every sample.
/// </summary>
internal sealed class HazardSum
{
    private readonly double steady;
    private readonly double slope;
    private readonly FailureTerm[] stepped;
    private readonly FailureTerm[] worn;

    public HazardSum(FailureTerm[] terms)
    {
        foreach (var term in terms)
        {
            steady += term.IsSteady ? term.SteadyHazard : 0;
            slope += term.Slope;
        }

        stepped = Array.FindAll(terms, term => !term.IsSteady && term.Wear is null);
        worn = Array.FindAll(terms, term => term.Wear is not null);
    }

    /// <summary>Fills in the hazard at each node of the pieces that <paramref name="hazards"/> is on.</summary>
    public void Fill(Hazards hazards, ReadOnlySpan<double> nodes, Span<Vector<double>> sums)
    {
        var atStart = Vector.Create(steady);
        var start = hazards.Start;
        var length = hazards.Length;
        foreach (var term in stepped)
        {
            atStart += hazards.AtStart(term);
        }

        for (var node = 0; node < nodes.Length; node++)
        {
            sums[node] = atStart + (slope * nodes[node] * length);
        }

        foreach (var term in worn)
        {
            for (var node = 0; node < nodes.Length; node++)
            {
                sums[node] += hazards.Worn(term, start + (nodes[node] * length));
            }
        }
    }
}
