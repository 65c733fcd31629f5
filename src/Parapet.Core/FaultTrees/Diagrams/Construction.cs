using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>Builds one circuit's diagram under one order of its variables. It can stop after some work, and go on later.</summary>
internal sealed class Construction : IDisposable
{
    private const int SmallestCollected = 1 << 16;

    private readonly Schedule schedule;
    private readonly Bdd bdd;
    private readonly int[] values;
    private int next;

    /// <param name="circuit">The function.</param>
    /// <param name="order">Its variables, from the top of the diagram down.</param>
    /// <param name="budget">What the tables are charged to.</param>
    public Construction(Circuit circuit, int[] order, Budget budget)
    {
        (Order, schedule) = (order, new Schedule(circuit, order));
        (values, next) = (new int[schedule.Count], circuit.FirstGate);
        bdd = new Bdd(budget, 2 * schedule.Count);
        for (var level = 0; level < order.Length; level++)
        {
            values[order[level] + 1] = bdd.Decide(level, Bdd.False, Bdd.True);
        }
    }

    public int[] Order { get; }

    public long Work => bdd.Work;

    public int Nodes => bdd.Count;

    /// <summary>The share of the steps that is done.</summary>
    public double Progress => (double)next / schedule.Count;

    public bool IsFinished => next == schedule.Count;

    /// <summary>Works until it is finished, or its total work reaches the limit.</summary>
    public bool Advance(long workLimit)
    {
        bdd.WorkLimit = workLimit;
        for (; next < schedule.Count; next++)
        {
            if (bdd.Count > SmallestCollected && bdd.Count > bdd.Capacity / 4 * 3)
            {
                Collect();
            }

            var (first, second) = schedule.Operands(next);
            var result = bdd.And(Value(first), Value(second));
            if (result == Bdd.Unfinished)
            {
                return false;
            }

            values[next] = result;
        }

        return true;
    }

    /// <summary>The finished diagram. The construction cannot be used afterwards.</summary>
    public (Node[] Nodes, int Root) Extract()
    {
        var root = Value(schedule.Root);
        return (bdd.Extract(ref root), root);
    }

    public void Dispose() => bdd.Dispose();

    private int Value(int literal) => values[literal >> 1] ^ (literal & 1);

    private void Collect()
    {
        for (var step = 0; step < next; step++)
        {
            values[step] = schedule.LastUse(step) < next ? Bdd.False : values[step];
        }

        bdd.Collect(values.AsSpan(0, next));
    }
}
