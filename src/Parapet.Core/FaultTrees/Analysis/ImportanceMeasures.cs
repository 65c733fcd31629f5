using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Adds up the effect of each event over a target's cases, and turns it into the measures of importance.
/// </summary>
internal sealed class ImportanceMeasures(int eventCount)
{
    private readonly Sums[] sums = new Sums[eventCount];
    private double top;

    /// <summary>Adds a case that was solved exactly, with its effects.</summary>
    /// <param name="solved">The case.</param>
    /// <param name="weight">What its probability is multiplied by.</param>
    /// <param name="indices">Where each of its events stands among the target's.</param>
    /// <param name="cutSets">Fussell–Vesely needs them, and is defined for coherent trees only.</param>
    /// <param name="budget">Limits the work on Fussell–Vesely.</param>
    public void Add(SolvedCase solved, double weight, int[] indices, CutSetFamily? cutSets, Budget budget)
    {
        if (solved.Solution is not { Probability: { } probability, Effects: { } effects })
        {
            throw new ArgumentException("The case has no effects.", nameof(solved));
        }

        var unions =
            cutSets is not null && solved.Diagram is { IsCoherent: true } diagram
                ? CutSetUnions.Probabilities(cutSets, diagram.Evaluate(solved.Events, budget).ProbabilityOf, budget)
                : null;
        top += weight * probability;
        var own = 0;
        for (var index = 0; index < eventCount; index++)
        {
            ref var sum = ref sums[index];
            if (own == indices.Length || indices[own] != index)
            {
                sum.IfOccurs += weight * probability;
                sum.IfAbsent += weight * probability;
                sum.ElsewhereOnly += weight * probability;
                continue;
            }

            var (ifOccurs, ifAbsent, birnbaum) = effects[own];
            sum.IfOccurs += weight * ifOccurs;
            sum.IfAbsent += weight * ifAbsent;
            sum.Birnbaum += weight * birnbaum;
            sum.Critical += weight * birnbaum * solved.Events[own];
            sum.Joint += weight * solved.Events[own] * ifOccurs;
            sum.InCutSets += weight * (unions?[own] ?? double.NaN);
            own++;
        }
    }

    /// <param name="events">The probability of each event, for the cases that do not use it.</param>
    public Importance[] ToMeasures(double[] events)
    {
        var measures = new Importance[eventCount];
        for (var index = 0; index < eventCount; index++)
        {
            var sum = sums[index];
            measures[index] = new Importance(
                index,
                sum.Birnbaum,
                sum.Critical / top,
                (sum.Joint + (events[index] * sum.ElsewhereOnly)) / top,
                sum.IfOccurs / top,
                top / sum.IfAbsent,
                double.IsNaN(sum.InCutSets) ? null : sum.InCutSets / top
            );
        }

        return measures;
    }

    private struct Sums
    {
        public double IfOccurs;
        public double IfAbsent;
        public double Birnbaum;
        public double Critical;
        public double Joint;
        public double InCutSets;

        /// <summary>The probability of the cases that do not use the event.</summary>
        public double ElsewhereOnly;
    }
}
