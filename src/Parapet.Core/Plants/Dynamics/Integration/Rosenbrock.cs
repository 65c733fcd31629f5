namespace Parapet.Core.Plants.Dynamics.Integration;

/// <summary>
/// The two-stage, L-stable Rosenbrock method ROS2 (Verwer, Spee, Blom and Hundsdorfer, 1999). It is of second order
/// whatever matrix stands for the Jacobian, so one Jacobian serves until a step fails. A step allocates nothing.
/// </summary>
internal sealed class Rosenbrock(IStiffSystem system, SparsityPattern pattern, double tolerance)
{
    private const double Gamma = 1.7071067811865475;
    private const double Perturbation = 1e-7;

    private readonly SparseFactors factors = new(pattern);
    private readonly double[] jacobian = new double[pattern.Columns.Length];
    private readonly double[] start = new double[pattern.Size];
    private readonly double[] rates = new double[pattern.Size];
    private readonly double[] scales = new double[pattern.Size];
    private readonly double[] endRates = new double[pattern.Size];
    private readonly double[] endScales = new double[pattern.Size];
    private readonly double[] first = new double[pattern.Size];
    private readonly double[] second = new double[pattern.Size];
    private readonly double[] end = new double[pattern.Size];

    /// <summary>The state that steps start from.</summary>
    public ReadOnlySpan<double> State => start;

    /// <summary>Whether the Jacobian was taken at that state, so that taking it again would not help.</summary>
    public bool IsJacobianFresh { get; private set; }

    /// <summary>Starts from a state, as after a change in the equations. The system is left evaluated there.</summary>
    public void Restart(ReadOnlySpan<double> state)
    {
        state.CopyTo(start);
        system.Derivatives(start, rates);
        system.Scales(scales);
        UpdateJacobian();
        system.Derivatives(start, rates);
    }

    /// <summary>By forward differences, one evaluation for each group of columns.</summary>
    public void UpdateJacobian()
    {
        start.CopyTo(end, 0);
        foreach (var group in pattern.Groups)
        {
            foreach (var column in group)
            {
                end[column] += Perturbation * scales[column];
            }

            system.Derivatives(end, endRates);
            foreach (var column in group)
            {
                var change = end[column] - start[column];
                foreach (var entry in pattern.Entries[column])
                {
                    jacobian[entry.Slot] = (endRates[entry.Row] - rates[entry.Row]) / change;
                }

                end[column] = start[column];
            }
        }

        IsJacobianFresh = true;
    }

    /// <summary>Tries a step, and leaves the system evaluated at its end.</summary>
    /// <returns>The largest error as a multiple of the tolerance; infinite if the step broke down.</returns>
    public double TryStep(double length)
    {
        factors.Factor(jacobian, Gamma * length);
        rates.CopyTo(first, 0);
        factors.Solve(first);
        for (var i = 0; i < end.Length; i++)
        {
            end[i] = start[i] + (length * first[i]);
        }

        system.Derivatives(end, second);
        for (var i = 0; i < end.Length; i++)
        {
            second[i] -= 2 * first[i];
        }

        factors.Solve(second);
        for (var i = 0; i < end.Length; i++)
        {
            end[i] = start[i] + (length * ((1.5 * first[i]) + (0.5 * second[i])));
        }

        system.Derivatives(end, endRates);
        system.Scales(endScales);

        // The error is the gap to the first stage, which is a solution of first order.
        var worst = 0.0;
        for (var i = 0; i < end.Length; i++)
        {
            var gap = Math.Abs(0.5 * length * (first[i] + second[i]));
            worst = Math.Max(worst, gap / Math.Min(scales[i], endScales[i]));
            worst = double.IsFinite(endRates[i]) ? worst : double.NaN;
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst / tolerance;
    }

    /// <summary>Makes the end of the last step the new start.</summary>
    public void Accept()
    {
        end.CopyTo(start, 0);
        endRates.CopyTo(rates, 0);
        endScales.CopyTo(scales, 0);
        IsJacobianFresh = false;
    }
}
