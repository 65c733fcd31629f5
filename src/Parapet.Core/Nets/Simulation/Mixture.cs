namespace Parapet.Core.Nets.Simulation;

/// <summary>One way to bias the choices of a run.</summary>
/// <param name="Share">The share of the runs that follow it.</param>
/// <param name="Strength">
/// From 0 to 1: how far each choice is moved from its true chances, to the statistics of hits or else to its severest
/// outcome.
/// </param>
/// <param name="IsLearnt">Whether it follows the statistics of hits.</param>
internal readonly record struct BiasPolicy(double Share, double Strength, bool IsLearnt = false)
{
    public bool IsUnbiased => Strength == 0;
}

/// <summary>
/// The policies that runs are drawn from. One of them is always unbiased, which bounds every weight. A lax version
/// of the learnt one and the forcing ones stay beside it, to find the ways to the reward that it has not learnt.
/// </summary>
internal sealed class Mixture
{
    // The most that a choice of a time follows the statistics of hits. Times seldom matter, so their statistics are
    // mostly noise.
    private const double StrengthForTimes = 0.7;

    private readonly double[]?[] tilts;

    private Mixture(double[]?[] tilts, params BiasPolicy[] policies)
    {
        this.tilts = tilts;
        Policies = policies;
    }

    public static Mixture Searching { get; } =
        new([], new(0.1, 0), new(0.15, 0.15), new(0.35, 0.5), new(0.25, 0.85), new(0.15, 0.98));

    /// <summary>For a reward that the search never saw: only unbiased runs can bound it.</summary>
    public static Mixture Bounding { get; } = new([], new(0.9, 0), new(0.07, 0.5), new(0.03, 0.9));

    public BiasPolicy[] Policies { get; }

    /// <summary>
    /// The strict policy strays from the statistics of hits in about one choice of a run, and the lax one in about
    /// five.
    /// </summary>
    public static Mixture Learnt(HitStatistics statistics) =>
        new(
            statistics.Tilts(),
            new(0.45, 1 - Math.Min(0.1, 1 / statistics.ChoicesPerHit), IsLearnt: true),
            new(0.35, 1 - Math.Min(0.5, 5 / statistics.ChoicesPerHit), IsLearnt: true),
            new(0.03, 0),
            new(0.07, 0.25),
            new(0.07, 0.55),
            new(0.03, 0.92)
        );

    /// <summary>
    /// Writes the probability of each outcome under each policy in turn. Exactly the possible outcomes stay possible.
    /// </summary>
    /// <param name="point">Which choice of the net this is.</param>
    /// <param name="chances">The true probabilities.</param>
    /// <param name="severest">The outcome that forcing favours, or −1 for a choice of a time.</param>
    /// <param name="biased">Takes the result.</param>
    public void Bias(int point, ReadOnlySpan<double> chances, int severest, Span<double> biased)
    {
        var tilt = point < tilts.Length ? tilts[point] : null;
        var possible = 0;
        var total = 0.0;
        for (var i = 0; i < chances.Length; i++)
        {
            possible = possible + (chances[i] > 0 ? 1 : 0);
            total = total + (chances[i] * (tilt?[i] ?? 1));
        }

        foreach (var (_, strength, isLearnt) in Policies)
        {
            var (learnt, severe, even) = (isLearnt, severest >= 0) switch
            {
                (true, true) => (strength, 0, 0.6 * (1 - strength)),
                (true, false) => (StrengthForTimes * strength, 0, 0.3 * (1 - strength)),
                (false, true) => (0, strength * strength, strength * (1 - strength)),
                (false, false) => (0.0, 0.0, 0.3 * strength),
            };
            var natural = 1 - learnt - severe - even;
            var tilted = learnt / total;
            var each = even / possible;
            for (var i = 0; i < chances.Length; i++)
            {
                var forced = i == severest ? severe : 0;
                biased[i] = chances[i] == 0 ? 0 : (chances[i] * (natural + (tilted * (tilt?[i] ?? 1)))) + each + forced;
            }

            biased = biased[chances.Length..];
        }
    }
}
