using MathNet.Numerics.LinearAlgebra;

namespace Parapet.Core.Fuzzy;

/// <summary>
/// The errors for some numbers. After a nudge to one of them, errors that it cannot move may be copied from before.
/// </summary>
internal delegate double[] Residuals(double[] numbers, (int Index, double[] Before)? nudge);

/// <summary>
/// Levenberg and Marquardt's method, for a fixed number of steps. Steps are damped alike in every direction,
/// since a breakpoint that no sample feels has no slope to scale by.
/// </summary>
internal static class LeastSquares
{
    private const double Nudge = 2e-3;
    private const int MostTries = 12;

    public static double[] Minimise(Residuals residuals, double[] start, int steps)
    {
        var (numbers, errors, damping) = (start, residuals(start, null), 1.0);
        for (var step = 0; step < steps; step++)
        {
            var slopes = Slopes(residuals, numbers, errors, step % 2 == 0 ? Nudge : -Nudge);
            var upper = Matrix<double>.Build.Dense(numbers.Length, numbers.Length, (i, j) =>
                i <= j ? Dot(slopes[i], slopes[j]) : 0
            );
            var curvature = upper + upper.StrictlyUpperTriangle().Transpose();
            var gradient = Vector<double>.Build.Dense(numbers.Length, i => Dot(slopes[i], errors));
            for (var tries = 0; tries < MostTries; tries++, damping *= 4)
            {
                var move = (curvature + Matrix<double>.Build.DenseDiagonal(numbers.Length, damping))
                    .Cholesky()
                    .Solve(gradient);
                double[] next = [.. numbers.Select((number, i) => number - move[i])];
                var nextErrors = residuals(next, null);
                if (Dot(nextErrors, nextErrors) < Dot(errors, errors))
                {
                    (numbers, errors, damping) = (next, nextErrors, Math.Max(damping / 4, 1e-6));
                    break;
                }
            }

            damping = Math.Min(damping, 1e3);
        }

        return numbers;
    }

    private static double[][] Slopes(Residuals residuals, double[] numbers, double[] errors, double nudge)
    {
        var slopes = new double[numbers.Length][];
        Parallel.For(0, numbers.Length, i =>
        {
            double[] nudged = [.. numbers];
            nudged[i] += nudge;
            slopes[i] = [.. residuals(nudged, (i, errors)).Select((error, sample) => (error - errors[sample]) / nudge)];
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
