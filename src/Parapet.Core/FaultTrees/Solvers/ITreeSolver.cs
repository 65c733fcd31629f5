using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>
/// A way to find the probability of a top event. Every solver gives bounds that hold the true value, stops when it is
/// cancelled, and gives all of its memory back to the budget.
/// </summary>
internal interface ITreeSolver
{
    /// <exception cref="Findings.LimitException">The solver has nothing to say within the budget.</exception>
    TreeSolution Solve(TreeProblem problem, Budget budget);
}

/// <summary>A preprocessed tree with its data.</summary>
/// <param name="Modules">Each after those that it uses; the top is last.</param>
/// <param name="Events">The probability of each event.</param>
/// <param name="WantsEffects">Whether the effect of each event on the top is wanted too.</param>
/// <param name="WantsDiagram">
/// Whether a diagram is worth more than the probability alone, as it is for cut sets.
/// </param>
internal sealed record TreeProblem(
    IReadOnlyList<Module> Modules,
    double[] Events,
    bool WantsEffects = false,
    bool WantsDiagram = false
);

/// <summary>What one event does to the top. The measures of importance follow from this.</summary>
/// <param name="IfOccurs">P(top | event).</param>
/// <param name="IfAbsent">P(top | no event).</param>
/// <param name="Birnbaum">Their difference, found so that it keeps its digits.</param>
internal sealed record EventEffect(double IfOccurs, double IfAbsent, double Birnbaum);

/// <summary>What a solver found.</summary>
/// <param name="Bounds">They hold the true probability.</param>
internal sealed record TreeSolution(Bounds Bounds)
{
    /// <summary>Null unless it is exact but for rounding.</summary>
    public double? Probability { get; init; }

    /// <summary>By event; null if they were not wanted, or the solver cannot find them.</summary>
    public IReadOnlyList<EventEffect>? Effects { get; init; }

    /// <summary>If the solver built one. Cut sets, curves and samples are cheap with it.</summary>
    public DecisionDiagram? Diagram { get; init; }

    /// <summary>If the solver contracted it.</summary>
    public ContractedTree? Contracted { get; init; }

    /// <summary>The limit that the exact methods reached, if there are bounds only.</summary>
    public string? WhyNotExact { get; init; }
}
