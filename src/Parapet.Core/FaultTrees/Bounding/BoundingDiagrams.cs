using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// Builds two diagrams for a circuit, one that implies it and one that it implies, and bounds its probability by
/// theirs.
/// </summary>
internal sealed class BoundingDiagrams : IDisposable
{
    private const int SmallestCollected = 1 << 16;

    private readonly Schedule schedule;
    private readonly Bounds[] levels;
    private readonly Bdd bdd;
    private readonly PrunedConjunction conjunction;

    // By literal of the schedule: a diagram that implies it. The complement of that for the opposite literal is implied
    // by it.
    private readonly Edge[] below;

    private BoundingDiagrams(Circuit circuit, int[] order, Bounds[] variables, Budget budget)
    {
        schedule = new Schedule(circuit, order);
        levels = Array.ConvertAll(order, variable => variables[variable]);
        below = new Edge[2 * schedule.Count];
        bdd = new Bdd(budget, 2 * schedule.Count);
        conjunction = new PrunedConjunction(bdd, Array.ConvertAll(levels, level => level.Upper), budget);
        below[Literal.True.Index] = Edge.True;
        for (var level = 0; level < order.Length; level++)
        {
            var literal = Circuit.Variable(order[level]);
            SetBounds(literal, bdd.Variable(level), bdd.Variable(level));
        }
    }

    /// <param name="circuit">The function.</param>
    /// <param name="order">Its variables, from the top of the diagram down.</param>
    /// <param name="variables">Bounds on each variable's probability.</param>
    /// <param name="threshold">The largest error that one pruned branch may add at the top.</param>
    /// <param name="budget">What the work is charged to.</param>
    public static Bounds Bound(Circuit circuit, int[] order, Bounds[] variables, double threshold, Budget budget)
    {
        using var diagrams = new BoundingDiagrams(circuit, order, variables, budget);
        var sensitivity = ErrorSensitivity.Of(
            diagrams.schedule,
            Array.ConvertAll(variables, variable => variable.Upper)
        );
        for (var step = circuit.FirstGate; step < diagrams.schedule.Count; step++)
        {
            budget.Check();
            diagrams.Take(step, threshold / sensitivity[step]);
        }

        var root = diagrams.schedule.Root;
        return new Bounds(
            diagrams.Extreme(diagrams.Lower(root), Math.Min),
            diagrams.Extreme(diagrams.Upper(root), Math.Max)
        );
    }

    public void Dispose() => bdd.Dispose();

    private void Take(int step, double threshold)
    {
        if (bdd.Count > SmallestCollected && bdd.Count > bdd.Capacity / 4 * 3)
        {
            for (var earlier = 0; earlier < step; earlier++)
            {
                if (schedule.LastUse(earlier) < step)
                {
                    SetBounds(Literal.Of(earlier), Edge.False, Edge.True);
                }
            }

            bdd.Collect(below.AsSpan(0, 2 * step));
            conjunction.Forget();
        }

        var first = schedule.First(step);
        var second = schedule.Second(step);
        var pruned = conjunction.Pruned;
        var lower = conjunction.And(Lower(first), Lower(second), threshold, fromAbove: false);
        var isExact = pruned == conjunction.Pruned && Lower(first) == Upper(first) && Lower(second) == Upper(second);
        var upper = isExact ? lower : conjunction.And(Upper(first), Upper(second), threshold, fromAbove: true);
        SetBounds(Literal.Of(step), lower, upper);
    }

    private Edge Lower(Literal literal) => below[literal.Index];

    private Edge Upper(Literal literal) => !Lower(!literal);

    private void SetBounds(Literal literal, Edge lower, Edge upper)
    {
        below[literal.Index] = lower;
        below[(!literal).Index] = !upper;
    }

    // Each node takes whichever end of its variable's range is the worse for it, which can only widen the bound.
    private double Extreme(Edge root, Func<double, double, double> worse)
    {
        var values = new double[2 * bdd.Count];
        values[Edge.True.Index] = 1;
        for (var index = Edge.To(1).Index; index < values.Length; index++)
        {
            var edge = Edge.AtIndex(index);
            var (level, low, high) = bdd[edge.Node];
            var absent = values[low.Under(edge).Index];
            var occurs = values[high.Under(edge).Index];
            var (least, most) = levels[level];
            values[index] = worse((least * occurs) + ((1 - least) * absent), (most * occurs) + ((1 - most) * absent));
        }

        return values[root.Index];
    }
}
