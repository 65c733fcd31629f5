using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// Some expressions and all that they use, listed so that each step comes after its arguments. Immutable.
/// </summary>
internal sealed class ExpressionProgram
{
    private readonly List<ProgramStep> steps = [];
    private readonly List<int> timed = [];
    private readonly Dictionary<Expression, ProgramStep> known = [];

    public ExpressionProgram(IReadOnlyList<Expression> outputs)
    {
        Outputs = new int[outputs.Count];
        for (var i = 0; i < Outputs.Length; i++)
        {
            Outputs[i] = Add(outputs[i]).Index;
        }
    }

    public IReadOnlyList<ProgramStep> Steps => steps;

    /// <summary>The steps whose values change with time.</summary>
    public IReadOnlyList<int> Timed => timed;

    /// <summary>The step of each expression that was asked for.</summary>
    public int[] Outputs { get; }

    public bool HasDeviates => steps.Exists(step => Deviates.Covers(step.Operation));

    /// <summary>
    /// Whether a value is set back from time to time: by a periodic test, or by a sawtooth that is written out.
    /// </summary>
    public bool HasPeriodicTests =>
        timed.Exists(index =>
            steps[index].Operation is Operation.PeriodicTest or Operation.Mod or Operation.Floor or Operation.Ceil
        );

    /// <summary>The mean value of an expression that may not change with time.</summary>
    public static double ConstantValue(Expression expression, string role)
    {
        var program = new ExpressionProgram([expression]);
        return program.Timed.Count == 0
            ? new Evaluation(program, 0).Output(0)
            : throw new InputException(expression.Place, $"{role} cannot depend on the mission time; write a constant");
    }

    /// <summary>Whether a step is a conditional that takes the same branch at all times.</summary>
    public bool IsFixedChoice(ProgramStep step)
    {
        var isFixed = step.Operation is Operation.Ite or Operation.Switch;
        for (var at = 0; isFixed && at + 1 < step.Arguments.Length; at += 2)
        {
            isFixed = !steps[step.Arguments[at]].IsTimed;
        }

        return isFixed;
    }

    private ProgramStep Add(Expression root)
    {
        var pending = new Stack<Expression>();
        pending.Push(root);
        while (pending.TryPeek(out var expression))
        {
            var waiting = pending.Count;
            foreach (var argument in known.ContainsKey(expression) ? [] : expression.Arguments)
            {
                if (!known.ContainsKey(argument))
                {
                    pending.Push(argument);
                }
            }

            if (pending.Count == waiting && !known.ContainsKey(pending.Pop()))
            {
                Append(expression);
            }
        }

        return known[root];
    }

    private void Append(Expression expression)
    {
        var arguments = new int[expression.Arguments.Count];
        var isTimed = expression.Operation == Operation.MissionTime;
        var isRandom = Deviates.Covers(expression.Operation);
        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = known[expression.Arguments[i]];
            arguments[i] = argument.Index;
            isTimed |= argument.IsTimed;
            isRandom |= argument.IsRandom;
        }

        if (isTimed)
        {
            timed.Add(steps.Count);
        }

        var runsOnTheClock = FailureLaws.Covers(expression.Operation) && RunsOnTheClock(arguments);
        steps.Add(
            known[expression] = new ProgramStep(steps.Count, expression, arguments, isTimed, runsOnTheClock)
            {
                IsRandom = isRandom,
            }
        );
    }

    private bool RunsOnTheClock(int[] arguments)
    {
        var time = steps[arguments[^1]];
        while (time.Operation == Operation.Parameter)
        {
            time = steps[time.Arguments[0]];
        }

        return time.Operation == Operation.MissionTime
            && Array.FindIndex(arguments, index => steps[index].IsTimed) == arguments.Length - 1;
    }

    /// <summary>An expression whose arguments are earlier steps.</summary>
    /// <param name="Index">Its place among the steps.</param>
    /// <param name="Expression">What it computes.</param>
    /// <param name="Arguments">The steps of its arguments.</param>
    /// <param name="IsTimed">Whether it changes with time.</param>
    /// <param name="RunsOnTheClock">
    /// Whether it is a failure law of the mission time itself, with its other arguments fixed.
    /// </param>
    internal sealed record ProgramStep(
        int Index,
        Expression Expression,
        int[] Arguments,
        bool IsTimed,
        bool RunsOnTheClock
    )
    {
        public Operation Operation { get; } = Expression.Operation;

        /// <summary>Whether it changes from sample to sample.</summary>
        public bool IsRandom { get; init; }
    }
}
