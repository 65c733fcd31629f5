using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Bounding;

/// <summary>
/// Proven bounds for a tree whose exact diagram does not fit. Each round prunes less than the last, until the budget is
/// spent.
/// </summary>
internal static class ProbabilityBounds
{
    private const double FirstThreshold = 1e-4;
    private const double Tightening = 5;
    private const double LastThreshold = 1e-300;

    // While several orders are being tried, each gets this much of the time that is left for a round, and drops out if
    // it needs more.
    private const double TrialShare = 0.04;

    /// <summary>From 0 to 1 if not even the first round fits.</summary>
    public static Bounds Find(IReadOnlyList<Module> modules, double[] events, Budget budget)
    {
        var orders = Enumerable.Range(0, VariableOrders.Count).ToList();
        var best = new Bounds(0, 1);
        var threshold = FirstThreshold;
        while (threshold > LastThreshold && best.Upper - best.Lower > 4 * Bounds.Rounding * best.Upper)
        {
            var gaps = new Dictionary<int, double>();
            foreach (var order in orders)
            {
                var share = orders.Count > 1 ? budget.Share(TrialShare) : budget;
                if (TryRound(modules, events, order, threshold, share) is { } found)
                {
                    best = new Bounds(Math.Max(best.Lower, found.Lower), Math.Min(best.Upper, found.Upper));
                    gaps[order] = found.Upper - found.Lower;
                    budget.Progress?.Invoke($"between {Words.Number(best.Lower, 6)} and {Words.Number(best.Upper, 6)}");
                }
            }

            if (gaps.Count > 0)
            {
                orders = [.. gaps.Keys.OrderBy(order => gaps[order])];
                threshold = threshold / Tightening;
            }
            else if (orders.Count > 1)
            {
                orders = orders[..1];
            }
            else
            {
                break;
            }
        }

        return best;
    }

    /// <summary>One round: the modules from the leaves up, each bounded with the bounds of those under it.</summary>
    public static Bounds Round(
        IReadOnlyList<Module> modules,
        double[] events,
        int order,
        double threshold,
        Budget budget
    )
    {
        var sources = events.Select(probability => new Bounds(probability, probability)).ToList();
        foreach (var (circuit, variables) in modules)
        {
            var levels = DeepStack.Run(circuit.Count, () => VariableOrders.Make(order, circuit));
            sources.Add(
                BoundingDiagrams.Bound(
                    circuit,
                    levels,
                    Array.ConvertAll(variables, source => sources[source]),
                    threshold,
                    budget
                )
            );
        }

        return Bounds.AllowingForRounding(sources[^1].Lower, sources[^1].Upper);
    }

    private static Bounds? TryRound(
        IReadOnlyList<Module> modules,
        double[] events,
        int order,
        double threshold,
        Budget budget
    )
    {
        try
        {
            return Round(modules, events, order, threshold, budget);
        }
        catch (LimitException)
        {
            return null;
        }
    }
}
