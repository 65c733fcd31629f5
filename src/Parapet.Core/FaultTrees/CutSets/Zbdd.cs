using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// Families of sets as zero-suppressed decision diagrams (Minato). Only the edge to <see cref="Base"/> is
/// complemented.
/// </summary>
internal sealed unsafe class Zbdd(Budget budget, int capacity) : NodeTable(budget, capacity)
{
    /// <summary>The family with no sets.</summary>
    public static Edge Empty => Edge.False;

    /// <summary>The family whose only set is the empty one.</summary>
    public static Edge Base => Edge.True;

    private const int StepsBetweenChecks = 1 << 16;

    private int steps;

    /// <summary>
    /// The sets of <paramref name="low"/>, and those of <paramref name="high"/> with this level's variable added.
    /// </summary>
    public Edge Decide(int level, Edge low, Edge high)
    {
        if ((++steps & (StepsBetweenChecks - 1)) == 0)
        {
            Budget.Check();
        }

        return high == Empty ? low : Intern(level, low, high);
    }

    /// <summary>The sets of f that are not in g.</summary>
    public Edge Difference(Edge f, Edge g)
    {
        var a = Nodes[f.Node];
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

        var b = Nodes[g.Node];
        var result =
            a.Variable < b.Variable
                ? Rebuild(f, a, Difference(a.Low, g), a.High)
                : Rebuild(f, a, Difference(a.Low, b.Low), Difference(a.High, b.High));
        *Cached(f, g) = new CacheEntry(f, g, result);
        return result;
    }

    /// <summary>The sets of f that contain no set of g.</summary>
    public Edge Without(Edge f, Edge g)
    {
        var a = Nodes[f.Node];
        g = SkipAbove(a.Variable, g);
        if (f == g || f == Empty || g.IsConstant)
        {
            return g == Empty ? f : Empty;
        }

        // No edge has a negative index, so this key keeps these entries apart from those of a difference.
        var key = Edge.AtIndex(~g.Index);
        var known = Cached(f, key);
        if (known->First == f && known->Second == key)
        {
            return known->Result;
        }

        var b = Nodes[g.Node];
        var result =
            a.Variable < b.Variable
                ? Rebuild(f, a, Without(a.Low, g), Without(a.High, g))
                : Rebuild(f, a, Without(a.Low, b.Low), Without(Without(a.High, b.High), b.Low));
        *Cached(f, key) = new CacheEntry(f, key, result);
        return result;
    }

    // A set with a variable above this level can neither equal nor lie within a set that starts here.
    private Edge SkipAbove(int level, Edge family)
    {
        while (Nodes[family.Node].Variable < level)
        {
            family = Nodes[family.Node].Low;
        }

        return family;
    }

    private Edge Rebuild(Edge edge, DecisionNode node, Edge low, Edge high) =>
        low == node.Low && high == node.High ? edge : Decide(node.Variable, low, high);
}
