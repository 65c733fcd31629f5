namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>Reduced ordered binary decision diagrams with complement edges. A low edge is never complemented.</summary>
internal sealed unsafe class Bdd(Budget budget, int capacity) : NodeTable(budget, capacity)
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>The result of an operation that ran past <see cref="WorkLimit"/>. Asking again goes on from what is cached.</summary>
    public const int Unfinished = -1;

    private const int StepsBetweenChecks = 1 << 16;

    /// <summary>The steps of all operations so far. Unlike time, it is the same on every run.</summary>
    public long Work { get; private set; }

    public long WorkLimit { get; set; } = long.MaxValue;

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

        if (++Work > WorkLimit)
        {
            return Unfinished;
        }

        if ((Work & (StepsBetweenChecks - 1)) == 0)
        {
            Budget.Check();
        }

        var level = Math.Min(a.Variable, b.Variable);
        var (f0, f1) = a.Variable == level ? (a.Low ^ (f & 1), a.High ^ (f & 1)) : (f, f);
        var (g0, g1) = b.Variable == level ? (b.Low ^ (g & 1), b.High ^ (g & 1)) : (g, g);
        int low, high;
        if ((low = And(f0, g0)) == Unfinished || (high = And(f1, g1)) == Unfinished)
        {
            return Unfinished;
        }

        var result = Decide(level, low, high);
        *Cached(f, g) = new CacheEntry(f, g, result);
        return result;
    }
}
