using System.Numerics;
using System.Runtime.CompilerServices;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The hazard of several terms. Each is worked out as rarely as it can be: once, once a piece, or at every sample.
/// </summary>
internal readonly struct HazardSum
{
    private readonly FailureTerm[] terms;
    private readonly double steady;
    private readonly double slope;

    public HazardSum(FailureTerm[] terms)
    {
        this.terms = terms;
        foreach (var term in terms)
        {
            steady += term.IsSteady ? term.SteadyHazard : 0;
            slope += term.Slope;
        }
    }

    /// <summary>Fills a row with the hazard at each node of each block of a batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Hazards hazards, double[] nodes, Span<Vector<double>> row)
    {
        var atStart = hazards.NewSum(steady);
        var wearsOut = false;
        foreach (var term in terms)
        {
            wearsOut |= term.Wear is not null;
            if (!term.IsSteady && term.Wear is null)
            {
                hazards.AddAtStart(term, atStart);
            }
        }

        var lengths = hazards.Lengths;
        for (var node = 0; node < nodes.Length; node++)
        {
            var growth = Vector.Create(slope * nodes[node]);
            for (var block = 0; block < atStart.Length; block++)
            {
                row[(block * nodes.Length) + node] = atStart[block] + (growth * lengths[block]);
            }
        }

        if (wearsOut)
        {
            AddWear(hazards, nodes, row);
        }
    }

    private void AddWear(Hazards hazards, double[] nodes, Span<Vector<double>> row)
    {
        foreach (var term in Array.FindAll(terms, term => term.Wear is not null))
        {
            for (var block = 0; block < hazards.Blocks; block++)
            {
                for (var node = 0; node < nodes.Length; node++)
                {
                    row[(block * nodes.Length) + node] += hazards.Worn(term, block, nodes[node]);
                }
            }
        }
    }
}
