using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// A component's unavailability over time: exponential (λ, t), GLM (γ, λ, μ, t), Weibull (scale, shape, delay, t) and
/// periodic tests.
/// </summary>
internal static class FailureLaws
{
    public static bool Covers(Operation operation) =>
        operation is >= Operation.Exponential and <= Operation.PeriodicTest;

    /// <summary>What is wrong with the arguments, if anything.</summary>
    public static string? Fault(Operation operation, ReadOnlySpan<double> x)
    {
        foreach (var argument in x)
        {
            if (!(argument >= 0 && double.IsFinite(argument)))
            {
                return "the rates and times of a failure law must be numbers of 0 or more, "
                    + $"but one is {Words.Number(argument)}";
            }
        }

        return operation switch
        {
            Operation.Glm when x[0] > 1 =>
                "the first argument of GLM is a probability of failure on demand; write one from 0 to 1",
            Operation.Weibull when x[0] == 0 || x[1] == 0 => "the scale and the shape of a Weibull law must be above 0",
            Operation.PeriodicTest => TestedComponent.From(x).Fault,
            _ => null,
        };
    }

    public static double Unavailability(Operation operation, ReadOnlySpan<double> x) =>
        operation switch
        {
            Operation.Exponential => Probability.FromHazard(x[0] * x[1]),
            Operation.Glm => Repairable(x[0], x[1], x[1] + x[2], x[3]),
            Operation.Weibull => x[3] <= x[2] ? 0 : Probability.FromHazard(Math.Pow((x[3] - x[2]) / x[0], x[1])),
            _ => TestedComponent.From(x).Unavailability(x[^1]),
        };

    /// <summary>
    /// The unconditional failure intensity: the hazard rate, times the chance of being up. NaN if tests cause failures.
    /// </summary>
    public static double Intensity(Operation operation, ReadOnlySpan<double> x, double down) =>
        (1 - down)
        * operation switch
        {
            Operation.Glm => x[1],
            Operation.Weibull => x[3] <= x[2] ? 0 : x[1] / x[0] * Math.Pow((x[3] - x[2]) / x[0], x[1] - 1),
            Operation.PeriodicTest when x.Length == TestedComponent.FullForm => double.NaN,
            _ => x[0],
        };

    private static double Repairable(double onDemand, double failure, double both, double time) =>
        both == 0
            ? onDemand
            : (onDemand * Math.Exp(-both * time)) + (failure / both * Probability.FromHazard(both * time));
}
