using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// One module in a form that can be evaluated exactly. Its variables are in the order of its sources.
/// </summary>
internal interface IModuleEvaluator
{
    /// <inheritdoc cref="Module.Sources"/>
    int[] Sources { get; }

    /// <summary>A limit on the share of a result that rounding can add or take away.</summary>
    double RelativeError { get; }

    double Probability(StateChances[] variables, Budget budget);

    StateChances Chances(StateChances[] variables, Budget budget);

    /// <summary>The mean of a value that depends on the module's state, given each state of each variable.</summary>
    ConditionalMeans Condition(StateChances[] variables, double ifAbsent, double ifOccurs, Budget budget);
}

/// <summary>
/// The mean of a value, and by variable, its mean given that the variable is false and that it is true.
/// </summary>
internal sealed record ConditionalMeans(double Mean, double[] IfAbsent, double[] IfOccurs)
{
    public static ConditionalMeans Unaffected(double mean, int variables)
    {
        var means = new ConditionalMeans(mean, new double[variables], new double[variables]);
        means.IfAbsent.AsSpan().Fill(mean);
        means.IfOccurs.AsSpan().Fill(mean);
        return means;
    }
}
