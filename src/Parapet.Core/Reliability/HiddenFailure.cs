using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Quantities;

namespace Parapet.Core.Reliability;

/// <summary>
/// A failure that stays unseen until a test. Fault trees, safety functions, plants and permits all take its law from
/// here. Rates are per hour and times in hours; the failure is present with the probability 1 − e^(−H).
/// </summary>
internal static class HiddenFailure
{
    /// <summary>The probability that it is present, so long after a test that mends it at once.</summary>
    public static double ProbabilityAfter(double rate, double sinceTest) => Probability.FromHazard(rate * sinceTest);

    /// <summary>The same at a time from new, for an item that is tested on a schedule.</summary>
    public static double ProbabilityAt(double rate, TestSchedule tests, double hours, TestInstant instant)
    {
        var isTested = tests.LastNumber(hours, instant) >= 0;
        return ProbabilityAfter(rate, isTested ? tests.Since(hours, instant) : hours);
    }

    /// <summary>The mean probability over a window with no test in it, which starts so long after the last.</summary>
    public static double MeanOver(double rate, double window, double sinceTest = 0)
    {
        // The mean of 1 − e^(−x) from 0 to h, by its series where the closed form would lose its digits.
        var h = rate * window;
        var fresh = h < 1e-3 ? h * (0.5 - (h * ((1.0 / 6) - (h / 24)))) : 1 - (Probability.FromHazard(h) / h);
        return Probability.Either(ProbabilityAfter(rate, sinceTest), fresh);
    }

    /// <summary>The rate whose mean probability between full tests is this, which must be below 0.5.</summary>
    public static double RateWithMean(double mean, double interval)
    {
        // The mean is nearly in proportion to the rate, so each round gains a digit or more at any usual PFD.
        var rate = 2 * mean / interval;
        for (var round = 0; round < 100; round++)
        {
            rate *= mean / MeanOver(rate, interval);
        }

        return rate;
    }

    /// <summary>
    /// H = λ·(τ + MRT) in each lane. As in IEC 61508-6, the repair after a test is spread over the whole interval.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Hazard(double rate, Vector<double> sinceTest, double repairTime) =>
        rate * (sinceTest + Vector.Create(repairTime));

    /// <summary>
    /// H of an item that ages. Its last test cleared a share of the failures so far, and left it as old as it was.
    /// </summary>
    public static double Hazard(Lifetime life, double age, double ageWhenTested, double coverage = 1)
    {
        var beforeTest = life.CumulativeHazard(ageWhenTested);
        if (double.IsPositiveInfinity(beforeTest))
        {
            return beforeTest;
        }

        var sinceTest = life.CumulativeHazard(age) - beforeTest;
        return ((1 - coverage) * beforeTest) + sinceTest;
    }
}
