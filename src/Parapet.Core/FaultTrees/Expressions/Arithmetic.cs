namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// The numerical, Boolean and conditional operations. True is 1 and false is 0. An undefined value stays NaN through
/// tests.
/// </summary>
internal static class Arithmetic
{
    public static double Apply(Operation operation, ReadOnlySpan<double> x) =>
        operation switch
        {
            Operation.Parameter => x[0],
            Operation.Neg => -x[0],
            Operation.Abs => Math.Abs(x[0]),
            Operation.Acos => Math.Acos(x[0]),
            Operation.Asin => Math.Asin(x[0]),
            Operation.Atan => Math.Atan(x[0]),
            Operation.Cos => Math.Cos(x[0]),
            Operation.Cosh => Math.Cosh(x[0]),
            Operation.Exp => Math.Exp(x[0]),
            Operation.Log => Math.Log(x[0]),
            Operation.Log10 => Math.Log10(x[0]),
            Operation.Sin => Math.Sin(x[0]),
            Operation.Sinh => Math.Sinh(x[0]),
            Operation.Tan => Math.Tan(x[0]),
            Operation.Tanh => Math.Tanh(x[0]),
            Operation.Sqrt => Math.Sqrt(x[0]),
            Operation.Ceil => Math.Ceiling(x[0]),
            Operation.Floor => Math.Floor(x[0]),
            Operation.Not => Combine(Operation.Eq, x[0], 0),
            Operation.And or Operation.Or when x.Length == 1 => Combine(Operation.Df, x[0], 0),
            Operation.Mean => Fold(Operation.Add, x) / x.Length,
            Operation.Ite or Operation.Switch => x[Chosen(x)],
            _ => Fold(operation, x),
        };

    /// <summary>
    /// Which argument of a conditional gives its value: the one that is chosen, or else an undefined condition.
    /// </summary>
    public static int Chosen(ReadOnlySpan<double> x)
    {
        var at = 0;
        while (at + 1 < x.Length && x[at] == 0)
        {
            at += 2;
        }

        return at + 1 == x.Length || double.IsNaN(x[at]) ? at : at + 1;
    }

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static double Fold(Operation operation, ReadOnlySpan<double> x)
    {
        var result = x[0];
        foreach (var next in x[1..])
        {
            result = Combine(operation, result, next);
        }

        return result;
    }

    private static double Combine(Operation operation, double a, double b) =>
        operation switch
        {
            _ when double.IsNaN(a) || double.IsNaN(b) => double.NaN,
            Operation.Add => a + b,
            Operation.Sub => a - b,
            Operation.Mul => a * b,
            Operation.Div => b == 0 ? double.NaN : a / b,
            Operation.Mod => a % b,
            Operation.Pow => Math.Pow(a, b),
            Operation.Min => Math.Min(a, b),
            Operation.Max => Math.Max(a, b),
            Operation.And => Truth(a != 0 && b != 0),
            Operation.Or => Truth(a != 0 || b != 0),
            Operation.Eq => Truth(a == b),
            Operation.Df => Truth(a != b),
            Operation.Lt => Truth(a < b),
            Operation.Gt => Truth(a > b),
            Operation.Leq => Truth(a <= b),
            Operation.Geq => Truth(a >= b),
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };
}
