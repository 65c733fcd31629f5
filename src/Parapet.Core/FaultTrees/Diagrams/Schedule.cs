using Parapet.Core.FaultTrees.Logic;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// A circuit as a list of two-input AND steps. The constant and the variables come first, numbered as in the circuit.
/// </summary>
internal sealed class Schedule
{
    private readonly List<int> firsts = [],
        seconds = [],
        lastUses = [],
        topLevels = [];

    public Schedule(Circuit circuit, int[] order)
    {
        var literals = new int[circuit.Count];
        for (var node = 0; node < circuit.FirstGate; node++)
        {
            literals[node] = Append(0, 0, int.MaxValue);
        }

        for (var level = 0; level < order.Length; level++)
        {
            topLevels[order[level] + 1] = level;
        }

        for (var gate = circuit.FirstGate; gate < circuit.Count; gate++)
        {
            var inputs = DeepestFirst(Numbers.Map(circuit.Inputs(gate), input => literals[input >> 1] ^ (input & 1)));
            literals[gate] = AtLeast(circuit.Threshold(gate), inputs);
        }

        Root = literals[circuit.Root >> 1] ^ (circuit.Root & 1);
        lastUses[Root >> 1] = int.MaxValue;
    }

    public int Count => firsts.Count;

    public int Root { get; }

    public (int First, int Second) Operands(int step) => (firsts[step], seconds[step]);

    /// <summary>The last step that needs this one's result.</summary>
    public int LastUse(int step) => lastUses[step];

    // An operand that lies above the result so far is joined to it without copying it.
    private int[] DeepestFirst(int[] inputs) =>
        Numbers.Map(Numbers.SortedBy(inputs.Length, i => -topLevels[inputs[i] >> 1]), i => inputs[i]);

    private int AtLeast(int threshold, int[] inputs)
    {
        // reached[k] is "at least k of the inputs so far". Counts that can no longer reach the threshold are skipped.
        var reached = new int[threshold + 1];
        reached[0] = Circuit.True;
        for (var i = 0; i < inputs.Length; i++)
        {
            for (var k = Math.Min(threshold, i + 1); k >= Math.Max(1, threshold - (inputs.Length - 1 - i)); k--)
            {
                reached[k] = And(reached[k] ^ 1, And(inputs[i], reached[k - 1]) ^ 1) ^ 1;
            }
        }

        return reached[threshold];
    }

    private int And(int first, int second)
    {
        if (first == Circuit.True || second == Circuit.True)
        {
            return first == Circuit.True ? second : first;
        }

        lastUses[first >> 1] = lastUses[second >> 1] = Count;
        return Append(first, second, Math.Min(topLevels[first >> 1], topLevels[second >> 1]));
    }

    private int Append(int first, int second, int topLevel)
    {
        firsts.Add(first);
        seconds.Add(second);
        lastUses.Add(0);
        topLevels.Add(topLevel);
        return (Count - 1) << 1;
    }
}
