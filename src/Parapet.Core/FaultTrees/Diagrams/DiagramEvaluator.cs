using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Evaluates one module on its diagram, at one point. <see cref="Sweep{T, TLanes}"/> does many points.
/// </summary>
internal sealed class DiagramEvaluator(ModuleDiagram diagram) : IModuleEvaluator
{
    public ModuleDiagram Diagram => diagram;

    public int[] Sources => diagram.Sources;

    // Each level of a path rounds a complement, a product and a sum.
    public double RelativeError => Sources.Length * Math.ScaleB(1, -51);

    public double Probability(StateChances[] variables, Budget budget) => Chances(variables, budget).Occurs;

    public StateChances Chances(StateChances[] variables, Budget budget)
    {
        var means = MeansByEdge(variables, ifAbsent: 0, ifOccurs: 1);
        return new StateChances(means[(!diagram.Root).Index], means[diagram.Root.Index]);
    }

    // Sends the chance of reaching each edge down from the root.
    public ConditionalMeans Condition(StateChances[] variables, double ifAbsent, double ifOccurs, Budget budget)
    {
        var means = MeansByEdge(variables, ifAbsent, ifOccurs);
        var given = new ConditionalMeans(
            means[diagram.Root.Index],
            new double[Sources.Length],
            new double[Sources.Length]
        );
        var reach = new double[means.Length];

        // A path that jumps over a level counts the same whatever that level's variable does.
        var jumps = new RangeSums(Sources.Length);
        Follow(diagram.Root, fromLevel: 0, flow: 1);
        for (var index = means.Length - 1; index > Edge.True.Index; index--)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (reach[index] > 0)
            {
                var edge = Edge.AtIndex(index);
                var (level, low, high) = diagram.Nodes[edge.Node];
                given.IfAbsent[level] += reach[index] * means[low.Under(edge).Index];
                given.IfOccurs[level] += reach[index] * means[high.Under(edge).Index];
                Follow(low.Under(edge), level + 1, reach[index] * variables[level].Absent);
                Follow(high.Under(edge), level + 1, reach[index] * variables[level].Occurs);
            }
        }

        var jumped = jumps.Totals();
        for (var level = 0; level < jumped.Length; level++)
        {
            given.IfAbsent[level] += jumped[level];
            given.IfOccurs[level] += jumped[level];
        }

        return given;

        void Follow(Edge edge, int fromLevel, double flow)
        {
            reach[edge.Index] += flow;
            var lastJumped = Math.Min(diagram.Nodes[edge.Node].Variable, Sources.Length) - 1;
            jumps.Add(fromLevel, lastJumped, flow * means[edge.Index]);
        }
    }

    private double[] MeansByEdge(StateChances[] variables, double ifAbsent, double ifOccurs)
    {
        var means = new double[2 * diagram.Nodes.Length];
        means[Edge.False.Index] = ifAbsent;
        means[Edge.True.Index] = ifOccurs;
        for (var index = Edge.To(1).Index; index < means.Length; index++)
        {
            var edge = Edge.AtIndex(index);
            var (level, low, high) = diagram.Nodes[edge.Node];
            means[index] = variables[level].Weigh(means[low.Under(edge).Index], means[high.Under(edge).Index]);
        }

        return means;
    }
}
