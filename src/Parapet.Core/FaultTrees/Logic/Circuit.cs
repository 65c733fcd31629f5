using System.Runtime.InteropServices;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// A Boolean function in the form that preprocessing works on: AND and at-least gates whose inputs may be negated.
/// Node 0 is the constant, nodes 1 to <see cref="Variables"/> are variables, and each gate comes after its inputs.
/// Equal gates are made once.
/// </summary>
internal sealed class Circuit(int variables)
{
    private readonly List<Literal[]> inputs = [];
    private readonly List<int> thresholds = [];
    private readonly Dictionary<int[], int> known = new(SameNumbers.Instance);

    public int Variables => variables;

    public int FirstGate => variables + 1;

    /// <summary>The number of nodes.</summary>
    public int Count => FirstGate + inputs.Count;

    /// <summary>The whole function.</summary>
    public Literal Root { get; set; }

    public static Literal Variable(int index) => Literal.Of(index + 1);

    public bool IsGate(int node) => node > variables;

    public bool IsAnd(int node) => IsGate(node) && Threshold(node) == Inputs(node).Length;

    /// <summary>Whether it is an AND gate that is not negated.</summary>
    public bool IsConjunction(Literal literal) => !literal.IsNegated && IsAnd(literal.Node);

    /// <summary>The constant and the variables have none.</summary>
    public Literal[] Inputs(int node) => IsGate(node) ? inputs[node - FirstGate] : [];

    /// <summary>How many inputs must be true.</summary>
    public int Threshold(int gate) => thresholds[gate - FirstGate];

    public Literal Or(params ReadOnlySpan<Literal> literals) => !And(Literal.Negate(literals));

    public Literal Xor(Literal first, Literal second) => Or(And(first, !second), And(!first, second));

    public Literal And(List<Literal> literals) => And(CollectionsMarshal.AsSpan(literals));

    public Literal And(params ReadOnlySpan<Literal> literals)
    {
        // Once they are sorted, a repeated literal and a literal with its negation stand side by side.
        var sorted = Literal.Sorted(literals);
        var count = 0;
        var previous = Literal.True;
        foreach (var literal in sorted)
        {
            if (literal == !previous)
            {
                return Literal.False;
            }

            if (literal != previous)
            {
                sorted[count++] = literal;
                previous = literal;
            }
        }

        if (count <= 1)
        {
            return previous;
        }

        // The written order is kept, since it is often a good guide to the order of the variables.
        var written = count == literals.Length ? literals.ToArray() : Distinct(literals);
        return Intern(count, written, sorted.AsSpan(0, count));
    }

    public Literal AtLeast(int threshold, ReadOnlySpan<Literal> literals)
    {
        var undecided = new List<Literal>(literals.Length);
        foreach (var literal in literals)
        {
            if (literal == Literal.True)
            {
                threshold--;
            }
            else if (literal != Literal.False)
            {
                undecided.Add(literal);
            }
        }

        if (threshold <= 0 || threshold > undecided.Count)
        {
            return Literal.Constant(threshold <= 0);
        }

        var open = undecided.ToArray();
        if (threshold == 1)
        {
            return Or(open);
        }

        return threshold == open.Length ? And(open) : Intern(threshold, open, Literal.Sorted(open));
    }

    /// <summary>
    /// How many times each node is an input of a gate under the root. The root counts once; unused nodes have 0.
    /// </summary>
    public int[] CountUses()
    {
        var uses = new int[Count];
        uses[Root.Node] = 1;
        for (var gate = Count - 1; gate >= FirstGate; gate--)
        {
            if (uses[gate] == 0)
            {
                continue;
            }

            foreach (var input in Inputs(gate))
            {
                uses[input.Node]++;
            }
        }

        return uses;
    }

    private static Literal[] Distinct(ReadOnlySpan<Literal> literals)
    {
        var seen = new HashSet<int> { Literal.True.Index };
        var kept = new List<Literal>();
        foreach (var literal in literals)
        {
            if (seen.Add(literal.Index))
            {
                kept.Add(literal);
            }
        }

        return kept.ToArray();
    }

    private Literal Intern(int threshold, Literal[] written, ReadOnlySpan<Literal> sorted)
    {
        var key = new int[sorted.Length + 1];
        key[0] = threshold;
        for (var i = 0; i < sorted.Length; i++)
        {
            key[i + 1] = sorted[i].Index;
        }

        if (!known.TryGetValue(key, out var gate))
        {
            gate = Count;
            known.Add(key, gate);
            inputs.Add(written);
            thresholds.Add(threshold);
        }

        return Literal.Of(gate);
    }
}
