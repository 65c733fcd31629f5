using System.Runtime.Intrinsics;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Where a chain with constant rates ends up in the long run. Probability is passed on along the embedded jump chain
/// until none is left on the way to the reward. No term is negative, so small probabilities keep their digits.
/// </summary>
internal static class Absorption
{
    private const double Tolerance = 1e-11;
    private const int MostSweeps = 20_000;

    /// <param name="generator">The phase's rates.</param>
    /// <param name="distribution">Over the phase's states. Only that of the hits means anything afterwards.</param>
    /// <param name="ratesAt">The time at which the rates are taken.</param>
    /// <param name="reading">Tells in which states the reward holds.</param>
    public static void Advance(Generator generator, double[] distribution, double ratesAt, ChainPhase reading)
    {
        generator.MoveTo(Vector512.Create(ratesAt));
        var isHit = new bool[distribution.Length];
        foreach (var entry in reading.Entries)
        {
            isHit[entry.From] = Array.Exists(entry.Targets, reading.IsHit);
        }

        var exits = ExitsOnTheWay(generator, isHit);
        var moving = new double[distribution.Length];
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            generator.Spend(1);
            var onTheWay = 0.0;
            var arrived = 0.0;
            for (var state = 0; state < moving.Length; state++)
            {
                moving[state] = exits[state] > 0 ? distribution[state] : 0;
                distribution[state] -= moving[state];
                onTheWay += moving[state];
                arrived += isHit[state] ? distribution[state] : 0;
            }

            if (onTheWay == 0)
            {
                return;
            }

            // What has not ended by then is counted as a hit, which is conservative.
            if (onTheWay <= Tolerance * arrived || sweep == MostSweeps - 1)
            {
                distribution[Array.IndexOf(isHit, true)] += onTheWay;
                return;
            }

            for (var edge = 0; edge < generator.From.Length; edge++)
            {
                var from = generator.From[edge];
                if (moving[from] > 0 && generator.To[edge] != from)
                {
                    distribution[generator.To[edge]] += moving[from] * generator.Rates[edge][0] / exits[from];
                }
            }
        }
    }

    // The rate out of each state that can still lead to a hit; zero for the hits and for the states that cannot.
    private static double[] ExitsOnTheWay(Generator generator, bool[] isHit)
    {
        bool[] leadsToHit = [.. isHit];
        for (var hasGrown = true; hasGrown;)
        {
            generator.Spend(1);
            hasGrown = false;
            for (var edge = generator.From.Length - 1; edge >= 0; edge--)
            {
                if (!leadsToHit[generator.From[edge]] && leadsToHit[generator.To[edge]] && generator.Rates[edge][0] > 0)
                {
                    leadsToHit[generator.From[edge]] = true;
                    hasGrown = true;
                }
            }
        }

        var exits = new double[isHit.Length];
        for (var edge = 0; edge < generator.From.Length; edge++)
        {
            var from = generator.From[edge];
            if (leadsToHit[from] && !isHit[from] && generator.To[edge] != from)
            {
                exits[from] += generator.Rates[edge][0];
            }
        }

        return exits;
    }
}
