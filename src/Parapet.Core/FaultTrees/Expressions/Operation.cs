namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>What an expression computes. Arguments are in the order of the Open-PSA format.</summary>
internal enum Operation
{
    Constant,
    Parameter,
    MissionTime,

    Neg,
    Add,
    Sub,
    Mul,
    Div,
    Abs,
    Acos,
    Asin,
    Atan,
    Cos,
    Cosh,
    Exp,
    Log,
    Log10,
    Mod,
    Pow,
    Sin,
    Sinh,
    Tan,
    Tanh,
    Sqrt,
    Ceil,
    Floor,
    Min,
    Max,
    Mean,

    Not,
    And,
    Or,
    Eq,
    Df,
    Lt,
    Gt,
    Leq,
    Geq,
    Ite,

    /// <summary>Pairs of a condition and a value, then the default value.</summary>
    Switch,

    Exponential,
    Glm,
    Weibull,
    PeriodicTest,

    UniformDeviate,
    NormalDeviate,
    LognormalDeviate,
    GammaDeviate,
    BetaDeviate,

    /// <summary>The lowest bound, then pairs of a bin's upper bound and its weight.</summary>
    Histogram,

    /// <summary>The same, but each bin holds a value, which is drawn as often as the bin is wide.</summary>
    HistogramOfValues,
}
