namespace Parapet.Core.Quantities;

/// <summary>
/// Arithmetic that keeps the digits of small probabilities. The runtime's ExpM1 and LogP1 lose them near 0.
/// </summary>
internal static class Probability
{
    /// <summary>
    /// 1 − e^(−H): the chance of at least one event under the cumulative hazard H, which is λt for a constant rate.
    /// </summary>
    public static double FromHazard(double hazard)
    {
        if (Math.Abs(hazard) >= 1.0 / 32)
        {
            return 1 - Math.Exp(-hazard);
        }

        // The Taylor series; the first term left out is below 3e-18 of the sum.
        var x = -hazard;
        var tail = (1.0 / 120) + (x * ((1.0 / 720) + (x * ((1.0 / 5040) + (x * (1.0 / 40320))))));
        return hazard * (1 + (x * (0.5 + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x * tail))))))));
    }

    /// <summary>−ln(1 − p): the cumulative hazard that gives this probability.</summary>
    public static double ToHazard(double probability)
    {
        // Kahan's correction: the rounding error of 1 − p cancels in the quotient.
        var survival = 1 - probability;
        return survival == 1 ? probability : -Math.Log(survival) * probability / (1 - survival);
    }

    /// <summary>The chance of either of two independent events.</summary>
    public static double Either(double first, double second) => first + (second * (1 - first));
}
