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
    public const int DefaultSteps = 60;

    private const int GridRates = 54;
    private const int GridProbabilities = 27;
    private const int MostSamples = 500;
    private const int Decimals = 5;

    // The grid's rates are even in this power of the rate, which lies between a linear and a logarithmic scale.
    private const double Spacing = 0.15;

    // A slight pull towards the start keeps breakpoints that no sample feels from drifting.
    private const double Pull = 0.2;

    /// <summary>The rows that each test can reveal, in each opinion.</summary>
    public static IEnumerable<Sample> SamplesOf(Device device) =>
        from rated in device.Opinions.Count > 0 ? device.Opinions.Select(device.InOpinion) : [device]
        from part in rated.Parts
        from test in part.Tests
        from mode in part.Modes
        where mode.Category == Category.Du && mode.Rate.PerHour > 0 && test.Reveals(mode).Low > 0
        select new Sample(mode.Rate.Fit, test.Reveals(mode).Low);

    /// <summary>The same samples, seed and steps give the same system.</summary>
    public static FuzzySystem Run(IEnumerable<Sample> samples, long seed = DefaultSeed, int steps = DefaultSteps)
    {
        var (random, origin) = (new SeededRandom(seed), RevealingDesign.Start());
        double[] start = [.. origin.Select(number => number + (0.03 * random.Normal()))];
        Sample[] points = [.. Grid(random), .. samples.Select(IntoRange).Distinct().OrderBy(_ => random.Uniform()).Take(MostSamples)];

        // Plain squares find the valley; fourth powers then press down the worst errors.
        var rough = LeastSquares.Minimise(numbers => Errors(numbers, origin, points, steepness: 0), start, steps / 4);
        var fine = LeastSquares.Minimise(numbers => Errors(numbers, origin, points, steepness: 1), rough, steps - (steps / 4));
        var system = RevealingDesign.Build(fine);
        return system with { Inputs = [.. system.Inputs.Select(Rounded)], Outputs = [.. system.Outputs.Select(Rounded)] };
    }

    /// <summary>The least and the greatest of fuzzy minus crisp coverage for any one row, on a grid far finer than the fit's.</summary>
    public static Interval Gap(FuzzyFmeda fuzzy, int rates = 400, int probabilities = 100)
    {
        var gaps = (
            from i in Enumerable.Range(0, rates + 1)
            from j in Enumerable.Range(0, probabilities + 1)
            let sample = At((double)i / rates, (double)j / probabilities)
            select fuzzy.Coverage(Rate.FromFit(sample.Fit), sample.Probability) - sample.Probability).ToList();
        return new(gaps.Min(), gaps.Max());
    }

    private static Sample At(double rate, double probability)
    {
        var (least, most) = (Math.Pow(FuzzyFmeda.LeastFit, Spacing), Math.Pow(RevealingDesign.RateRange.High, Spacing));
        var (low, high) = RevealingDesign.ProbabilityRange;
        return IntoRange(new(Math.Pow(least + ((most - least) * rate), 1 / Spacing), low + ((high - low) * probability)));
    }

    // Each point is moved at random within its cell, so that the fit cannot bend between the lines. The edges stay.
    private static IEnumerable<Sample> Grid(SeededRandom random)
    {
        double Step(int index, int count) => index == 0 || index == count - 1 ? index / (count - 1.0) : (index + random.Uniform() - 0.5) / (count - 1);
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

    private static double[] Errors(double[] numbers, double[] origin, Sample[] points, double steepness)
    {
        var (inference, errors) = (new Inference(RevealingDesign.Build(numbers)), new double[points.Length + numbers.Length]);
        Span<double> revealed = stackalloc double[1];
        for (var i = 0; i < points.Length; i++)
        {
            var (fit, probability) = points[i];
            inference.Evaluate([fit, probability], revealed);
            var error = 100 * (revealed[0] - (fit * probability)) / Math.Max(fit, FuzzyFmeda.LeastFit);
            errors[i] = error * Math.Sqrt(1 + (steepness * error * error));
        }

        for (var i = 0; i < numbers.Length; i++)
        {
            errors[points.Length + i] = Pull * (numbers[i] - origin[i]);
        }

        return errors;
    }

    private static FuzzyVariable Rounded(FuzzyVariable variable) => variable with
    {
        Sets = [.. variable.Sets.Cast<FuzzySet.Trapezoid>().Select(set => new FuzzySet.Trapezoid(
            set.Name, Math.Round(set.A, Decimals), Math.Round(set.B, Decimals), Math.Round(set.C, Decimals), Math.Round(set.D, Decimals)))],
    };
}
