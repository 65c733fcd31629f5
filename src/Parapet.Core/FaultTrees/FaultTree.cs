using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees;

/// <summary>The connectives of the Open-PSA format.</summary>
internal enum Connective
{
    And,
    Or,
    AtLeast,
    Not,
    Nand,
    Nor,

    /// <summary>An odd number of the inputs occur.</summary>
    Xor,

    /// <summary>An even number of the inputs do not occur: for two inputs, both or neither.</summary>
    Iff,
    Imply,
    Cardinality,
}

/// <summary>A basic event or a gate, by its index in the tree's events or gates.</summary>
internal readonly record struct Operand(bool IsGate, int Index);

/// <summary>A leaf of a fault tree. Basic events are independent of one another.</summary>
/// <param name="Name">Any text.</param>
/// <param name="Label">A description for drawings and reports.</param>
/// <param name="Probability">
/// Its probability as a function of time; null if it has no data, or if the caller keeps the data.
/// </param>
/// <param name="Place">Where it was defined.</param>
internal sealed record BasicEvent(
    string Name,
    string? Label = null,
    Expression? Probability = null,
    Place Place = default
);

/// <summary>
/// A gate. One with no inputs is a house event: an AND of nothing is true, and an OR of nothing is false.
/// </summary>
/// <param name="Connective">How the inputs combine.</param>
/// <param name="Inputs">Events, and gates of a lower index.</param>
/// <param name="Name">Null for a formula that is nested in another.</param>
/// <param name="Label">A description for drawings and reports.</param>
/// <param name="Min">For at-least and cardinality gates, the fewest inputs that must occur.</param>
/// <param name="Max">For cardinality gates, the most inputs that may occur.</param>
internal sealed record Gate(
    Connective Connective,
    IReadOnlyList<Operand> Inputs,
    string? Name = null,
    string? Label = null,
    int Min = 0,
    int Max = 0
)
{
    public bool IsHouseEvent => Inputs.Count == 0;
}

/// <summary>
/// A top event over gates and basic events. A gate's inputs come before it, so there is no cycle and no walk needs to
/// recurse. The lists may hold more than the top uses: the trees of one model share them.
/// </summary>
internal sealed record FaultTree(IReadOnlyList<BasicEvent> Events, IReadOnlyList<Gate> Gates, Operand Top)
{
    public string Name => NameOf(Top) ?? "top";

    public string? NameOf(Operand operand) => operand.IsGate ? Gates[operand.Index].Name : Events[operand.Index].Name;

    public string? LabelOf(Operand operand) =>
        operand.IsGate ? Gates[operand.Index].Label : Events[operand.Index].Label;

    /// <summary>Which gates and events lie under the top.</summary>
    public (bool[] Gates, bool[] Events) FindUsed()
    {
        var (gates, events) = (new bool[Gates.Count], new bool[Events.Count]);
        (Top.IsGate ? gates : events)[Top.Index] = true;
        for (var index = gates.Length - 1; index >= 0; index--)
        {
            var inputs = Gates[index].Inputs;
            for (var i = 0; gates[index] && i < inputs.Count; i++)
            {
                (inputs[i].IsGate ? gates : events)[inputs[i].Index] = true;
            }
        }

        return (gates, events);
    }

    /// <summary>
    /// The same tree without the events and gates that the top does not use. Indices change; their order does not.
    /// </summary>
    public FaultTree Trim()
    {
        var used = FindUsed();
        var builder = new FaultTreeBuilder();
        var (events, gates) = (new Operand[Events.Count], new Operand[Gates.Count]);
        for (var index = 0; index < events.Length; index++)
        {
            events[index] = used.Events[index] ? builder.Add(Events[index]) : default;
        }

        for (var index = 0; index < gates.Length; index++)
        {
            if (used.Gates[index])
            {
                var inputs = new Operand[Gates[index].Inputs.Count];
                for (var i = 0; i < inputs.Length; i++)
                {
                    inputs[i] = Renumbered(Gates[index].Inputs[i]);
                }

                gates[index] = builder.Add(Gates[index] with { Inputs = inputs });
            }
        }

        return builder.Build(Renumbered(Top));

        Operand Renumbered(Operand operand) => (operand.IsGate ? gates : events)[operand.Index];
    }
}
