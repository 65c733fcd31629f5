using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Uniformisation for rates that change with time, as they do when a cascade looks at ageing equipment.
/// With A(t) = ΛI + Q(t), which has no negative entry, p(t) = e^(−Λt) Σ uₖ(t), where u₀ = p(0) and
/// uₖ₊₁(t) = ∫ uₖ(s) A(s) ds.
/// The integrals are taken on eight Gauss–Legendre nodes in each step, which has order 16.
/// </summary>
internal sealed class VaryingUniformisation(Generator generator)
{
    private const double MostJumpsPerStep = 3;
    private const double Negligible = 1e-15;
    private const int MostTerms = 80;
    private const int MostGrades = 24;

    // The work of one step, in products of a vector and the matrix.
    private const int ProductsPerStep = 200;

    private static readonly double[] Roots =
    [
        0.1834346424956498,
        0.5255324099163290,
        0.7966664774136267,
        0.9602898564975363,
    ];
    private static readonly double[] RootWeights =
    [
        0.3626837833783620,
        0.3137066458778873,
        0.2223810344533745,
        0.1012285362903763,
    ];
    private static readonly Vector512<double> Nodes = Vector512.Create([
        .. Roots.Select(x => (1 - x) / 2),
        .. Roots.Select(x => (1 + x) / 2),
    ]);
    private static readonly Vector512<double> Weights = Vector512.Create([.. RootWeights, .. RootWeights]) / 2;
    private static readonly Vector512<double>[] Integrals = [.. Enumerable.Range(0, 8).Select(IntegralsOfBasis)];

    private readonly Vector512<double>[] term = new Vector512<double>[generator.Exits.Length];
    private readonly Vector512<double>[] slope = new Vector512<double>[generator.Exits.Length];
    private double steps;

    /// <summary>Moves a distribution from one time within the phase to another.</summary>
    /// <param name="slice">The slice.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="distribution">Over the phase's states.</param>
    /// <param name="start">The first time.</param>
    /// <param name="end">The second.</param>
    /// <param name="refinement">
    /// Into how many parts each step is cut. Comparing two refinements gives the error.
    /// </param>
    public void Advance(Slice slice, NetPlan plan, double[] distribution, double start, double end, int refinement)
    {
        var length = end - start;

        // Most distributions are not smooth at age zero, and a fast hidden place changes most at first. So steps may
        // start small.
        var roughness = 0.0;
        for (var activity = slice.FirstTimed; activity < slice.Activities.Length; activity++)
        {
            roughness = Math.Max(
                roughness,
                slice.Activities[activity].Timing switch
                {
                    Lifetime.Exponential timing => slice.IsHidden(activity) ? timing.Rate.PerHour * length : 0,
                    Lifetime.Fixed => 0,
                    _ => length / (plan.Age(activity) + start),
                }
            );
        }

        var from = start;
        for (var grade = (int)Math.Clamp(Math.Ceiling(Math.Log(roughness, 4)), 0, MostGrades); grade >= 0; grade--)
        {
            var to = start + (length * Math.Pow(4, -grade));
            Cover(distribution, from, to - from, refinement);
            from = to;
        }
    }

    // Lane i is the integral from 0 to node i of the Lagrange polynomial of one node, itself by Gauss's rule.
    private static Vector512<double> IntegralsOfBasis(int node)
    {
        var sum = Vector512<double>.Zero;
        for (var point = 0; point < 8; point++)
        {
            var basis = Vector512<double>.One;
            foreach (var other in Enumerable.Range(0, 8).Where(other => other != node))
            {
                basis *= ((Nodes * Nodes[point]) - Vector512.Create(Nodes[other])) / (Nodes[node] - Nodes[other]);
            }

            sum += basis * Weights[point];
        }

        return sum * Nodes;
    }

    private void Cover(double[] distribution, double start, double length, int refinement)
    {
        var rate = length > 0 ? generator.MoveTo(Vector512.Create(start) + (Nodes * length)) : 0;
        var parts = Math.Ceiling(rate * length / MostJumpsPerStep);
        generator.Afford((++steps + parts) * ProductsPerStep);
        generator.Require(parts * ProductsPerStep);
        if (parts > 1 || refinement > 1)
        {
            var count = parts > 1 ? (int)parts : refinement;
            for (var part = 0; part < count; part++)
            {
                Cover(distribution, start + (length * part / count), length / count, parts > 1 ? refinement : 1);
            }
        }
        else if (rate > 0)
        {
            generator.Spend(ProductsPerStep);
            Step(distribution, length, rate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)] // Unoptimised, each vector operation is a call.
    private void Step(double[] distribution, double length, double rate)
    {
        var from = generator.From;
        var to = generator.To;
        var rates = generator.Rates;
        var exits = generator.Exits;
        for (var state = 0; state < term.Length; state++)
        {
            term[state] = Vector512.Create(distribution[state]);
        }

        var isSettled = false;
        for (var k = 0; k < MostTerms && !isSettled; k++)
        {
            for (var state = 0; state < term.Length; state++)
            {
                slope[state] = term[state] * (Vector512.Create(rate) - exits[state]);
            }

            for (var edge = 0; edge < rates.Length; edge++)
            {
                slope[to[edge]] += term[from[edge]] * rates[edge];
            }

            isSettled = true;
            for (var state = 0; state < term.Length; state++)
            {
                var values = slope[state] * length;
                var gain = Vector512.Dot(values, Weights);
                distribution[state] += gain;
                isSettled &= Math.Abs(gain) <= Negligible * Math.Abs(distribution[state]);
                term[state] =
                    (Integrals[0] * values[0])
                    + (Integrals[1] * values[1])
                    + (Integrals[2] * values[2])
                    + (Integrals[3] * values[3])
                    + (Integrals[4] * values[4])
                    + (Integrals[5] * values[5])
                    + (Integrals[6] * values[6])
                    + (Integrals[7] * values[7]);
            }
        }

        var scale = Math.Exp(-rate * length);
        for (var state = 0; state < term.Length; state++)
        {
            distribution[state] *= scale;
        }
    }
}
