using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Core.FaultTrees;

/// <summary>
/// Builds a fault tree from the leaves up. Events are numbered from 0 in the order that they are added.
/// </summary>
internal sealed class FaultTreeBuilder
{
    private readonly List<BasicEvent> events = [];
    private readonly List<Gate> gates = [];

    public IReadOnlyList<BasicEvent> Events => events;

    public IReadOnlyList<Gate> Gates => gates;

    /// <summary>Adds a new event on every call. To repeat an event, use its operand again.</summary>
    public Operand Event(string name, string? label = null, Expression? probability = null) =>
        Add(new BasicEvent(name, label, probability));

    public Operand House(bool state, string? name = null, string? label = null) =>
        Add(new Gate(state ? Connective.And : Connective.Or, [], name, label));

    public Operand And(IEnumerable<Operand> inputs, string? name = null, string? label = null) =>
        Add(new Gate(Connective.And, [.. inputs], name, label));

    public Operand Or(IEnumerable<Operand> inputs, string? name = null, string? label = null) =>
        Add(new Gate(Connective.Or, [.. inputs], name, label));

    /// <summary>
    /// True if <paramref name="min"/> is 0 or less, and false if it is more than the number of inputs.
    /// </summary>
    public Operand AtLeast(int min, IEnumerable<Operand> inputs, string? name = null, string? label = null)
    {
        Operand[] all = [.. inputs];
        return all.Length == 0
            ? House(min <= 0, name, label)
            : Add(new Gate(Connective.AtLeast, all, name, label, min));
    }

    public Operand Not(Operand input, string? name = null, string? label = null) =>
        Add(new Gate(Connective.Not, [input], name, label));

    public Operand Add(BasicEvent basicEvent)
    {
        events.Add(basicEvent);
        return new Operand(IsGate: false, events.Count - 1);
    }

    public Operand Add(Gate gate)
    {
        for (var i = 0; i < gate.Inputs.Count; i++)
        {
            if (gate.Inputs[i].Index >= (gate.Inputs[i].IsGate ? gates.Count : events.Count))
            {
                throw new ArgumentException(
                    "A gate's inputs must be added before it, to the same builder.",
                    nameof(gate)
                );
            }
        }

        gates.Add(gate);
        return new Operand(IsGate: true, gates.Count - 1);
    }

    /// <summary>
    /// The tree keeps every event that was added, used or not, so that event indices stay as they are.
    /// </summary>
    public FaultTree Build(Operand top) => new(events.ToArray(), gates.ToArray(), top);
}
