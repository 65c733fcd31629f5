using System.Runtime.CompilerServices;
using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Reduced ordered binary decision diagrams with complement edges. A low edge is never complemented. An operation that
/// runs past its <see cref="Limit"/> gives <see cref="Edge.Unfinished"/>; asking again goes on from what is cached.
/// </summary>
internal sealed unsafe class Bdd(Budget budget, int capacity) : NodeTable(budget, capacity)
{
    private const int StepsBetweenChecks = 1 << 12;

    private long workLimit = long.MaxValue;
    private CancellationToken stop;

    /// <summary>The steps of all operations so far. Unlike time, it is the same on every run.</summary>
    public long Work { get; private set; }

    /// <summary>Makes operations give up once the total work has reached a limit, or they are told to.</summary>
    public void Limit(long work, CancellationToken stopped = default)
    {
        workLimit = work;
        stop = stopped;
    }

    /// <summary>The function that is true when this level's variable is.</summary>
    public Edge Variable(int level) => Decide(level, Edge.False, Edge.True);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edge Decide(int level, Edge low, Edge high) =>
        low == high ? low : Intern(level, low.Regular, high.Under(low)).Under(low);

    public Edge Or(Edge f, Edge g)
    {
        var neither = And(!f, !g);
        return neither == Edge.Unfinished ? Edge.Unfinished : !neither;
    }

    // Most calls end here, so this part is inlined and costs no call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edge And(Edge f, Edge g)
    {
        if (f.Index > g.Index)
        {
            (f, g) = (g, f);
        }

        if (f.IsConstant || f.Node == g.Node)
        {
            return f == Edge.True || f == g ? g : Edge.False;
        }

        return AndOfNodes(f, g);
    }

    private Edge AndOfNodes(Edge f, Edge g)
    {
        var known = Cached(f, g);
        var a = Nodes[f.Node];
        var b = Nodes[g.Node];
        if (known->First == f && known->Second == g)
        {
            return known->Result;
        }

        if (++Work > workLimit || ((Work & (StepsBetweenChecks - 1)) == 0 && IsStopped()))
        {
            return Edge.Unfinished;
        }

        // The cofactors by the topmost variable. An operand that starts lower does not depend on it.
        var level = Math.Min(a.Variable, b.Variable);
        var f0 = a.Variable == level ? a.Low.Under(f) : f;
        var f1 = a.Variable == level ? a.High.Under(f) : f;
        var g0 = b.Variable == level ? b.Low.Under(g) : g;
        var g1 = b.Variable == level ? b.High.Under(g) : g;
        if (!f1.IsConstant && !g1.IsConstant)
        {
            // These loads overlap the work on the low branch.
            Prefetch(Cached(Edge.AtIndex(Math.Min(f1.Index, g1.Index)), Edge.AtIndex(Math.Max(f1.Index, g1.Index))));
            Prefetch(Nodes + f1.Node);
            Prefetch(Nodes + g1.Node);
        }

        var low = And(f0, g0);
        if (low == Edge.Unfinished)
        {
            return low;
        }

        var high = And(f1, g1);
        if (high == Edge.Unfinished)
        {
            return high;
        }

        // Often one operand implies the other, and the table need not be searched.
        Edge result;
        if (low == f0 && high == f1)
        {
            result = f;
        }
        else if (low == g0 && high == g1)
        {
            result = g;
        }
        else
        {
            result = Decide(level, low, high);
        }

        *Cached(f, g) = new CacheEntry(f, g, result);
        return result;
    }

    private bool IsStopped()
    {
        Budget.Check();
        return stop.IsCancellationRequested;
    }
}
