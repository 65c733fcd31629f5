using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>Solves a tree exactly on its binary decision diagrams.</summary>
internal sealed class DiagramSolver : ITreeSolver
{
    public TreeSolution Solve(TreeProblem problem, Budget budget) =>
        Evaluate(DecisionDiagram.Compile(problem.Events.Length, problem.Modules, budget), problem, budget);

    public static TreeSolution Evaluate(DecisionDiagram diagram, TreeProblem problem, Budget budget)
    {
        var probability = diagram.Probability(problem.Events);
        return new TreeSolution(Bounds.AllowingForRounding(probability, probability))
        {
            Probability = probability,
            Effects = problem.WantsEffects ? FindEffects(diagram, problem.Events, budget) : null,
            Diagram = diagram,
        };
    }

    private static EventEffect[] FindEffects(DecisionDiagram diagram, double[] events, Budget budget)
    {
        var birnbaum = new double[events.Length];
        diagram.Birnbaum(events, birnbaum);
        var given = diagram.Evaluate(events, budget).ConditionTop();
        var effects = new EventEffect[events.Length];
        for (var index = 0; index < effects.Length; index++)
        {
            effects[index] = new EventEffect(given.IfOccurs[index], given.IfAbsent[index], birnbaum[index]);
        }

        return effects;
    }
}
