using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Solvers;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>One case, solved at the mission time.</summary>
/// <param name="Events">The probability of each of its events; equal weights if there is no data.</param>
/// <param name="Factor">The product of its factors.</param>
/// <param name="Solution">Null if there is no data.</param>
internal sealed record SolvedCase(double[] Events, double Factor, TreeSolution? Solution)
{
    /// <summary>Its modules with no constant folded, if cut sets or importance are wanted.</summary>
    public IReadOnlyList<Module>? Modules { get; init; }

    /// <summary>The diagram of those modules, if it fits.</summary>
    public DecisionDiagram? Diagram { get; init; }
}
