using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Builds one circuit's diagram under one order of its variables. It can stop after some work, and go on later.
/// </summary>
internal sealed class Construction : IDisposable
{
    private const int SmallestCollected = 1 << 16;
    private const int SmallestReordered = 1 << 12;

    // A swap reads nodes that lie together, so it handles this many in the time of one step of an AND.
    private const int SwappedPerStep = 4;

    private readonly Schedule schedule;
    private readonly Budget budget;
    private readonly Edge[] values;
    private Bdd bdd;
    private int next;
    private long earlierWork;
    private long reorderAt = SmallestReordered;

    /// <param name="circuit">The function.</param>
    /// <param name="order">Its variables, from the top of the diagram down.</param>
    /// <param name="budget">What the tables are charged to.</param>
    public Construction(Circuit circuit, int[] order, Budget budget)
    {
        Order = order;
        schedule = new Schedule(circuit, order);
        this.budget = budget;
        values = new Edge[schedule.Count];
        next = circuit.FirstGate;
        bdd = new Bdd(budget, 2 * schedule.Count);
        for (var level = 0; level < order.Length; level++)
        {
            values[Circuit.Variable(order[level]).Node] = bdd.Variable(level);
        }
    }

    public int[] Order { get; private set; }

    /// <summary>Whether it sifts its variables each time that the diagram has doubled.</summary>
    public bool Reorders { get; init; }

    /// <summary>Steps so far. Unlike time, it is the same on every run.</summary>
    public long Work => earlierWork + bdd.Work;

    /// <summary>The share of the schedule that is done.</summary>
    public double Progress => (double)next / schedule.Count;

    /// <summary>Works until it is finished, its total work reaches the limit, or it is told to stop.</summary>
    public bool Advance(long workLimit, CancellationToken stop = default)
    {
        while (next < schedule.Count && Work < workLimit && !stop.IsCancellationRequested)
        {
            if (Reorders && bdd.Count > reorderAt)
            {
                Reorder(workLimit);
            }
            else if (bdd.Count > SmallestCollected && bdd.Count > bdd.Capacity / 4 * 3)
            {
                Collect();
            }

            // Under reordering, an operation that runs away is cut short, so that the order can be mended before it
            // goes on.
            bdd.Limit(Math.Min(workLimit - earlierWork, Reorders ? bdd.Work + (4 * reorderAt) : long.MaxValue), stop);
            var result = bdd.And(Value(schedule.First(next)), Value(schedule.Second(next)));
            if (result != Edge.Unfinished)
            {
                values[next++] = result;
            }
        }

        return next == schedule.Count;
    }

    /// <summary>The finished diagram. The construction cannot be used afterwards.</summary>
    public ModuleDiagram Extract(Module module)
    {
        var root = Value(schedule.Root);
        var nodes = bdd.Extract(ref root);
        return new ModuleDiagram(
            nodes,
            root,
            Numbers.Map(Order, variable => module.Sources[variable]),
            module.IsCoherent()
        );
    }

    public void Dispose() => bdd.Dispose();

    private Edge Value(Literal literal) => values[literal.Node].ComplementedIf(literal.IsNegated);

    private void Collect()
    {
        for (var step = 0; step < next; step++)
        {
            values[step] = schedule.LastUse(step) < next ? Edge.False : values[step];
        }

        bdd.Collect(values.AsSpan(0, next));
    }

    private void Reorder(long workLimit)
    {
        Collect();
        using var sifting = new Sifting(Order.Length, budget);
        sifting.CopyFrom(bdd, values.AsSpan(0, next));
        bdd.Dispose();
        sifting.Run(SwappedPerStep * (workLimit - Work));
        earlierWork = Work + (sifting.Work / SwappedPerStep);
        bdd = new Bdd(budget, 2 * sifting.Size);
        sifting.CopyTo(bdd, values.AsSpan(0, next));
        Order = Numbers.Map(sifting.Order, level => Order[level]);
        reorderAt = Math.Max(reorderAt * 3 / 2, 3L * sifting.Size);
    }
}
