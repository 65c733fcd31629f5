using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// The top's probability given that each event occurs, and given that it does not, in one pass over the diagram.
/// P − p·Birnbaum would do, but it cancels just where an event is essential. Here only products of probabilities are
/// added.
/// </summary>
internal sealed class Conditionals
{
    // By source (event or module): the chance of each state, then for each state of it, the chance of each state of its
    // parent module.
    private readonly double[] chances,
        parentGiven;

    public Conditionals(DecisionDiagram diagram, double[] events)
    {
        var count = events.Length + diagram.Modules.Count;
        (chances, parentGiven) = (new double[2 * count], new double[4 * count]);
        for (var e = 0; e < events.Length; e++)
        {
            (chances[2 * e], chances[(2 * e) + 1]) = (1 - events[e], events[e]);
        }

        for (var m = 0; m < diagram.Modules.Count; m++)
        {
            Solve(diagram.Modules[m], events.Length + m);
        }

        (IfAbsent, IfOccurs) = (new double[count], new double[count]);
        Array.Fill(IfAbsent, chances[^1]);
        Array.Fill(IfOccurs, chances[^1]);
        (IfAbsent[^1], IfOccurs[^1]) = (0, 1);
        for (var m = diagram.Modules.Count - 1; m >= 0; m--)
        {
            var (absent, occurs) = (IfAbsent[events.Length + m], IfOccurs[events.Length + m]);
            foreach (var source in diagram.Modules[m].Sources)
            {
                IfAbsent[source] = (parentGiven[4 * source] * absent) + (parentGiven[(4 * source) + 1] * occurs);
                IfOccurs[source] = (parentGiven[(4 * source) + 2] * absent) + (parentGiven[(4 * source) + 3] * occurs);
            }
        }
    }

    /// <summary>By event; the modules follow the events.</summary>
    public double[] IfAbsent { get; }

    public double[] IfOccurs { get; }

    /// <summary>The probability of an event or a module.</summary>
    public double ProbabilityOf(int source) => chances[(2 * source) + 1];

    private void Solve(ModuleDiagram module, int self)
    {
        var (nodes, root, sources, _) = module;
        var (values, reach) = (new double[2 * nodes.Length], new double[2 * nodes.Length]);
        values[Bdd.True] = reach[root] = 1;
        for (var edge = 2; edge < values.Length; edge++)
        {
            var (level, low, high) = nodes[edge >> 1];
            values[edge] =
                (chances[2 * sources[level]] * values[low ^ (edge & 1)])
                + (ProbabilityOf(sources[level]) * values[high ^ (edge & 1)]);
        }

        (chances[2 * self], chances[(2 * self) + 1]) = (values[root ^ 1], values[root]);

        // A path that jumps over a level counts the same whatever that level's variable does.
        RangeSums[] jumps = [new(sources.Length), new(sources.Length)];
        Jump(0, root, 1);
        for (var edge = values.Length - 1; edge >= 2; edge--)
        {
            var (level, low, high) = nodes[edge >> 1];
            for (var state = 0; state < 2 && reach[edge] > 0; state++)
            {
                var (child, flow) = (
                    (state == 0 ? low : high) ^ (edge & 1),
                    reach[edge] * chances[(2 * sources[level]) + state]
                );
                parentGiven[(4 * sources[level]) + (2 * state)] += reach[edge] * values[child ^ 1];
                parentGiven[(4 * sources[level]) + (2 * state) + 1] += reach[edge] * values[child];
                reach[child] += flow;
                Jump(level + 1, child, flow);
            }
        }

        for (var outcome = 0; outcome < 2; outcome++)
        {
            foreach (var (level, sum) in jumps[outcome].Totals().Index())
            {
                parentGiven[(4 * sources[level]) + outcome] += sum;
                parentGiven[(4 * sources[level]) + 2 + outcome] += sum;
            }
        }

        void Jump(int from, int edge, double flow)
        {
            var to = Math.Min(nodes[edge >> 1].Variable, sources.Length) - 1;
            jumps[0].Add(from, to, flow * values[edge ^ 1]);
            jumps[1].Add(from, to, flow * values[edge]);
        }
    }
}
