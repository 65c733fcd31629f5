using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.FaultTrees.Solvers;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>Turns the effect of each event into the measures of importance.</summary>
internal static class ImportanceMeasures
{
    /// <summary>
    /// For every event, in their order. Fussell–Vesely needs the cut sets, and is defined for coherent trees only.
    /// </summary>
    public static Importance[] Of(TreeSolution solution, double[] events, CutSetFamily? cutSets, Budget budget)
    {
        if (solution is not { Probability: { } top, Effects: { } effects })
        {
            return [];
        }

        var unions =
            cutSets is not null && solution.Diagram is { IsCoherent: true } diagram
                ? CutSetUnions.Probabilities(cutSets, diagram.Evaluate(events).ProbabilityOf, budget)
                : null;
        var measures = new Importance[events.Length];
        for (var e = 0; e < measures.Length; e++)
        {
            var (ifOccurs, ifAbsent, birnbaum) = effects[e];
            measures[e] = new Importance(
                e,
                birnbaum,
                birnbaum * events[e] / top,
                events[e] * ifOccurs / top,
                ifOccurs / top,
                top / ifAbsent,
                unions is null || double.IsNaN(unions[e]) ? null : unions[e] / top
            );
        }

        return measures;
    }
}
