using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// Builds two diagrams for a circuit, one that implies it and one that it implies, and bounds its probability by
/// theirs.
/// </summary>
internal sealed class Sandwich : IDisposable
{
    private const int SmallestCollected = 1 << 16;

    private readonly Schedule schedule;
    private readonly Bounds[] levels;
    private readonly Bdd bdd;
    private readonly PrunedConjunction conjunction;

    // By literal of the schedule: a diagram that implies it. The complement of that for the opposite literal is implied
    // by it.
    private readonly int[] below;

    private Sandwich(Circuit circuit, int[] order, Bounds[] variables, Budget budget)
    {
        (schedule, levels) = (new Schedule(circuit, order), Array.ConvertAll(order, variable => variables[variable]));
        (below, bdd) = (new int[2 * schedule.Count], new Bdd(budget, 2 * schedule.Count));
        conjunction = new PrunedConjunction(bdd, Array.ConvertAll(levels, level => level.Upper), budget);
        below[Circuit.True] = Bdd.True;
        for (var level = 0; level < order.Length; level++)
        {
            var literal = Circuit.Variable(order[level]);
            below[literal] = bdd.Decide(level, Bdd.False, Bdd.True);
            below[literal ^ 1] = below[literal] ^ 1;
        }
    }

    /// <param name="circuit">The function.</param>
    /// <param name="order">Its variables, from the top of the diagram down.</param>
    /// <param name="variables">Bounds on each variable's probability.</param>
    /// <param name="threshold">The largest error that one pruned branch may add at the top.</param>
    /// <param name="budget">What the work is charged to.</param>
    public static Bounds Bound(Circuit circuit, int[] order, Bounds[] variables, double threshold, Budget budget)
    {
        using var sandwich = new Sandwich(circuit, order, variables, budget);
        var leverage = Leverage.Of(sandwich.schedule, Array.ConvertAll(variables, variable => variable.Upper));
        for (var step = circuit.FirstGate; step < sandwich.schedule.Count; step++)
        {
            budget.Check();
            sandwich.Take(step, threshold / leverage[step]);
        }

        var root = sandwich.schedule.Root;
        return new Bounds(
            sandwich.Extreme(sandwich.below[root], Math.Min),
            sandwich.Extreme(sandwich.below[root ^ 1] ^ 1, Math.Max)
        );
    }

    public void Dispose() => bdd.Dispose();

    private void Take(int step, double threshold)
    {
        if (bdd.Count > SmallestCollected && bdd.Count > bdd.Capacity / 4 * 3)
        {
            for (var literal = 0; literal < 2 * step; literal++)
            {
                below[literal] = schedule.LastUse(literal >> 1) < step ? Bdd.False : below[literal];
            }

            bdd.Collect(below.AsSpan(0, 2 * step));
            conjunction.Forget();
        }

        var (first, second) = schedule.Operands(step);
        var pruned = conjunction.Pruned;
        below[2 * step] = conjunction.And(below[first], below[second], threshold, fromAbove: false);
        var isExact = pruned == conjunction.Pruned && IsExact(first) && IsExact(second);
        below[(2 * step) + 1] =
            (
                isExact
                    ? below[2 * step]
                    : conjunction.And(below[first ^ 1] ^ 1, below[second ^ 1] ^ 1, threshold, fromAbove: true)
            ) ^ 1;
    }

    private bool IsExact(int literal) => below[literal] == (below[literal ^ 1] ^ 1);

    // Each node takes whichever end of its variable's range is the worse for it, which can only widen the bound.
    private double Extreme(int root, Func<double, double, double> worse)
    {
        var values = new double[2 * bdd.Count];
        values[Bdd.True] = 1;
        for (var edge = 2; edge < values.Length; edge++)
        {
            var (level, low, high) = bdd[edge >> 1];
            var (absent, occurs, (least, most)) = (values[low ^ (edge & 1)], values[high ^ (edge & 1)], levels[level]);
            values[edge] = worse((least * occurs) + ((1 - least) * absent), (most * occurs) + ((1 - most) * absent));
        }

        return values[root];
    }
}
