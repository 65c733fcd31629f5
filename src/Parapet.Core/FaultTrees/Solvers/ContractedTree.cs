using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>
/// A tree of which some modules are contracted. It can be evaluated again, at a price, for other data.
/// </summary>
internal sealed class ContractedTree(IReadOnlyList<IModuleEvaluator> modules)
{
    /// <summary>
    /// The top is a sum of products that each hold one chance of each module, so their errors add up.
    /// </summary>
    public double RelativeError => modules.Sum(module => module.RelativeError);

    /// <summary>The predicted time on one core.</summary>
    public double SecondsPerPoint => modules.OfType<ContractedModule>().Sum(module => module.Cost) / StepCost.PerSecond;

    /// <summary>For a batch, as in <see cref="DecisionDiagram.Probabilities"/>.</summary>
    public void Probabilities(ReadOnlySpan<double> events, Span<double> top, AnalysisContext context)
    {
        var point = new double[events.Length / top.Length];
        for (var k = 0; k < top.Length; k++)
        {
            for (var e = 0; e < point.Length; e++)
            {
                point[e] = events[(e * top.Length) + k];
            }

            top[k] = new ModularEvaluation(modules, point, context.NewBudget()).TopProbability();
        }
    }
}
