using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.CutSets;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Finds a hazard's minimal cut sets by the kinds of events in them, without listing them all.</summary>
internal sealed class SetsByKind(DecisionDiagram diagram, IReadOnlyList<HazardEvent> events, AnalysisContext context)
{
    private const int MostSets = 200;

    private readonly CutSetFamily family = diagram.MinimalCutSets(context.NewBudget());

    /// <summary>The events of the sets that hold only allowed events.</summary>
    public List<HazardEvent> WithOnly(Func<HazardEvent, bool> isAllowed) => Find(0, _ => false, isAllowed);

    /// <summary>The events of the sets that hold two or more wanted events, and otherwise only allowed ones.</summary>
    public List<HazardEvent> WithTwoOf(Func<HazardEvent, bool> isWanted, Func<HazardEvent, bool> isAllowed) =>
        Find(2, isWanted, isAllowed);

    // The family's search goes by a product of weights. Each wanted event doubles it, and a barred one makes it zero.
    private List<HazardEvent> Find(int leastWanted, Func<HazardEvent, bool> isWanted, Func<HazardEvent, bool> isAllowed)
    {
        var weights = new double[events.Count];
        for (var index = 0; index < weights.Length; index++)
        {
            if (isWanted(events[index]))
            {
                weights[index] = 2;
            }
            else if (isAllowed(events[index]))
            {
                weights[index] = 1;
            }
        }

        var enough = new Truncation(CutOff: Math.Pow(2, leastWanted));
        var sets = family.MostProbable(MostSets, weights, enough, context.NewBudget());
        return [.. sets.SelectMany(set => set.Events).Select(index => events[index])];
    }
}
