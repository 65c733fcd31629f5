using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>The values of a program at one time, with each deviate at its mean or at one random draw. One thread uses it.</summary>
internal sealed class Evaluation
{
    private readonly ExpressionProgram program;
    private readonly double[] values;
    private double[] arguments = new double[16];
    private double[]? draws, intensities;
    private double time;

    /// <exception cref="InputException">An argument is outside its range.</exception>
    public Evaluation(ExpressionProgram program, double time)
    {
        (this.program, this.time, values) = (program, time, new double[program.Steps.Count]);
        for (var index = 0; index < values.Length; index++)
        {
            Compute(program.Steps[index]);
        }
    }

    public double Output(int index) => values[program.Outputs[index]];

    public double ValueOf(int step) => values[step];

    public void MoveTo(double hours)
    {
        time = hours;
        for (var i = 0; i < program.Timed.Count; i++)
        {
            Compute(program.Steps[program.Timed[i]]);
        }
    }

    /// <summary>Draws every deviate anew. A draw is kept as a quantile, so it holds when the time moves.</summary>
    public void Sample(SeededRandom random)
    {
        draws ??= new double[values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var step = program.Steps[index];
            draws[index] = Deviates.Covers(step.Operation) ? random.Uniform() : 0;
            Compute(step);
        }
    }

    /// <summary>
    /// The rate per hour at which each output's event occurs now: 0 for a fixed probability, NaN where it is not defined.
    /// </summary>
    public void Intensities(Span<double> outputs, int stride)
    {
        intensities ??= new double[values.Length];
        for (var i = 0; i < program.Timed.Count; i++)
        {
            var step = program.Steps[program.Timed[i]];
            intensities[step.Index] = Intensity(step, intensities);
        }

        for (var i = 0; i < program.Outputs.Length; i++)
        {
            outputs[i * stride] = intensities[program.Outputs[i]];
        }
    }

    private double Intensity(ExpressionProgram.Step step, double[] known)
    {
        var given = Gather(step);
        if (FailureLaws.Covers(step.Operation))
        {
            return FailureLaws.RunsOnTheClock(step.Expression)
                ? FailureLaws.Intensity(step.Operation, given, values[step.Index])
                : double.NaN;
        }

        if (step.Operation is not (Operation.Parameter or Operation.Add or Operation.Mul))
        {
            return double.NaN;
        }

        var (sum, product) = (0.0, 1.0);
        for (var i = 0; i < given.Length; i++)
        {
            var intensity = known[step.Arguments[i]];
            sum = step.Operation == Operation.Mul ? (sum * given[i]) + (product * intensity) : sum + intensity;
            product *= given[i];
        }

        return sum;
    }

    private void Compute(ExpressionProgram.Step step)
    {
        var operation = step.Operation;
        if (operation is Operation.Constant or Operation.MissionTime)
        {
            values[step.Index] = operation == Operation.Constant ? step.Expression.Value : time;
            return;
        }

        var given = Gather(step);
        var (isLaw, isDeviate) = (FailureLaws.Covers(operation), Deviates.Covers(operation));

        // A sample may stray out of range, as a normal deviate does; the caller clamps and counts those.
        if (draws is null
            && (isLaw ? FailureLaws.Fault(operation, given) : isDeviate ? Deviates.Fault(operation, given) : null) is { } fault)
        {
            throw new InputException(step.Expression.Place, fault);
        }

        values[step.Index] = isLaw ? FailureLaws.Unavailability(operation, given)
            : !isDeviate ? Arithmetic.Apply(operation, given)
            : draws is null ? Deviates.Mean(operation, given)
            : Deviates.Quantile(operation, given, draws[step.Index]);
    }

    private ReadOnlySpan<double> Gather(ExpressionProgram.Step step)
    {
        var count = step.Arguments.Length;
        arguments = count > arguments.Length ? new double[count] : arguments;
        for (var i = 0; i < count; i++)
        {
            arguments[i] = values[step.Arguments[i]];
        }

        return arguments.AsSpan(0, count);
    }
}
