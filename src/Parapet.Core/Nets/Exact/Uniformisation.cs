using System.Runtime.Intrinsics;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Jensen's method for constant rates: p(t) = Σ Poisson(k; Λt) p(0) Pᵏ, with P = I + Q/Λ. No term is negative, so that
/// small probabilities keep their digits, and the Poisson tail that is left out bounds the error.
/// </summary>
internal static class Uniformisation
{
    // e^−400 is still far from underflow.
    private const double MostJumpsPerStep = 400;

    /// <summary>
    /// Moves a distribution on in time, and returns a bound on the probability left out.
    /// </summary>
    /// <param name="generator">The phase's rates.</param>
    /// <param name="distribution">Over the phase's states.</param>
    /// <param name="ratesAt">The time at which the rates are taken.</param>
    /// <param name="hours">How far to move.</param>
    /// <param name="tail">How much one step may leave out.</param>
    public static double Advance(Generator generator, double[] distribution, double ratesAt, double hours, double tail)
    {
        var rate = generator.MoveTo(Vector512.Create(ratesAt));
        var jumps = rate * hours;
        generator.Afford(2 * jumps);
        generator.Require(jumps);
        var steps = (int)Math.Ceiling(jumps / MostJumpsPerStep);
        var from = generator.From;
        var to = generator.To;
        var move = Array.ConvertAll(generator.Rates, edge => edge[0] / rate);
        var stay = Array.ConvertAll(generator.Exits, exit => (rate - exit[0]) / rate);
        var term = new double[stay.Length];
        var next = new double[stay.Length];
        for (var step = 0; step < steps; step++)
        {
            var mean = jumps / steps;
            var weight = Math.Exp(-mean);
            distribution.CopyTo(term, 0);
            Array.Clear(distribution);

            // Past the mean the tail from k on is below a geometric series: weight / (1 − mean / (k + 1)).
            for (var k = 0; k <= mean || weight > tail * (1 - (mean / (k + 1))); k++)
            {
                generator.Spend(1);
                for (var state = 0; state < term.Length; state++)
                {
                    distribution[state] += weight * term[state];
                    next[state] = stay[state] * term[state];
                }

                for (var edge = 0; edge < move.Length; edge++)
                {
                    next[to[edge]] += move[edge] * term[from[edge]];
                }

                (term, next) = (next, term);
                weight = weight * mean / (k + 1);
            }
        }

        return steps * tail;
    }
}
