using Parapet.Core.Execution;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>Reduced ordered binary decision diagrams with complement edges. A low edge is never complemented.</summary>
internal sealed unsafe class Bdd(Budget budget, int capacity) : NodeTable(budget, capacity)
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>
    /// The result of an operation that ran past its <see cref="Limit"/>. Asking again goes on from what is cached.
    /// </summary>
    public const int Unfinished = -1;

    private const int StepsBetweenChecks = 1 << 12;

    private long workLimit = long.MaxValue;
    private CancellationToken stop;

    /// <summary>The steps of all operations so far. Unlike time, it is the same on every run.</summary>
    public long Work { get; private set; }

    /// <summary>Makes operations give up once the total work has reached a limit, or they are told to.</summary>
    public void Limit(long work, CancellationToken stopped = default) => (workLimit, stop) = (work, stopped);

    public int Decide(int level, int low, int high) =>
        low == high ? low : Intern(level, low & ~1, high ^ (low & 1)) | (low & 1);

    public int Or(int f, int g) => And(f ^ 1, g ^ 1) is var neither and not Unfinished ? neither ^ 1 : Unfinished;

    public int And(int f, int g)
    {
        if (f > g)
        {
            (f, g) = (g, f);
        }

        if (f <= True)
        {
            return f == True ? g : False;
        }

        if ((f ^ g) <= 1)
        {
            return f == g ? f : False;
        }

        var known = Cached(f, g);
        var (a, b) = (Nodes[f >> 1], Nodes[g >> 1]);
        if (known->First == f && known->Second == g)
        {
            return known->Result;
        }

        if (++Work > workLimit || ((Work & (StepsBetweenChecks - 1)) == 0 && IsStopped()))
        {
            return Unfinished;
        }

        var level = Math.Min(a.Variable, b.Variable);
        var (f0, f1) = a.Variable == level ? (a.Low ^ (f & 1), a.High ^ (f & 1)) : (f, f);
        var (g0, g1) = b.Variable == level ? (b.Low ^ (g & 1), b.High ^ (g & 1)) : (g, g);
        if (f1 > True && g1 > True)
        {
            // These loads overlap the work on the low branch.
            Prefetch(Cached(Math.Min(f1, g1), Math.Max(f1, g1)));
            Prefetch(Nodes + (f1 >> 1));
            Prefetch(Nodes + (g1 >> 1));
        }

        int low,
            high;
        if ((low = And(f0, g0)) == Unfinished || (high = And(f1, g1)) == Unfinished)
        {
            return Unfinished;
        }

        // Often one operand implies the other, and the table need not be searched.
        var result =
            low == f0 && high == f1 ? f
            : low == g0 && high == g1 ? g
            : Decide(level, low, high);
        *Cached(f, g) = new CacheEntry(f, g, result);
        return result;
    }

    private bool IsStopped()
    {
        Budget.Check();
        return stop.IsCancellationRequested;
    }
}
