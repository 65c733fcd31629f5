using MathNet.Numerics.Distributions;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>The hazard of a lifetime from some age on.</summary>
internal static class LifetimeHazards
{
    /// <summary>
    /// The cumulative hazard over some hours from an age. Past an age that cannot be survived it is infinite.
    /// </summary>
    public static double HazardOver(this Lifetime lifetime, double age, double hours)
    {
        if (lifetime is Lifetime.Exponential exponential)
        {
            return exponential.Rate.PerHour * hours;
        }

        var end = lifetime.CumulativeHazard(age + hours);
        return double.IsPositiveInfinity(end) || age == 0 ? end : Math.Max(0, end - lifetime.CumulativeHazard(age));
    }

    /// <summary>
    /// The hazard rate per hour: the density over the chance of survival. A fixed delay has none but at its instant.
    /// </summary>
    public static double RateAt(this Lifetime lifetime, double age) =>
        lifetime switch
        {
            Lifetime.Exponential exponential => exponential.Rate.PerHour,
            Lifetime.Weibull weibull => weibull.HazardRate(age),
            Lifetime.Uniform uniform => age < uniform.Min.Hours ? 0 : 1 / Math.Max(0, uniform.Max.Hours - age),
            Lifetime.Lognormal(var median, var sigma) => Math.Exp(
                lifetime.CumulativeHazard(age) + LogNormal.PDFLn(Math.Log(median.Hours), sigma, age)
            ),
            Lifetime.Erlang(var stages, { PerHour: > 0 and var rate }) => Math.Exp(
                lifetime.CumulativeHazard(age) + Gamma.PDFLn(stages, rate, age)
            ),
            _ => 0,
        };

    /// <summary>The ages at which the hazard is not smooth.</summary>
    public static IEnumerable<double> Corners(this Lifetime lifetime) =>
        lifetime switch
        {
            Lifetime.Fixed delay => [delay.Delay.Hours],
            Lifetime.Uniform uniform => [uniform.Min.Hours, uniform.Max.Hours],
            _ => [],
        };
}
