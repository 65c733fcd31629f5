using Parapet.Core.Execution;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>A du row under one test: its rate in FIT, and the probability that the test reveals it.</summary>
internal readonly record struct DuSample(double Fit, double Probability);

/// <summary>
/// Fits the fuzzy FMEDA system to the crisp product of rate and probability, on a grid over its whole range and on
/// given rows. The error is in points of coverage, so that a bound on it holds for a worksheet of any rates.
/// </summary>
internal static class Calibration
{
    public const long DefaultSeed = 1;
    public const int DefaultSteps = 100;

    private const int GridRates = 36;
    private const int GridProbabilities = 21;
    private const int MostSamples = 500;
    private const int StepsPerRound = 10;
    private const int ProbesPerPiece = 6;
    private const int WorstAdded = 80;

    // Other tools keep three decimals of a breakpoint, and should give the same outputs.
    private const int Decimals = 3;

    // The grid's rates are even in this power of the rate, which lies between a linear and a logarithmic scale.
    private const double Spacing = 0.15;

    // Errors whose square is past this, in points, are the ones that weigh more.
    private const double Knee = 2;

    // A slight pull towards the start keeps breakpoints that no sample feels from drifting.
    private const double Pull = 0.2;

    // How much more the large errors weigh, round by round. A steep power from the start stalls the search.
    private static readonly int[] Powers = [0, 1, 2, 2, 2, 3, 3, 3, 4];
    private static readonly double[] Origin = RevealingDesign.Start();

    /// <summary>The rows that each test can reveal, in each opinion.</summary>
    public static IEnumerable<DuSample> SamplesOf(Device device)
    {
        var opinions = device.Opinions.Count > 0 ? device.Opinions.Select(device.InOpinion) : [device];
        foreach (var part in opinions.SelectMany(rated => rated.Parts))
        {
            foreach (var test in part.Tests)
            {
                foreach (var mode in part.Modes)
                {
                    if (mode.Category == Category.Du && mode.Rate.PerHour > 0 && test.Reveals(mode).Low > 0)
                    {
                        yield return new DuSample(mode.Rate.Fit, test.Reveals(mode).Low);
                    }
                }
            }
        }
    }

    /// <summary>The same samples, seed and steps give the same system.</summary>
    /// <param name="samples">Rows to fit beside the grid.</param>
    /// <param name="seed">Moves the grid's points and the starting guess.</param>
    /// <param name="steps">Taken in rounds of ten; the later rounds weigh the worst errors most.</param>
    /// <param name="context">Takes the progress, and can stop the fit.</param>
    public static FuzzySystem Run(
        IEnumerable<DuSample> samples,
        AnalysisContext context,
        long seed = DefaultSeed,
        int steps = DefaultSteps
    )
    {
        var random = new SeededRandom(seed);
        double[] numbers = [.. Origin.Select(number => number + (0.03 * random.Normal()))];
        List<DuSample> points =
        [
            .. Grid(random),
            .. samples.Select(IntoRange).Distinct().OrderBy(_ => random.Uniform()).Take(MostSamples),
        ];
        for (var round = 0; round * StepsPerRound < steps; round++)
        {
            context.Report($"Calibrating, step {round * StepsPerRound} of {steps}");

            // Plain squares find the valley. Then the places where the fit is worst, between the grid's points, join
            // them.
            if (round > 1)
            {
                var gaps = Gaps(new FuzzyFmeda(Finished(numbers)), ProbesPerPiece + round)
                    .Where(_ => random.Below(3) == 0);
                points.AddRange(
                    gaps.OrderByDescending(probe => Math.Abs(probe.Gap)).Take(WorstAdded).Select(probe => probe.At)
                );
            }

            var power = Powers[Math.Min(round, Powers.Length - 1)];
            var taken = Math.Min(StepsPerRound, steps - (round * StepsPerRound));
            numbers = LeastSquares.Minimise(
                (trial, moved) => Errors(trial, moved, points, power),
                numbers,
                taken,
                context
            );
        }

        return Finished(numbers);
    }

    /// <summary>
    /// The least and the greatest of fuzzy minus crisp coverage for any one row, on a grid far finer than the fit's.
    /// </summary>
    public static Interval Gap(FuzzyFmeda fuzzy)
    {
        var gaps = Gaps(fuzzy, 3 * ProbesPerPiece).Select(probe => probe.Gap).ToList();
        return new(gaps.Min(), gaps.Max());
    }

