using Parapet.Core.Fuzzy;

namespace Parapet.Core.Fmeda;

/// <summary>
/// The shape of the fuzzy FMEDA system: six rate sets by seven probability sets, and 42 rules, of which the first ten
/// are those of Kriescher et al., Table III. Any vector of numbers gives ordered sets that leave no gap, so a fit needs
/// no constraints.
/// </summary>
internal static class RevealingDesign
{
    private const int Rates = 6;
    private const int Probabilities = 7;
    private const int PerGap = 5;
    private const int PerConclusion = 3;

    // Neighbours each reach past the middle of the gap between their peaks, so that some rule always fires.
    private const double Reach = 0.45;

    // Half-widths of the output sets, in FIT. Under the minimum, only sets that overlap widely interpolate a product
    // closely.
    private const double Narrowest = 3;
    private const double Widest = 220;

    private static readonly string[] Words = ["VVL", "VL", "L", "M", "H", "VH", "VVH"];
    private static readonly int[] Published = [0, 0, 1, 2, 3, 4, 0, 0, 1, 2];

    // The published rules give the two lowest sets of each input the same conclusions, so those two start close
    // together.
    private static readonly double[] StartRates = [0.01, 0.05, 7, 35, 110, 220];
    private static readonly double[] StartProbabilities = [0.5, 0.52, 0.6, 0.7, 0.8, 0.9, 1];

    /// <summary>For each rule, its output set. A rule that the paper does not print has a set of its own.</summary>
    private static readonly int[] SetOfRule =
    [
        .. Published,
        .. Enumerable.Range(Published.Max() + 1, (Rates * Probabilities) - Published.Length),
    ];

    public static Interval RateRange { get; } = new(0, 220);

    public static Interval ProbabilityRange { get; } = new(0.5, 1);

    /// <summary>Sets whose tops meet, with each rule concluding the product of its two peaks.</summary>
    public static double[] Start()
    {
        var conclusions = SetOfRule
            .Distinct()
            .Select(set => Array.LastIndexOf(SetOfRule, set))
            .SelectMany(rule =>
                new[] { Math.Log(StartRates[rule % Rates] * StartProbabilities[rule / Rates]), 1.5, 2 }
            );
        return [.. StartOfPartition(StartRates), .. StartOfPartition(StartProbabilities), .. conclusions];
    }

    public static FuzzySystem Build(ReadOnlySpan<double> numbers)
    {
        var (rateEnd, probabilityEnd) = (PerGap * (Rates - 1), PerGap * (Rates + Probabilities - 2));
        var conclusions = numbers[probabilityEnd..].ToArray().Chunk(PerConclusion).Select(Conclusion).ToArray();
        var outputs = new Interval(
            Math.Floor(conclusions.Min(set => set.A)),
            Math.Ceiling(conclusions.Max(set => set.D))
        );
        return new FuzzySystem(
            "FuzzyFMEDA",
            [
                Partition("Rate", numbers[..rateEnd], RateRange),
                Partition("Probability", numbers[rateEnd..probabilityEnd], ProbabilityRange),
            ],
            [new("Revealed", outputs, conclusions)],
            [
                .. SetOfRule.Select(
                    (set, rule) => new FuzzyRule([new(0, rule % Rates), new(1, rule / Rates)], [new(0, set)])
                ),
            ]
        );
    }

    /// <summary>
    /// The two input sets outside which one of the numbers has no effect; null if it may have one anywhere.
    /// </summary>
    public static (FuzzySet Rate, FuzzySet Probability)? SetsBehind(int number, FuzzySystem system)
    {
        var offset = number - (PerGap * (Rates + Probabilities - 2));
        return offset >= 0 && Array.IndexOf(SetOfRule, offset / PerConclusion) is var rule && rule >= Published.Length
            ? (system.Inputs[0].Sets[rule % Rates], system.Inputs[1].Sets[rule / Rates])
            : null;
    }

    // The paper's sets keep its names; each of the others is named after its rule.
    private static FuzzySet.Trapezoid Conclusion(double[] numbers, int set)
    {
        var rule = Array.IndexOf(SetOfRule, set);
        var name = rule < Published.Length ? Words[set] : $"{Words[rule % Rates]}_{Words[rule / Rates]}";
        var (centre, foot) = (Math.Exp(numbers[0]), Narrowest + ((Widest - Narrowest) * Logistic(numbers[1])));
        var top = foot * 0.9 * Logistic(numbers[2]);
        return new(name, centre - foot, centre - top, centre + top, centre + foot);
    }

    private static IEnumerable<double> StartOfPartition(double[] peaks) =>
        peaks
            .Zip(peaks.Skip(1))
            .SelectMany(gap => new[] { Math.Log(gap.Second - gap.First), Math.Log(Reach), Math.Log(Reach), 0, 0 });

    // Five numbers for each gap between two peaks: its width, how far each of its two edges reaches, and how steep each
    // is.
    private static FuzzyVariable Partition(string name, ReadOnlySpan<double> numbers, Interval range)
    {
        var gaps = numbers.ToArray().Chunk(PerGap).ToList();
        var scale = (range.High - range.Low) / gaps.Sum(gap => Math.Exp(gap[0]));
        var sets = new List<FuzzySet>();
        var overhang = (range.High - range.Low) / 20;
        var (peak, a, b) = (range.Low, range.Low - overhang, range.Low);
        foreach (var gap in gaps)
        {
            var width = scale * Math.Exp(gap[0]);
            var d = peak + (width * (1 - Reach + Math.Exp(gap[1])));
            sets.Add(new FuzzySet.Trapezoid(Words[sets.Count], a, b, d - ((d - peak) * Logistic(gap[3])), d));
            a = peak + (width * (Reach - Math.Exp(gap[2])));
            peak += width;
            b = a + ((peak - a) * Logistic(gap[4]));
        }

        sets.Add(
            new FuzzySet.Trapezoid(Words[sets.Count], a, Math.Min(b, range.High), range.High, range.High + overhang)
        );
        return new(name, range, sets);
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
}
