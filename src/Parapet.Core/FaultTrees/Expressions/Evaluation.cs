using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// The values of a program at one time, with each deviate at its mean or at one random draw. One thread uses it.
/// </summary>
internal sealed class Evaluation
{
    private readonly ExpressionProgram program;
    private readonly double[] values;
    private double[] arguments = new double[16];
    private double[]? draws;
    private double[]? intensities;
    private double time;

    public Evaluation(ExpressionProgram program, double time)
    {
        this.program = program;
        this.time = time;
        values = new double[program.Steps.Count];
        for (var index = 0; index < values.Length; index++)
        {
            Compute(program.Steps[index]);
        }
    }

    /// <exception cref="InputException">It rests on a law or a deviate with an argument outside its range.</exception>
    public double Output(int index)
    {
        var step = program.Outputs[index];
        return double.IsNaN(values[step]) && draws is null && FindFault(program.Steps[step]) is { } refusal
            ? throw refusal
            : values[step];
    }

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
    /// The rate per hour at which each output's event occurs now: 0 for a fixed probability, NaN where it is not
    /// defined.
    /// </summary>
    public void Intensities(Span<double> outputs, int stride)
    {
        intensities ??= new double[values.Length];
        for (var i = 0; i < program.Timed.Count; i++)
        {
            var step = program.Steps[program.Timed[i]];

            // A falling value is a repair, which says nothing of how often the event occurs.
            var intensity = Intensity(step, intensities);
            intensities[step.Index] = intensity >= 0 ? intensity : double.NaN;
        }

        for (var i = 0; i < program.Outputs.Length; i++)
        {
            outputs[i * stride] = intensities[program.Outputs[i]];
        }
    }

    private static string? Fault(Operation operation, ReadOnlySpan<double> given) =>
        FailureLaws.Covers(operation) ? FailureLaws.Fault(operation, given) : Deviates.Fault(operation, given);

    // Follows an undefined value down to where it arose. A fault in a branch that is not taken is thus no fault.
    private InputException? FindFault(ExpressionProgram.ProgramStep step)
    {
        while (true)
        {
            var given = Gather(step);
            var cause = step.Operation is Operation.Ite or Operation.Switch
                ? Arithmetic.Chosen(given)
                : given.IndexOf(double.NaN);
            if (cause < 0)
            {
                return Fault(step.Operation, given) is { } fault
                    ? new InputException(step.Expression.Place, fault)
                    : null;
            }

            step = program.Steps[step.Arguments[cause]];
        }
    }

    private double Intensity(ExpressionProgram.ProgramStep step, double[] known)
    {
        var given = Gather(step);
        if (step.RunsOnTheClock)
        {
            return FailureLaws.Intensity(step.Operation, given, values[step.Index]);
        }

        if (program.IsFixedChoice(step))
        {
            return known[step.Arguments[Arithmetic.Chosen(given)]];
        }

        if (step.Operation is not (Operation.Parameter or Operation.Add or Operation.Mul))
        {
            return double.NaN;
        }

        var sum = 0.0;
        var product = 1.0;
        for (var i = 0; i < given.Length; i++)
        {
            var intensity = known[step.Arguments[i]];
            sum = step.Operation == Operation.Mul ? (sum * given[i]) + (product * intensity) : sum + intensity;
            product *= given[i];
        }

        return sum;
    }

    private void Compute(ExpressionProgram.ProgramStep step)
    {
        var operation = step.Operation;
        if (operation is Operation.Constant or Operation.MissionTime)
        {
            values[step.Index] = operation == Operation.Constant ? step.Expression.Value : time;
            return;
        }

        values[step.Index] = Apply(step, Gather(step));
    }

    private double Apply(ExpressionProgram.ProgramStep step, ReadOnlySpan<double> given)
    {
        // A sample may stray out of range, as a normal deviate does; the caller clamps and counts those.
        var operation = step.Operation;
        if (draws is null && Fault(operation, given) is not null)
        {
            return double.NaN;
        }

        if (FailureLaws.Covers(operation))
        {
            return FailureLaws.Unavailability(operation, given);
        }

        if (!Deviates.Covers(operation))
        {
            return Arithmetic.Apply(operation, given);
        }

        return draws is null ? Deviates.Mean(operation, given) : Deviates.Quantile(operation, given, draws[step.Index]);
    }

    private ReadOnlySpan<double> Gather(ExpressionProgram.ProgramStep step)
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
