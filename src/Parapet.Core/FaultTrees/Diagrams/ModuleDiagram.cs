namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>The finished diagram of one module: a BDD of its function, or a ZBDD of its cut sets.</summary>
/// <param name="Nodes">The terminal, then each node after its children. A node's variable is its level.</param>
/// <param name="Root">The edge to the top node.</param>
/// <param name="Sources">
/// What stands at each level: an event's index, or the number of events plus the index of an earlier module.
/// </param>
/// <param name="IsCoherent">Whether no variable is negated in it.</param>
internal sealed record ModuleDiagram(DecisionNode[] Nodes, Edge Root, int[] Sources, bool IsCoherent);