    // The error peaks at and between the sets' corners, however close together they are, so the probes follow the
    // corners.
    private static IEnumerable<SampledGap> Gaps(FuzzyFmeda fuzzy, int perPiece)
    {
        var probabilities = ProbePoints(fuzzy.System.Inputs[1], RevealingDesign.ProbabilityRange.Low, perPiece);
        foreach (var fit in ProbePoints(fuzzy.System.Inputs[0], FuzzyFmeda.LeastFit, perPiece))
        {
            foreach (var probability in probabilities)
            {
                var gap = (fuzzy.Revealed(fit, probability) / fit) - probability;
                yield return new SampledGap(new DuSample(fit, probability), gap);
            }
        }
    }

    private static List<double> ProbePoints(FuzzyVariable input, double least, int perPiece)
    {
        var distinct = new SortedSet<double>();
        foreach (var set in input.Sets.Cast<FuzzySet.Trapezoid>())
        {
            foreach (var corner in new[] { set.A, set.B, set.C, set.D })
            {
                distinct.Add(Math.Clamp(corner, least, input.Range.High));
            }
        }

        List<double> corners = [.. distinct];
        var points = new List<double>();
        for (var piece = 0; piece + 1 < corners.Count; piece++)
        {
            for (var i = 0; i < perPiece; i++)
            {
                points.Add(corners[piece] + ((corners[piece + 1] - corners[piece]) * i / perPiece));
            }
        }

        points.Add(corners[^1]);
        return points;
    }

    private static DuSample At(double rate, double probability)
    {
        var least = Math.Pow(FuzzyFmeda.LeastFit, Spacing);
        var most = Math.Pow(RevealingDesign.RateRange.High, Spacing);
        var (low, high) = RevealingDesign.ProbabilityRange;
        return IntoRange(
            new(Math.Pow(least + ((most - least) * rate), 1 / Spacing), low + ((high - low) * probability))
        );
    }

    // Each point is moved at random within its cell, so that the fit cannot bend between the lines. The edges stay.
    private static IEnumerable<DuSample> Grid(SeededRandom random)
    {
        double Step(int index, int count) =>
            index == 0 || index == count - 1 ? index / (count - 1.0) : (index + random.Uniform() - 0.5) / (count - 1);
        for (var j = 0; j < GridProbabilities; j++)
        {
            yield return At(0, Step(j, GridProbabilities)) with
            {
                Fit = j % 2 == 0 ? 0 : FuzzyFmeda.LeastFit * random.Uniform(),
            };
            for (var i = 0; i < GridRates; i++)
            {
                yield return At(Step(i, GridRates), Step(j, GridProbabilities));
            }
        }
    }

    private static DuSample IntoRange(DuSample sample) =>
        new(
            Math.Round(Math.Clamp(sample.Fit, FuzzyFmeda.LeastFit, RevealingDesign.RateRange.High), Decimals),
            Math.Round(
                Math.Clamp(
                    sample.Probability,
                    RevealingDesign.ProbabilityRange.Low,
                    RevealingDesign.ProbabilityRange.High
                ),
                Decimals
            )
        );

    private static double[] Errors(double[] numbers, Perturbation? perturbation, List<DuSample> points, int power)
    {
        var system = RevealingDesign.Build(numbers);
        var inference = new Inference(system);
        var errors = new double[points.Count + numbers.Length];
        var moved = perturbation is null ? null : RevealingDesign.SetsBehind(perturbation.Index, system);
        perturbation?.Before.CopyTo(errors, 0);
        Span<double> revealed = stackalloc double[1];
        for (var i = 0; i < points.Count; i++)
        {
            var (fit, probability) = points[i];
            if (
                moved is var (rates, probabilities)
                && (rates.Membership(fit) == 0 || probabilities.Membership(probability) == 0)
            )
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

    private static FuzzySystem Finished(double[] numbers)
    {
        var system = RevealingDesign.Build(numbers);
        return system with
        {
            Inputs = [.. system.Inputs.Select(Rounded)],
            Outputs = [.. system.Outputs.Select(Rounded)],
        };
    }

    // No edge or top is left without width, so that each set stays a true trapezoid in other tools.
    private static FuzzyVariable Rounded(FuzzyVariable variable)
    {
        var least = (variable.Range.High - variable.Range.Low) / 10_000;
        FuzzySet Round(FuzzySet.Trapezoid set)
        {
            double[] corners = [Math.Round(set.A, Decimals), set.B, set.C, set.D];
            for (var i = 1; i < corners.Length; i++)
            {
                corners[i] = Math.Round(Math.Max(corners[i], corners[i - 1] + least), Decimals);
            }

            return new FuzzySet.Trapezoid(set.Name, corners[0], corners[1], corners[2], corners[3]);
        }

        return variable with
        {
            Sets = [.. variable.Sets.Cast<FuzzySet.Trapezoid>().Select(Round)],
        };
    }

    /// <summary>A point, and fuzzy minus crisp coverage there.</summary>
    private readonly record struct SampledGap(DuSample At, double Gap);
}
