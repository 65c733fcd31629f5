using MathNet.Numerics.LinearAlgebra;
using Parapet.Core.Execution;

namespace Parapet.Core.Fuzzy;

/// <summary>A small change to the number at an index, with the errors from before the change.</summary>
internal sealed record Perturbation(int Index, double[] Before);

/// <summary>The errors for some numbers. Errors that a perturbation cannot move may be copied from before it.</summary>
internal delegate double[] Residuals(double[] numbers, Perturbation? perturbation);

/// <summary>
/// Levenberg and Marquardt's method, for a fixed number of steps. Steps are damped alike in every direction,
/// since a breakpoint that no sample feels has no slope to scale by.
/// </summary>
internal static class LeastSquares
{
    private const double Difference = 2e-3;
    private const int MostTries = 12;

    public static double[] Minimise(Residuals residuals, double[] start, int steps, AnalysisContext context)
    {
        var numbers = start;
        var errors = residuals(start, null);
        var damping = 1.0;
        for (var step = 0; step < steps; step++)
        {
            // Forward and backward differences take turns, since the errors have corners.
            var slopes = Slopes(residuals, numbers, errors, step % 2 == 0 ? Difference : -Difference, context);
            var curvature = Curvature(slopes);
            var gradient = Vector<double>.Build.Dense(numbers.Length, i => Dot(slopes[i], errors));
            for (var tries = 0; tries < MostTries; tries++, damping *= 4)
            {
                context.ThrowIfCancelled();
                var damped = curvature + Matrix<double>.Build.DenseDiagonal(numbers.Length, damping);
                var move = damped.Cholesky().Solve(gradient);
                double[] next = [.. numbers.Select((number, i) => number - move[i])];
                var nextErrors = residuals(next, null);
                if (Dot(nextErrors, nextErrors) < Dot(errors, errors))
                {
                    numbers = next;
                    errors = nextErrors;
                    damping = Math.Max(damping / 4, 1e-6);
                    break;
                }
            }

            damping = Math.Min(damping, 1e3);
        }

        return numbers;
    }

    // JᵀJ, which is symmetric.
    private static Matrix<double> Curvature(double[][] slopes)
    {
        var upper = Matrix<double>.Build.Dense(slopes.Length, slopes.Length, (i, j) =>
            i <= j ? Dot(slopes[i], slopes[j]) : 0
        );
        return upper + upper.StrictlyUpperTriangle().Transpose();
    }

    private static double[][] Slopes(
        Residuals residuals,
        double[] numbers,
        double[] errors,
        double difference,
        AnalysisContext context
    )
    {
        var slopes = new double[numbers.Length][];
        InOrder.For(numbers.Length, context, i =>
        {
            double[] moved = [.. numbers];
            moved[i] += difference;
            var after = residuals(moved, new Perturbation(i, errors));
            slopes[i] = [.. after.Select((error, sample) => (error - errors[sample]) / difference)];
        });
        return slopes;
    }

    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
