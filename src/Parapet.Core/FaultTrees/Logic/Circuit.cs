namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// A Boolean function in the form that preprocessing works on: AND and at-least gates whose inputs may be negated.
/// Node 0 is the constant, nodes 1 to <see cref="Variables"/> are variables, and each gate comes after its inputs.
/// A literal is twice a node, plus one if it is negated. Equal gates are made once.
/// </summary>
internal sealed class Circuit
{
    public const int False = 0;
    public const int True = 1;

    private readonly List<int[]> inputs = [];
    private readonly List<int> thresholds = [];
    private readonly Dictionary<int[], int> known = new(SameNumbers.Instance);

    public Circuit(int variables) => Variables = variables;

    public int Variables { get; }

    public int FirstGate => Variables + 1;

    /// <summary>The number of nodes.</summary>
    public int Count => FirstGate + inputs.Count;

    /// <summary>The literal of the whole function.</summary>
    public int Root { get; set; }

    public static int Variable(int index) => (index + 1) << 1;

    public static int[] Negated(ReadOnlySpan<int> literals)
    {
        var negated = literals.ToArray();
        for (var i = 0; i < negated.Length; i++)
        {
            negated[i] ^= 1;
        }

        return negated;
    }

    public bool IsGate(int node) => node > Variables;

    public bool IsAnd(int node) => IsGate(node) && Threshold(node) == Inputs(node).Length;

    public int[] Inputs(int gate) => inputs[gate - FirstGate];

    /// <summary>How many inputs must be true.</summary>
    public int Threshold(int gate) => thresholds[gate - FirstGate];

    public int Or(params ReadOnlySpan<int> literals) => And(Negated(literals)) ^ 1;

    public int Xor(int first, int second) => Or(And(first, second ^ 1), And(first ^ 1, second));

    public int And(params ReadOnlySpan<int> literals)
    {
        var sorted = literals.ToArray();
        Array.Sort(sorted);
        var (count, previous) = (0, True);
        foreach (var literal in sorted)
        {
            if (literal == (previous ^ 1))
            {
                return False;
            }

            if (literal != previous)
            {
                sorted[count++] = previous = literal;
            }
        }

        if (count <= 1)
        {
            return previous;
        }

        // The written order is kept, since it is often a good guide to the order of the variables.
        return Intern(
            count,
            count == literals.Length ? literals.ToArray() : Distinct(literals),
            sorted.AsSpan(0, count)
        );
    }

    public int AtLeast(int threshold, ReadOnlySpan<int> literals)
    {
        var open = new List<int>(literals.Length);
        foreach (var literal in literals)
        {
            if (literal == True)
            {
                threshold--;
            }
            else if (literal != False)
            {
                open.Add(literal);
            }
        }

        if (threshold <= 0 || threshold > open.Count)
        {
            return threshold <= 0 ? True : False;
        }

        if (threshold == 1 || threshold == open.Count)
        {
            return threshold == 1 ? Or(open.ToArray()) : And(open.ToArray());
        }

        var sorted = open.ToArray();
        Array.Sort(sorted);
        return Intern(threshold, [.. open], sorted);
    }

    /// <summary>
    /// How many times each node is an input of a gate under the root. The root counts once; unused nodes have 0.
    /// </summary>
    public int[] CountUses()
    {
        var uses = new int[Count];
        uses[Root >> 1] = 1;
        for (var gate = Count - 1; gate >= FirstGate; gate--)
        {
            foreach (var input in uses[gate] > 0 ? Inputs(gate) : [])
            {
                uses[input >> 1]++;
            }
        }

        return uses;
    }

    private static int[] Distinct(ReadOnlySpan<int> literals)
    {
        var (seen, kept) = (new HashSet<int> { True }, new List<int>());
        foreach (var literal in literals)
        {
            if (seen.Add(literal))
            {
                kept.Add(literal);
            }
        }

        return [.. kept];
    }

    private int Intern(int threshold, int[] written, ReadOnlySpan<int> sorted)
    {
        int[] key = [threshold, .. sorted];
        if (!known.TryGetValue(key, out var gate))
        {
            known.Add(key, gate = Count);
            inputs.Add(written);
            thresholds.Add(threshold);
        }

        return gate << 1;
    }
}
