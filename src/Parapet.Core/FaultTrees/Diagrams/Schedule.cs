using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// A circuit as a list of two-input AND steps. The constant and the variables come first, numbered as in the circuit.
/// The node of a literal is a step.
/// </summary>
internal sealed class Schedule
{
    private readonly List<Literal> firsts = [];
    private readonly List<Literal> seconds = [];
    private readonly List<int> lastUses = [];
    private readonly List<int> topLevels = [];

    public Schedule(Circuit circuit, int[] order)
    {
        var steps = new Literal[circuit.Count];
        for (var node = 0; node < circuit.FirstGate; node++)
        {
            steps[node] = Append(Literal.False, Literal.False, int.MaxValue);
        }

        for (var level = 0; level < order.Length; level++)
        {
            topLevels[Circuit.Variable(order[level]).Node] = level;
        }

        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            steps[gate] = VoteCounter.Count(circuit.Threshold(gate), DeepestFirst(circuit.Inputs(gate), steps), And);
        }

        Root = circuit.Root.Through(steps);
        lastUses[Root.Node] = int.MaxValue;
    }

    public int Count => firsts.Count;

    public Literal Root { get; }

    public Literal First(int step) => firsts[step];

    public Literal Second(int step) => seconds[step];

    /// <summary>The last step that needs this one's result.</summary>
    public int LastUse(int step) => lastUses[step];

    // An operand that lies above the result so far is joined to it without copying it.
    private Literal[] DeepestFirst(Literal[] inputs, Literal[] steps)
    {
        var order = Numbers.SortedBy(inputs.Length, i => -topLevels[steps[inputs[i].Node].Node]);
        var sorted = new Literal[inputs.Length];
        for (var i = 0; i < sorted.Length; i++)
        {
            sorted[i] = inputs[order[i]].Through(steps);
        }

        return sorted;
    }

    private Literal And(Literal first, Literal second)
    {
        if (first == Literal.True || second == Literal.True)
        {
            return first == Literal.True ? second : first;
        }

        lastUses[first.Node] = Count;
        lastUses[second.Node] = Count;
        return Append(first, second, Math.Min(topLevels[first.Node], topLevels[second.Node]));
    }

    private Literal Append(Literal first, Literal second, int topLevel)
    {
        firsts.Add(first);
        seconds.Add(second);
        lastUses.Add(0);
        topLevels.Add(topLevel);
        return Literal.Of(Count - 1);
    }
}
