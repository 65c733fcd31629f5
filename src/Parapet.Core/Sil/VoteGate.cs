using Parapet.Core.FaultTrees;

namespace Parapet.Core.Sil;

/// <summary>A gate that fails if any of its events occurs, or if enough of its inputs fail.</summary>
/// <param name="Events">Positions in a list of basic events.</param>
/// <param name="Enough">How many failed inputs fail it.</param>
/// <param name="Inputs">None for an item.</param>
internal sealed record VoteGate(IReadOnlyList<int> Events, int Enough, IReadOnlyList<VoteGate> Inputs)
{
    /// <summary>Adds it to a fault tree, in which each of its events has an operand.</summary>
    public Operand AddTo(FaultTreeBuilder builder, Func<int, Operand> operandOf) => AddTo(builder, operandOf, []);

    /// <summary>The events of this gate and of all below it.</summary>
    public SortedSet<int> AllEvents()
    {
        SortedSet<int> all = [.. Events];
        foreach (var input in Inputs)
        {
            all.UnionWith(input.AllEvents());
        }

        return all;
    }

    // An event that fails every input is lifted above the vote, which leaves the channels independent modules.
    private Operand AddTo(FaultTreeBuilder builder, Func<int, Operand> operandOf, List<int> lifted)
    {
        var own = Events.Union(EventsOfEveryInput()).Except(lifted).ToList();
        var either = own.ConvertAll(index => operandOf(index));
        if (Inputs.Count > 0)
        {
            List<int> above = [.. lifted, .. own];
            List<Operand> inputs = [.. Inputs.Select(input => input.AddTo(builder, operandOf, above))];
            either.Add(builder.AtLeast(Enough, inputs));
        }

        return builder.Or(either);
    }

    private List<int> EventsOfEveryInput()
    {
        List<int> common = Inputs.Count == 0 ? [] : [.. Inputs[0].Events];
        foreach (var input in Inputs)
        {
            common.RemoveAll(index => !input.Events.Contains(index));
        }

        return common;
    }
}
