using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>Solves a tree exactly by contracting each of its modules as a tensor network.</summary>
internal sealed class ContractionSolver : ITreeSolver
{
    public TreeSolution Solve(TreeProblem problem, Budget budget)
    {
        var evaluators = new List<IModuleEvaluator>();
        foreach (var module in problem.Modules)
        {
            budget.Check();
            evaluators.Add(
                module.Circuit.Root.IsConstant ? new DiagramEvaluator(OrderRace.Run(module, budget)) : Plan(module)
            );
        }

        return Evaluate(evaluators, problem, budget);

        ContractedModule Plan(Module module)
        {
            var plan = ContractionPlanner.For(module.Circuit, budget)?.Plan(problem.WantsEffects, budget)
                ?? throw new LimitException("the tree is too wide to contract within the limits");
            return new ContractedModule(module, plan);
        }
    }

    /// <summary>For modules of which some may have diagrams.</summary>
    public static TreeSolution Evaluate(IReadOnlyList<IModuleEvaluator> modules, TreeProblem problem, Budget budget)
    {
        var evaluation = new ModularEvaluation(modules, problem.Events, budget);
        var given = problem.WantsEffects ? evaluation.ConditionTop() : null;
        var probability = Math.Min(1, given?.Mean ?? evaluation.TopProbability());

        var tree = new ContractedTree(modules);
        var error = tree.RelativeError;
        return new TreeSolution(new Bounds(probability * (1 - error), Math.Min(1, probability * (1 + error))))
        {
            Probability = probability,
            Contracted = tree,
            Effects = given is null ? null : [.. problem.Events.Select((_, index) => EffectOf(index, given))],
        };
    }

    private static EventEffect EffectOf(int index, ConditionalMeans given)
    {
        // A difference that is no larger than the usual rounding of its terms has no digits, nor even a sign.
        const double noise = 1e-14;
        var birnbaum = given.IfOccurs[index] - given.IfAbsent[index];
        var isNoise = Math.Abs(birnbaum) < noise * given.IfOccurs[index];
        return new EventEffect(given.IfOccurs[index], given.IfAbsent[index], isNoise ? 0 : birnbaum);
    }
}
