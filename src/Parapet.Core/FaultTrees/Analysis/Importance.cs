using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>How much one event matters to the top. A ratio over a top probability of 0 is not finite.</summary>
/// <param name="Event">Its index.</param>
/// <param name="Birnbaum">P(top | event) − P(top | no event).</param>
/// <param name="Criticality">Birnbaum × p / P(top).</param>
/// <param name="Diagnosis">P(event | top).</param>
/// <param name="Raw">Risk achievement worth: P(top | event) / P(top).</param>
/// <param name="Rrw">Risk reduction worth: P(top) / P(top | no event).</param>
/// <param name="FussellVesely">
/// P(a minimal cut set that holds the event occurs) / P(top); null if it was not found.
/// </param>
internal sealed record Importance(
    int Event,
    double Birnbaum,
    double Criticality,
    double Diagnosis,
    double Raw,
    double Rrw,
    double? FussellVesely
)
{
    /// <summary>
    /// For every event, in their order. Fussell–Vesely needs the cut sets, and is defined for coherent trees only.
    /// </summary>
    public static Importance[] Of(DecisionDiagram diagram, double[] events, CutSetFamily? cutSets, Budget budget)
    {
        var birnbaum = new double[events.Length];
        var top = diagram.Birnbaum(events, birnbaum);
        var given = new Conditionals(diagram, events);
        var unions =
            cutSets is not null && diagram.IsCoherent
                ? CutSetUnions.Probabilities(cutSets, given.ProbabilityOf, budget)
                : null;
        return
        [
            .. events.Select(
                (p, e) =>
                    new Importance(
                        e,
                        birnbaum[e],
                        birnbaum[e] * p / top,
                        p * given.IfOccurs[e] / top,
                        given.IfOccurs[e] / top,
                        top / given.IfAbsent[e],
                        unions is null || double.IsNaN(unions[e]) ? null : unions[e] / top
                    )
            ),
        ];
    }
}
