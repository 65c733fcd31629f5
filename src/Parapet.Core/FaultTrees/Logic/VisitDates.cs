namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// The dates of one depth-first walk. A gate is a module if all that lies under it is visited only while the walk is
/// inside it (Dutuit and Rauzy's linear-time test).
/// </summary>
internal sealed class VisitDates
{
    private readonly Circuit circuit;
    private readonly int[] entered;
    private readonly int[] left;
    private readonly int[] last;
    private readonly int[] earliestBelow;
    private readonly int[] latestBelow;
    private int clock;

    public VisitDates(Circuit circuit)
    {
        this.circuit = circuit;
        var count = circuit.Count;
        entered = new int[count];
        left = new int[count];
        last = new int[count];
        earliestBelow = new int[count];
        latestBelow = new int[count];
        Visit(circuit.Root.Node);
        for (var node = 0; node < count; node++)
        {
            earliestBelow[node] = int.MaxValue;
            foreach (var input in circuit.Inputs(node))
            {
                earliestBelow[node] = Math.Min(earliestBelow[node], Earliest(input.Node));
                latestBelow[node] = Math.Max(latestBelow[node], Latest(input.Node));
            }
        }
    }

    /// <summary>True for variables too.</summary>
    public bool IsModule(int node) => entered[node] < earliestBelow[node] && latestBelow[node] < left[node];

    // The first and the last visit to a node or to anything under it.
    private int Earliest(int node) => Math.Min(entered[node], earliestBelow[node]);

    private int Latest(int node) => Math.Max(last[node], latestBelow[node]);

    private void Visit(int node)
    {
        if (entered[node] == 0)
        {
            entered[node] = ++clock;
            foreach (var input in circuit.Inputs(node))
            {
                Visit(input.Node);
            }

            left[node] = ++clock;
        }

        last[node] = ++clock;
    }
}
