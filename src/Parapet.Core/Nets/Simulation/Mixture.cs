namespace Parapet.Core.Nets.Simulation;

/// <summary>One way to bias the choices of a run.</summary>
/// <param name="Share">The share of the runs that follow it.</param>
/// <param name="Forcing">How strongly it forces rare activities and favours severe cases, from 0 to 1. Null follows the lessons.</param>
internal readonly record struct Policy(double Share, double? Forcing)
{
    public bool IsNature => Forcing == 0;
}

/// <summary>
/// The policies that runs are drawn from. One of them is always nature itself, which bounds every weight; and the forcing ones stay
/// beside the learnt one, to find what it has not learnt.
/// </summary>
internal sealed class Mixture
{
    private readonly double[]?[] tilts;
    private readonly double floor;

    private Mixture(Policy[] policies, double[]?[] tilts, double floor) => (Policies, this.tilts, this.floor) = (policies, tilts, floor);

    public static Mixture Searching { get; } = new([new(0.1, 0), new(0.15, 0.15), new(0.35, 0.5), new(0.25, 0.85), new(0.15, 0.98)], [], 0);

    /// <summary>For a reward that the search never saw: only runs that follow nature can bound it.</summary>
    public static Mixture Bounding { get; } = new([new(0.9, 0), new(0.07, 0.5), new(0.03, 0.9)], [], 0);

    public Policy[] Policies { get; }

    public static Mixture Learnt(Lessons lessons, bool isFinal) => new(
        isFinal
            ? [new(0.8, null), new(0.05, 0), new(0.05, 0.15), new(0.06, 0.5), new(0.04, 0.9)]
            : [new(0.6, null), new(0.05, 0), new(0.1, 0.15), new(0.12, 0.5), new(0.08, 0.85), new(0.05, 0.98)],
        lessons.Tilts(),
        Math.Min(0.1, 0.5 / lessons.ChoicesPerHit));

    /// <summary>Writes the probability of each outcome under each policy in turn. What is impossible stays so, and nothing else becomes so.</summary>
    public void Bias(int point, ReadOnlySpan<double> chances, int severest, Span<double> biased)
    {
        var even = 1.0 / (chances.Length - chances.Count(0.0));
        var tilt = point < tilts.Length ? tilts[point] : null;
        foreach (var policy in Policies)
        {
            var total = 0.0;
            for (var i = 0; policy.Forcing is null && i < chances.Length; i++)
            {
                total += chances[i] * (tilt?[i] ?? 1);
            }

            for (var i = 0; i < chances.Length; i++)
            {
                biased[i] = chances[i] == 0 ? 0 : policy.Forcing switch
                {
                    null => ((1 - floor) * chances[i] * (tilt?[i] ?? 1) / total) + (floor * even),
                    { } forcing when severest < 0 => ((1 - (forcing / 2)) * chances[i]) + (forcing / 2 * even),
                    { } forcing => ((1 - forcing) * chances[i]) + (forcing * ((1 - forcing) * even + (i == severest ? forcing : 0))),
                };
            }

            biased = biased[chances.Length..];
        }
    }
}
