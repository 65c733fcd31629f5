using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.CutSets;

/// <summary>
/// For each event of a coherent tree, the exact probability that some minimal cut set which holds it occurs. Each union
/// is turned into a BDD of its own, which can be far larger than the tree's, so the work is bounded.
/// </summary>
internal sealed class CutSetUnions(ModuleDiagram family, double[] chances, Bdd bdd)
{
    private const long MostSteps = 40_000_000;

    // Each variable costs one pass over the family, even where that takes no steps.
    private const long MostVisits = 400_000_000;

    private readonly List<double> probabilities = [0, 1];

    // By edge of the family: the BDD of "one of its sets occurs", for all of its sets, and for those that hold the
    // chosen variable.
    private readonly Edge[] any = new Edge[2 * family.Nodes.Length];
    private readonly Edge[] holding = new Edge[2 * family.Nodes.Length];

    /// <summary>By event; NaN where the work or the budget ran out.</summary>
    public static double[] Probabilities(CutSetFamily cutSets, Func<int, double> probabilityOf, Budget budget)
    {
        // The sets that hold an event are a product: its sets in its module, times those of the parent that hold the
        // module, and so on up.
        var rest = new double[cutSets.EventCount + cutSets.Modules.Count];
        rest[^1] = 1;
        for (var m = cutSets.Modules.Count - 1; m >= 0; m--)
        {
            var module = cutSets.Modules[m];
            var local = DeepStack.Run(module.Sources.Length, () =>
                InModule(module, [.. module.Sources.Select(probabilityOf)], budget)
            );
            for (var level = 0; level < local.Length; level++)
            {
                rest[module.Sources[level]] = local[level] * rest[cutSets.EventCount + m];
            }
        }

        return [.. rest.Take(cutSets.EventCount).Select((others, e) => others * probabilityOf(e))];
    }

    private static double[] InModule(ModuleDiagram module, double[] chances, Budget budget)
    {
        var results = new double[chances.Length];
        Array.Fill(results, double.NaN);
        try
        {
            using var bdd = new Bdd(budget, module.Nodes.Length);
            bdd.Limit(MostSteps);
            new CutSetUnions(module, chances, bdd).Fill(results);
        }
        catch (LimitException)
        {
            // What was found so far stands, and the caller reports the rest as missing.
        }

        return results;
    }

    private void Fill(double[] results)
    {
        any[Zbdd.Base.Index] = Edge.True;
        if (!Unite(any, int.MaxValue - 1))
        {
            return;
        }

        var levels = Math.Min(results.Length, MostVisits / family.Nodes.Length);
        for (var level = 0; level < levels && Unite(holding, level); level++)
        {
            results[level] = Probability(holding[family.Root.Index]);
        }
    }

    // Fills in the unions of the sets that hold one level's variable, without that variable; or, past the last level,
    // of all sets.
    private bool Unite(Edge[] unions, int chosen)
    {
        for (var index = 1; index < family.Nodes.Length; index++)
        {
            var (level, low, high) = family.Nodes[index];
            var own = Edge.To(index).Index;
            if (level >= chosen)
            {
                unions[own] = level == chosen ? any[high.Index] : Edge.False;
                continue;
            }

            var either = bdd.Or(unions[high.Index], unions[low.Index]);
            if (either == Edge.Unfinished)
            {
                return false;
            }

            unions[own] = bdd.Decide(level, unions[low.Index], either);
        }

        return true;
    }

    // Every function that is asked for is false while no event occurs, so it has no complement edge but that to true.
    private double Probability(Edge edge)
    {
        for (var index = probabilities.Count - 1; index < bdd.Count; index++)
        {
            var (level, low, high) = bdd[index];
            probabilities.Add((chances[level] * Known(high)) + ((1 - chances[level]) * Known(low)));
        }

        return Known(edge);

        double Known(Edge child) => probabilities[child.IsConstant ? child.Index : child.Node + 1];
    }
}
