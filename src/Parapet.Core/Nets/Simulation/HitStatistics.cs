namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// How the runs that hit the reward chose, by weight. Sampling each choice as they did minimises the cross-entropy to
/// the distribution that has no variance (Rubinstein's method).
/// </summary>
internal sealed class HitStatistics(int points)
{
    // Keeps a product of a tilt and a chance within the range of a double.
    private const double MostTilt = 1e200;

    private readonly ChoiceStatistics?[] statistics = new ChoiceStatistics?[points];
    private double choices;

    public WeightSum Hits { get; } = new();

    public double ChoicesPerHit => choices / Hits.Sum;

    public void Add(int point, int outcome, ReadOnlySpan<double> chances, double weight)
    {
        var choice = statistics[point] ??= new ChoiceStatistics(chances.Length);
        choice.Weights.Add(weight);
        choice.Taken[outcome] += weight;
        for (var i = 0; i < chances.Length; i++)
        {
            choice.Expected[i] += weight * chances[i];
        }

        choices += weight;
    }

    public void Add(HitStatistics other, double factor)
    {
        Hits.Add(other.Hits, factor);
        choices += factor * other.choices;
        for (var point = 0; point < statistics.Length; point++)
        {
            if (other.statistics[point] is { } added)
            {
                var choice = statistics[point] ??= new ChoiceStatistics(added.Taken.Length);
                choice.Weights.Add(added.Weights, factor);
                for (var i = 0; i < added.Taken.Length; i++)
                {
                    choice.Taken[i] += factor * added.Taken[i];
                    choice.Expected[i] += factor * added.Expected[i];
                }
            }
        }
    }

    /// <summary>
    /// For each choice, how much more often hits take each outcome than chance would. Little evidence is drawn towards
    /// 1.
    /// </summary>
    public double[]?[] Tilts() => Array.ConvertAll(statistics, choice => choice is null ? null : TiltsOf(choice));

    private static double[] TiltsOf(ChoiceStatistics choice)
    {
        var tilts = new double[choice.Taken.Length];
        for (var i = 0; i < tilts.Length; i++)
        {
            tilts[i] =
                choice.Expected[i] > 0
                    ? Math.Min(MostTilt, choice.Taken[i] / choice.Expected[i]) + (1 / choice.Weights.EffectiveCount)
                    : 1;
        }

        return tilts;
    }

    private sealed class ChoiceStatistics(int outcomes)
    {
        public WeightSum Weights { get; } = new();

        public double[] Taken { get; } = new double[outcomes];

        public double[] Expected { get; } = new double[outcomes];
    }
}
