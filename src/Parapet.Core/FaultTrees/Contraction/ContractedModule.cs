using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Contraction;

/// <summary>A module that is evaluated by contracting its network.</summary>
internal sealed class ContractedModule(Module module, ContractionPlan plan) : IModuleEvaluator
{
    public int[] Sources => module.Sources;

    public double Cost => plan.Cost;

    public double RelativeError => plan.RelativeError;

    public double Probability(StateChances[] variables, Budget budget) =>
        Sum(variables, ifAbsent: 0, ifOccurs: 1, budget);

    public StateChances Chances(StateChances[] variables, Budget budget)
    {
        // 1 minus a probability keeps its digits only if that is the smaller of the two.
        var occurs = Probability(variables, budget);
        return new StateChances(occurs <= 0.5 ? 1 - occurs : Sum(variables, ifAbsent: 1, ifOccurs: 0, budget), occurs);
    }

    // The sum is linear in the two chances of a variable, so its derivative by one is its value given that state.
    public ConditionalMeans Condition(StateChances[] variables, double ifAbsent, double ifOccurs, Budget budget)
    {
        var (sum, slopes) = plan.Run(new ModuleWeights(variables, ifAbsent, ifOccurs), withSlopes: true, budget);
        var means = ConditionalMeans.Unaffected(sum, variables.Length);
        for (var leaf = 0; leaf < plan.Factors.Count; leaf++)
        {
            if (plan.Factors[leaf] is VariableWeights { Variable: var variable })
            {
                means.IfAbsent[variable] = slopes[2 * leaf];
                means.IfOccurs[variable] = slopes[(2 * leaf) + 1];
            }
        }

        return means;
    }

    private double Sum(StateChances[] variables, double ifAbsent, double ifOccurs, Budget budget) =>
        plan.Run(new ModuleWeights(variables, ifAbsent, ifOccurs), withSlopes: false, budget).Sum;
}
