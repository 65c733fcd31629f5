using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>Some expressions and all that they use, listed so that each step comes after its arguments. Immutable.</summary>
internal sealed class ExpressionProgram
{
    private readonly List<Step> steps = [];
    private readonly List<int> timed = [];
    private readonly Dictionary<Expression, Step> known = [];

    public ExpressionProgram(IReadOnlyList<Expression> outputs)
    {
        Outputs = new int[outputs.Count];
        for (var i = 0; i < Outputs.Length; i++)
        {
            Outputs[i] = Add(outputs[i]).Index;
        }
    }

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The steps whose values change with time.</summary>
    public IReadOnlyList<int> Timed => timed;

    /// <summary>The step of each expression that was asked for.</summary>
    public int[] Outputs { get; }

    public bool HasDeviates => steps.Exists(step => Deviates.Covers(step.Operation));

    public bool HasPeriodicTests => steps.Exists(step => step.Operation == Operation.PeriodicTest);

    /// <summary>The mean value of an expression that may not change with time.</summary>
    public static double ConstantValue(Expression expression, string role)
    {
        var program = new ExpressionProgram([expression]);
        return program.Timed.Count == 0
            ? new Evaluation(program, 0).Output(0)
            : throw new InputException(expression.Place, $"{role} cannot depend on the mission time; write a constant");
    }

    private Step Add(Expression root)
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
        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = known[expression.Arguments[i]];
            arguments[i] = argument.Index;
            isTimed |= argument.IsTimed;
        }

        if (isTimed)
        {
            timed.Add(steps.Count);
        }

        steps.Add(known[expression] = new Step(steps.Count, expression, arguments, isTimed));
    }

    /// <summary>An expression whose arguments are earlier steps.</summary>
    internal sealed record Step(int Index, Expression Expression, int[] Arguments, bool IsTimed)
    {
        public Operation Operation { get; } = Expression.Operation;
    }
}
