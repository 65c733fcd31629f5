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

    /// <summary>The gate's state, given that of each input.</summary>
    public bool Holds(Func<Operand, bool> occurs)
    {
        var count = Inputs.Count(occurs);
        return Connective switch
        {
            Connective.And => count == Inputs.Count,
            Connective.Or => count > 0,
            Connective.AtLeast => count >= Min,
            Connective.Not or Connective.Nor => count == 0,
            Connective.Nand => count < Inputs.Count,
            Connective.Xor => count % 2 == 1,
            Connective.Iff => (Inputs.Count - count) % 2 == 0,
            Connective.Imply => !occurs(Inputs[0]) || occurs(Inputs[1]),
            _ => count >= Min && count <= Max,
        };
    }
}

/// <summary>By index, which gates and which events lie under a top.</summary>
internal sealed record UsedParts(bool[] Gates, bool[] Events);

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

    /// <summary>The top's state, given that of each event by its index.</summary>
    public bool HoldsWhen(Func<int, bool> eventOccurs)
    {
        var used = FindUsed().Gates;
        var states = new bool[Gates.Count];
        for (var index = 0; index < states.Length; index++)
        {
            states[index] = used[index] && Gates[index].Holds(Occurs);
        }

        return Occurs(Top);

        bool Occurs(Operand operand) => operand.IsGate ? states[operand.Index] : eventOccurs(operand.Index);
    }

    /// <summary>Which gates and events lie under the top.</summary>
    public UsedParts FindUsed()
    {
        var gates = new bool[Gates.Count];
        var events = new bool[Events.Count];
        (Top.IsGate ? gates : events)[Top.Index] = true;
        for (var index = gates.Length - 1; index >= 0; index--)
        {
            var inputs = Gates[index].Inputs;
            for (var i = 0; gates[index] && i < inputs.Count; i++)
            {
                (inputs[i].IsGate ? gates : events)[inputs[i].Index] = true;
            }
        }

        return new UsedParts(gates, events);
    }

    /// <summary>
    /// The same tree without the events and gates that the top does not use. Indices change; their order does not.
    /// </summary>
    public FaultTree Trim() => Keep(FindUsed());

    /// <summary>The same tree with only these parts, which must include all that the top uses.</summary>
    public FaultTree Keep(UsedParts used)
    {
        var builder = new FaultTreeBuilder();
        var events = new Operand[Events.Count];
        var gates = new Operand[Gates.Count];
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
