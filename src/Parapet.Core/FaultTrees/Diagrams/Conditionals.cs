using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// The top's probability given that each event occurs, and given that it does not, in one pass over the diagram.
/// P − p·Birnbaum would do, but it cancels just where an event is essential. Here only products of probabilities are
/// added. A source is an event or a module; the modules follow the events.
/// </summary>
internal sealed class Conditionals
{
    // By source: the chance of each of its states, and of each state of its parent module given one of its own.
    private readonly StateChances[] chances;
    private readonly StateChances[] parentIfAbsent;
    private readonly StateChances[] parentIfOccurs;

    public Conditionals(IReadOnlyList<ModuleDiagram> modules, double[] events)
    {
        var count = events.Length + modules.Count;
        chances = new StateChances[count];
        parentIfAbsent = new StateChances[count];
        parentIfOccurs = new StateChances[count];
        for (var e = 0; e < events.Length; e++)
        {
            chances[e] = new StateChances(1 - events[e], events[e]);
        }

        for (var m = 0; m < modules.Count; m++)
        {
            var values = Evaluate(modules[m]);
            chances[events.Length + m] = ChancesOf(modules[m].Root, values);
            Condition(modules[m], values);
        }

        IfAbsent = new double[count];
        IfOccurs = new double[count];
        Array.Fill(IfAbsent, chances[^1].Occurs);
        Array.Fill(IfOccurs, chances[^1].Occurs);
        IfAbsent[^1] = 0;
        IfOccurs[^1] = 1;
        for (var m = modules.Count - 1; m >= 0; m--)
        {
            var parent = events.Length + m;
            foreach (var source in modules[m].Sources)
            {
                IfAbsent[source] = parentIfAbsent[source].Weigh(IfAbsent[parent], IfOccurs[parent]);
                IfOccurs[source] = parentIfOccurs[source].Weigh(IfAbsent[parent], IfOccurs[parent]);
            }
        }
    }

    /// <summary>By source.</summary>
    public double[] IfAbsent { get; }

    public double[] IfOccurs { get; }

    public double ProbabilityOf(int source) => chances[source].Occurs;

    private static StateChances ChancesOf(Edge edge, double[] values) => new(values[(!edge).Index], values[edge.Index]);

    // The probability of each edge's function, from the leaves up.
    private double[] Evaluate(ModuleDiagram module)
    {
        var values = new double[2 * module.Nodes.Length];
        values[Edge.True.Index] = 1;
        for (var index = Edge.To(1).Index; index < values.Length; index++)
        {
            var edge = Edge.AtIndex(index);
            var (level, low, high) = module.Nodes[edge.Node];
            var variable = chances[module.Sources[level]];
            values[index] = variable.Weigh(values[low.Under(edge).Index], values[high.Under(edge).Index]);
        }

        return values;
    }

    // Sends the chance of reaching each edge down from the root.
    private void Condition(ModuleDiagram module, double[] values)
    {
        var (nodes, root, sources, _) = module;
        var reach = new double[values.Length];

        // A path that jumps over a level counts the same whatever that level's variable does.
        var jumpsToAbsent = new RangeSums(sources.Length);
        var jumpsToOccurs = new RangeSums(sources.Length);
        Follow(root, fromLevel: 0, flow: 1);
        for (var index = values.Length - 1; index > Edge.True.Index; index--)
        {
            if (reach[index] == 0)
            {
                continue;
            }

            var edge = Edge.AtIndex(index);
            var node = nodes[edge.Node];
            var source = sources[node.Variable];
            var low = node.Low.Under(edge);
            var high = node.High.Under(edge);
            parentIfAbsent[source] = parentIfAbsent[source].Plus(reach[index], ChancesOf(low, values));
            parentIfOccurs[source] = parentIfOccurs[source].Plus(reach[index], ChancesOf(high, values));
            Follow(low, node.Variable + 1, reach[index] * chances[source].Absent);
            Follow(high, node.Variable + 1, reach[index] * chances[source].Occurs);
        }

        var absent = jumpsToAbsent.Totals();
        var occurs = jumpsToOccurs.Totals();
        for (var level = 0; level < sources.Length; level++)
        {
            var jumped = new StateChances(absent[level], occurs[level]);
            parentIfAbsent[sources[level]] = parentIfAbsent[sources[level]].Plus(1, jumped);
            parentIfOccurs[sources[level]] = parentIfOccurs[sources[level]].Plus(1, jumped);
        }

        void Follow(Edge edge, int fromLevel, double flow)
        {
            reach[edge.Index] += flow;
            var lastJumped = Math.Min(nodes[edge.Node].Variable, sources.Length) - 1;
            jumpsToAbsent.Add(fromLevel, lastJumped, flow * values[(!edge).Index]);
            jumpsToOccurs.Add(fromLevel, lastJumped, flow * values[edge.Index]);
        }
    }
}
