using System.Runtime.InteropServices;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// Makes the random choices of one run at a time, by one policy of a <see cref="Mixture"/>. The run's weight is its
/// true probability over its probability under the whole mixture (the balance heuristic), which keeps the estimate
/// unbiased whatever the policies are.
/// </summary>
internal sealed class Sampler(Mixture mixture, SeededRandom random)
{
    private readonly double[] ratios = new double[mixture.Policies.Length];
    private readonly List<ChoiceMade> choices = [];
    private readonly List<double> offered = [];
    private double[] biased = [];
    private int policy;

    public SeededRandom Random => random;

    /// <summary>Whether any run so far had a choice to make.</summary>
    public bool HasChosen { get; private set; }

    public bool IsUnbiased => mixture.Policies[policy].IsUnbiased;

    public double Weight
    {
        get
        {
            var sum = 0.0;
            for (var i = 0; i < ratios.Length; i++)
            {
                sum += mixture.Policies[i].Share * ratios[i];
            }

            return 1 / sum;
        }
    }

    public void StartRun()
    {
        Array.Fill(ratios, 1);
        choices.Clear();
        offered.Clear();
        var draw = random.Uniform();
        policy = 0;
        while (policy < ratios.Length - 1 && draw > mixture.Policies[policy].Share)
        {
            draw -= mixture.Policies[policy].Share;
            policy++;
        }
    }

    /// <summary>Picks an outcome.</summary>
    /// <param name="point">Which choice of the net this is.</param>
    /// <param name="chances">The true probability of each outcome.</param>
    /// <param name="severest">The outcome to favour while nothing is learnt, or −1 for none.</param>
    public int Choose(int point, ReadOnlySpan<double> chances, int severest)
    {
        var count = chances.Length;
        if (chances.Count(0.0) == count - 1)
        {
            return chances.IndexOfAnyExcept(0.0);
        }

        biased = biased.Length < count * ratios.Length ? new double[count * ratios.Length] : biased;
        mixture.Bias(point, chances, severest, biased);
        var outcome = 0;
        var draw = random.Uniform();
        var last = chances.LastIndexOfAnyExcept(0.0);
        while (outcome < last && draw > biased[(policy * count) + outcome])
        {
            draw -= biased[(policy * count) + outcome];
            outcome++;
        }

        for (var i = 0; i < ratios.Length; i++)
        {
            ratios[i] *= biased[(i * count) + outcome] / chances[outcome];
        }

        HasChosen = true;
        choices.Add(new ChoiceMade(point, outcome, count));
        offered.AddRange(chances);
        return outcome;
    }

    /// <summary>Adds the choices of the run that has just ended in a hit.</summary>
    public void AddChoicesTo(HitStatistics statistics, double weight)
    {
        var chances = CollectionsMarshal.AsSpan(offered);
        foreach (var (point, outcome, count) in choices)
        {
            statistics.Add(point, outcome, chances[..count], weight);
            chances = chances[count..];
        }
    }

    private readonly record struct ChoiceMade(int Point, int Outcome, int Count);
}
