using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// Families of sets as zero-suppressed decision diagrams (Minato). Only the edge to <see cref="Base"/> is odd.
/// </summary>
internal sealed unsafe class Zbdd(Budget budget, int capacity) : NodeTable(budget, capacity)
{
    /// <summary>The family with no sets.</summary>
    public const int Empty = 0;

    /// <summary>The family whose only set is the empty one.</summary>
    public const int Base = 1;

    private const int StepsBetweenChecks = 1 << 16;

    private int steps;

    /// <summary>
    /// The sets of <paramref name="low"/>, and those of <paramref name="high"/> with this level's variable added.
    /// </summary>
    public int Decide(int level, int low, int high)
    {
        if ((++steps & (StepsBetweenChecks - 1)) == 0)
        {
            Budget.Check();
        }

        return high == Empty ? low : Intern(level, low, high);
    }

    /// <summary>The sets of f that are not in g.</summary>
    public int Difference(int f, int g)
    {
        var a = Nodes[f >> 1];
        g = SkipAbove(a.Variable, g);
        if (f == g || f == Empty || g == Empty)
        {
            return f == g ? Empty : f;
        }

        var known = Cached(f, g);
        if (known->First == f && known->Second == g)
        {
            return known->Result;
        }

        var b = Nodes[g >> 1];
        var result =
            a.Variable < b.Variable
                ? Rebuild(f, a, Difference(a.Low, g), a.High)
                : Rebuild(f, a, Difference(a.Low, b.Low), Difference(a.High, b.High));
        *Cached(f, g) = new CacheEntry(f, g, result);
        return result;
    }

    /// <summary>The sets of f that contain no set of g.</summary>
    public int Without(int f, int g)
    {
        var a = Nodes[f >> 1];
        g = SkipAbove(a.Variable, g);
        if (f == g || f == Empty || g <= Base)
        {
            return g == Empty ? f : Empty;
        }

        // The complement keeps these entries apart from those of a difference.
        var known = Cached(f, ~g);
        if (known->First == f && known->Second == ~g)
        {
            return known->Result;
        }

        var b = Nodes[g >> 1];
        var result =
            a.Variable < b.Variable
                ? Rebuild(f, a, Without(a.Low, g), Without(a.High, g))
                : Rebuild(f, a, Without(a.Low, b.Low), Without(Without(a.High, b.High), b.Low));
        *Cached(f, ~g) = new CacheEntry(f, ~g, result);
        return result;
    }

    // A set with a variable above this level can neither equal nor lie within a set that starts here.
    private int SkipAbove(int level, int family)
    {
        while (Nodes[family >> 1].Variable < level)
        {
            family = Nodes[family >> 1].Low;
        }

        return family;
    }

    private int Rebuild(int edge, Node node, int low, int high) =>
        low == node.Low && high == node.High ? edge : Decide(node.Variable, low, high);
}
