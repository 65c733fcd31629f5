using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>
/// The distribution of the time to an event. It is given by its cumulative hazard, which keeps both tails exact.
/// </summary>
internal abstract record Lifetime
{
    /// <summary>H(t) = −ln P(T > t); infinite once the event is certain.</summary>
    public abstract double CumulativeHazard(double hours);

    /// <summary>The time at which the cumulative hazard reaches a value. With −ln(uniform) it draws a sample.</summary>
    public abstract double HoursAt(double cumulativeHazard);

    /// <summary>P(T ≤ t).</summary>
    public double ProbabilityBy(double hours) => Probability.FromHazard(CumulativeHazard(hours));

    // Takes the logarithm of whichever tail is the smaller, and so the more exact.
    private static double HazardFromTails(double lower, double upper) =>
        lower < 0.5 ? Probability.ToHazard(lower) : -Math.Log(upper);

    internal sealed record Exponential(Rate Rate) : Lifetime
    {
        public override double CumulativeHazard(double hours) => Rate.PerHour * hours;

        public override double HoursAt(double cumulativeHazard) => cumulativeHazard / Rate.PerHour;

        public override string ToString() => Rate.ToString();
    }

    internal sealed record Fixed(Duration Delay) : Lifetime
    {
        public override double CumulativeHazard(double hours) => hours < Delay.Hours ? 0 : double.PositiveInfinity;

        public override double HoursAt(double cumulativeHazard) => Delay.Hours;

        public override string ToString() => $"after {Delay}";
    }

    internal sealed record Weibull(double Shape, Duration Scale) : Lifetime
    {
        public override double CumulativeHazard(double hours) => Math.Pow(hours / Scale.Hours, Shape);

        public override double HoursAt(double cumulativeHazard) => Scale.Hours * Math.Pow(cumulativeHazard, 1 / Shape);

        /// <summary>The failure rate at an age, per hour.</summary>
        public double HazardRate(double hours) => Shape / Scale.Hours * Math.Pow(hours / Scale.Hours, Shape - 1);

        public override string ToString() => $"Weibull, shape {Words.Number(Shape)}, scale {Scale}";
    }

    /// <summary>ln T is normal, with the mean ln(median) and the standard deviation sigma.</summary>
    internal sealed record Lognormal(Duration Median, double Sigma) : Lifetime
    {
        public override double CumulativeHazard(double hours)
        {
            var z = Math.Log(hours / Median.Hours) / Sigma;
            return HazardFromTails(Normal.CDF(0, 1, z), Normal.CDF(0, 1, -z));
        }

        public override double HoursAt(double cumulativeHazard) =>
            Median.Hours
            * Math.Exp(
                Sigma
                    * (
                        cumulativeHazard < Constants.Ln2
                            ? Normal.InvCDF(0, 1, Probability.FromHazard(cumulativeHazard))
                            : -Normal.InvCDF(0, 1, Math.Exp(-cumulativeHazard))
                    )
            );

        public override string ToString() => $"lognormal, median {Median}, sigma {Words.Number(Sigma)}";
    }

    internal sealed record Uniform(Duration Min, Duration Max) : Lifetime
    {
        public override double CumulativeHazard(double hours) =>
            hours >= Max.Hours
                ? double.PositiveInfinity
                : Probability.ToHazard(Math.Max(0, hours - Min.Hours) / (Max.Hours - Min.Hours));

        public override double HoursAt(double cumulativeHazard) =>
            Min.Hours + ((Max.Hours - Min.Hours) * Probability.FromHazard(cumulativeHazard));

        public override string ToString() => $"uniform from {Min} to {Max}";
    }

    /// <summary>The sum of <paramref name="Stages"/> exponential times, each at <paramref name="Rate"/>.</summary>
    internal sealed record Erlang(int Stages, Rate Rate) : Lifetime
    {
        public override double CumulativeHazard(double hours)
        {
            var mean = Rate.PerHour * hours;
            if (mean <= 0 || mean >= Stages)
            {
                return mean <= 0 ? 0 : -Math.Log(SpecialFunctions.GammaUpperRegularized(Stages, mean));
            }

            // The Poisson tail from Stages on, summed directly so that a tiny one keeps its digits.
            var term = Math.Exp((Stages * Math.Log(mean)) - mean - SpecialFunctions.FactorialLn(Stages));
            var tail = 0.0;
            for (var count = Stages + 1; term > tail * 1e-17; count++)
            {
                tail += term;
                term *= mean / count;
            }

            return Probability.ToHazard(tail);
        }

        public override double HoursAt(double cumulativeHazard)
        {
            // The hazard rate never exceeds the stage rate, which gives the lower end.
            var low = cumulativeHazard / Rate.PerHour;
            if (low == 0 || !double.IsFinite(low))
            {
                return low;
            }

            var high = 2 * (cumulativeHazard + (2 * Stages)) / Rate.PerHour;
            while (high > low * (1 + 1e-13))
            {
                var middle = Math.Sqrt(low) * Math.Sqrt(high);
                if (CumulativeHazard(middle) < cumulativeHazard)
                {
                    low = middle;
                }
                else
                {
                    high = middle;
                }
            }

            return high;
        }

        public override string ToString() => $"Erlang, {Words.Count(Stages, "stage")} at {Rate}";
    }
}
