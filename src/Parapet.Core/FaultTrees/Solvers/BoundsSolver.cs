using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Bounding;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>Bounds a tree's probability by pruned diagrams, as tightly as the budget allows.</summary>
internal sealed class BoundsSolver : ITreeSolver
{
    public TreeSolution Solve(TreeProblem problem, Budget budget)
    {
        var bounds = ProbabilityBounds.Find(problem.Modules, problem.Events, budget);
        return bounds is { Lower: 0, Upper: 1 }
            ? throw new LimitException("no bounds were found within the limits")
            : new TreeSolution(bounds);
    }
}
