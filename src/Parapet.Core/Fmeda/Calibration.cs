using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>A du row under one test: its rate in FIT, and the probability that the test reveals it.</summary>
internal readonly record struct Sample(double Fit, double Probability);

/// <summary>
/// Fits the fuzzy FMEDA system to the crisp product of rate and probability, on a grid over its whole range and on given rows.
/// The error is in points of coverage, so that a bound on it holds for a worksheet of any rates.
/// </summary>
internal static class Calibration
{
    public const long DefaultSeed = 1;
    public const int DefaultRounds = 8;

    private const int GridRates = 36;
    private const int GridProbabilities = 21;
    private const int MostSamples = 500;
    private const int StepsPerRound = 10;
    private const int Probes = 30_000;
    private const int WorstAdded = 120;
    private const int SteepestPower = 2;

    // Other tools keep three decimals of a breakpoint, and should give the same outputs.
    private const int Decimals = 3;

    // The grid's rates are even in this power of the rate, which lies between a linear and a logarithmic scale.
    private const double Spacing = 0.15;

    // Errors whose square is past this, in points, are the ones that weigh more.
    private const double Knee = 2;

    // A slight pull towards the start keeps breakpoints that no sample feels from drifting.
    private const double Pull = 0.2;

    private static readonly double[] Origin = RevealingDesign.Start();

    /// <summary>The rows that each test can reveal, in each opinion.</summary>
    public static IEnumerable<Sample> SamplesOf(Device device) =>
        from rated in device.Opinions.Count > 0 ? device.Opinions.Select(device.InOpinion) : [device]
        from part in rated.Parts
        from test in part.Tests
        from mode in part.Modes
        where mode.Category == Category.Du && mode.Rate.PerHour > 0 && test.Reveals(mode).Low > 0
        select new Sample(mode.Rate.Fit, test.Reveals(mode).Low);

    /// <summary>The same samples, seed and rounds give the same system.</summary>
    /// <param name="samples">Rows to fit beside the grid.</param>
    /// <param name="seed">Moves the grid's points and the starting guess.</param>
    /// <param name="rounds">Each takes ten steps; the later ones weigh the worst errors most.</param>
    public static FuzzySystem Run(IEnumerable<Sample> samples, long seed = DefaultSeed, int rounds = DefaultRounds)
    {
        var random = new SeededRandom(seed);
        double[] numbers = [.. Origin.Select(number => number + (0.03 * random.Normal()))];
        List<Sample> points = [.. Grid(random), .. samples.Select(IntoRange).Distinct().OrderBy(_ => random.Uniform()).Take(MostSamples)];
        for (var round = 0; round < rounds; round++)
        {
            // Plain squares find the valley. Then the places where the fit is worst, between the grid's points, join them.
            if (round > 1)
            {
                var fuzzy = new FuzzyFmeda(RevealingDesign.Build(numbers));
                var probes = Enumerable.Range(0, Probes).Select(_ => At(Edged(random), Edged(random))).ToList();
                points.AddRange(probes.OrderByDescending(probe => Math.Abs(GapAt(fuzzy, probe))).Take(WorstAdded));
            }

            var power = Math.Min(round, SteepestPower);
            numbers = LeastSquares.Minimise((trial, nudge) => Errors(trial, nudge, points, power), numbers, StepsPerRound);
        }

        var system = RevealingDesign.Build(numbers);
        return system with { Inputs = [.. system.Inputs.Select(Rounded)], Outputs = [.. system.Outputs.Select(Rounded)] };
    }

    /// <summary>The least and the greatest of fuzzy minus crisp coverage for any one row, on a grid far finer than the fit's.</summary>
    public static Interval Gap(FuzzyFmeda fuzzy)
    {
        const int rates = 500, probabilities = 250;
        var gaps = (
            from i in Enumerable.Range(0, rates + 1)
            from j in Enumerable.Range(0, probabilities + 1)
            select GapAt(fuzzy, At((double)i / rates, (double)j / probabilities))).ToList();
        return new(gaps.Min(), gaps.Max());
    }

    private static double GapAt(FuzzyFmeda fuzzy, Sample sample) =>
        (fuzzy.Revealed(sample.Fit, sample.Probability) / sample.Fit) - sample.Probability;

    // From 0 to 1, and often at either end, where the errors peak.
    private static double Edged(SeededRandom random) => Math.Clamp((1.04 * random.Uniform()) - 0.02, 0, 1);

    private static Sample At(double rate, double probability)
    {
        var (least, most) = (Math.Pow(FuzzyFmeda.LeastFit, Spacing), Math.Pow(RevealingDesign.RateRange.High, Spacing));
        var (low, high) = RevealingDesign.ProbabilityRange;
        return IntoRange(new(Math.Pow(least + ((most - least) * rate), 1 / Spacing), low + ((high - low) * probability)));
    }

    // Each point is moved at random within its cell, so that the fit cannot bend between the lines. The edges stay.
    private static IEnumerable<Sample> Grid(SeededRandom random)
    {
        double Step(int index, int count) =>
            index == 0 || index == count - 1 ? index / (count - 1.0) : (index + random.Uniform() - 0.5) / (count - 1);
        for (var j = 0; j < GridProbabilities; j++)
        {
            yield return At(0, Step(j, GridProbabilities)) with { Fit = j % 2 == 0 ? 0 : FuzzyFmeda.LeastFit * random.Uniform() };
            for (var i = 0; i < GridRates; i++)
            {
                yield return At(Step(i, GridRates), Step(j, GridProbabilities));
            }
        }
    }

    private static Sample IntoRange(Sample sample) => new(
        Math.Round(Math.Clamp(sample.Fit, FuzzyFmeda.LeastFit, RevealingDesign.RateRange.High), Decimals),
        Math.Round(Math.Clamp(sample.Probability, RevealingDesign.ProbabilityRange.Low, RevealingDesign.ProbabilityRange.High), Decimals));

    private static double[] Errors(double[] numbers, (int Index, double[] Before)? nudge, List<Sample> points, int power)
    {
        var system = RevealingDesign.Build(numbers);
        var (inference, errors) = (new Inference(system), new double[points.Count + numbers.Length]);
        var moved = nudge is null ? null : RevealingDesign.SetsBehind(nudge.Value.Index, system);
        nudge?.Before.CopyTo(errors, 0);
        Span<double> revealed = stackalloc double[1];
        for (var i = 0; i < points.Count; i++)
        {
            var (fit, probability) = points[i];
            if (moved is var (rates, probabilities) && (rates.Membership(fit) == 0 || probabilities.Membership(probability) == 0))
            {
                continue;
            }

            inference.Evaluate([fit, probability], revealed);
            var error = 100 * (revealed[0] - (fit * probability)) / Math.Max(fit, FuzzyFmeda.LeastFit);
            errors[i] = error * Math.Sqrt(1 + Math.Pow(error * error / Knee, power));
        }

        for (var i = 0; i < numbers.Length; i++)
        {
            errors[points.Count + i] = Pull * (numbers[i] - Origin[i]);
        }

        return errors;
    }

    private static FuzzyVariable Rounded(FuzzyVariable variable) => variable with
    {
        Sets = [.. variable.Sets.Cast<FuzzySet.Trapezoid>().Select(set => new FuzzySet.Trapezoid(
            set.Name, Math.Round(set.A, Decimals), Math.Round(set.B, Decimals), Math.Round(set.C, Decimals), Math.Round(set.D, Decimals)))],
    };
}
