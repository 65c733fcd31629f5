using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>
/// Applies a fuzzy system that maps a rate in FIT and a probability of being revealed to a revealed rate in FIT.
/// The revealed rate is proportional to both inputs, so values outside the system's ranges are scaled in and back out,
/// never clipped.
/// </summary>
internal sealed class FuzzyFmeda(FuzzySystem system, Place source = default)
{
    /// <summary>The least rate, in FIT, that a system is fitted to.</summary>
    public const double LeastFit = 1;

    [Derived]
    private readonly Inference inference = new(system);

    [Derived]
    private readonly Lock gate = new();

    public FuzzySystem System => system;

    /// <summary>The file that the system came from; empty for the built-in one.</summary>
    public Place Source => source;

    /// <summary>
    /// The share of a rate that is revealed. It is never more than the whole, whatever the system says.
    /// </summary>
    public double Coverage(Rate rate, double probability)
    {
        if (rate.PerHour == 0 || probability == 0)
        {
            return 0;
        }

        // Very small rates go to the top of the range, where the sets are widest and the fit is closest.
        var range = system.Inputs[0].Range;
        var fit = rate.Fit < Math.Max(LeastFit, range.Low) * (1 - 1e-9) ? range.High : rate.Fit;
        var revealed = Revealed(fit, probability);
        return double.IsNaN(revealed)
            ? throw new InputException(
                source,
                $"no rule fires for {Words.Number(rate.Fit)} FIT and a probability of {Words.Number(probability)}; "
                    + "add a rule that covers it"
            )
            : Math.Clamp(revealed / fit, 0, 1);
    }

    /// <summary>
    /// The system's own answer within its ranges, and the scaled one outside them. NaN if no rule fires.
    /// </summary>
    public double Revealed(double fit, double probability)
    {
        var rates = system.Inputs[0].Range;
        var probabilities = system.Inputs[1].Range;
        var inFit = Math.Clamp(fit, rates.Low, rates.High);
        var inProbability = Math.Clamp(probability, probabilities.Low, probabilities.High);
        Span<double> output = stackalloc double[1];
        lock (gate)
        {
            inference.Evaluate([inFit, inProbability], output);
        }

        static double ScaleBack(double value, double inRange) => inRange == value ? 1 : value / inRange;
        return output[0] * ScaleBack(fit, inFit) * ScaleBack(probability, inProbability);
    }
}
