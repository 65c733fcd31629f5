namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// The dates of one depth-first walk. A gate is a module if all that lies under it is visited only while the walk is
/// inside it (Dutuit and Rauzy's linear-time test).
/// </summary>
internal sealed class VisitDates
{
    private readonly Circuit circuit;
    private readonly int[] entered,
        left,
        last,
        earliestBelow,
        latestBelow;
    private int clock;

    public VisitDates(Circuit circuit)
    {
        this.circuit = circuit;
        var count = circuit.Count;
        (entered, left, last) = (new int[count], new int[count], new int[count]);
        (earliestBelow, latestBelow) = (new int[count], new int[count]);
        Visit(circuit.Root >> 1);
        for (var node = 0; node < count; node++)
        {
            earliestBelow[node] = int.MaxValue;
            foreach (var input in circuit.IsGate(node) ? circuit.Inputs(node) : [])
            {
                earliestBelow[node] = Math.Min(earliestBelow[node], Earliest(input >> 1));
                latestBelow[node] = Math.Max(latestBelow[node], Latest(input >> 1));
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
            foreach (var input in circuit.IsGate(node) ? circuit.Inputs(node) : [])
            {
                Visit(input >> 1);
            }

            left[node] = ++clock;
        }

        last[node] = ++clock;
    }
}
