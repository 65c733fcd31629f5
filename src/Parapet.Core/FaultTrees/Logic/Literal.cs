using System.Runtime.InteropServices;

namespace Parapet.Core.FaultTrees.Logic;

/// <summary>A node of a <see cref="Circuit"/>, or its negation. Node 0 is the constant false.</summary>
internal readonly struct Literal : IEquatable<Literal>
{
    private Literal(int index) => Index = index;

    public static Literal False => default;

    public static Literal True => new(1);

    /// <summary>
    /// Its place in a table that has two entries for each node. A node's two literals are neighbours.
    /// </summary>
    public int Index { get; }

    public int Node => Index >> 1;

    public bool IsNegated => (Index & 1) != 0;

    public bool IsConstant => Index <= 1;

    public static Literal operator !(Literal literal) => new(literal.Index ^ 1);

    public static bool operator ==(Literal left, Literal right) => left.Index == right.Index;

    public static bool operator !=(Literal left, Literal right) => left.Index != right.Index;

    /// <summary>The node itself, not negated.</summary>
    public static Literal Of(int node) => new(node << 1);

    public static Literal Constant(bool value) => value ? True : False;

    public static Literal[] Negate(ReadOnlySpan<Literal> literals)
    {
        var negated = new Literal[literals.Length];
        for (var i = 0; i < negated.Length; i++)
        {
            negated[i] = !literals[i];
        }

        return negated;
    }

    /// <summary>A copy in the order of the nodes.</summary>
    public static Literal[] Sorted(ReadOnlySpan<Literal> literals)
    {
        // The library's sort is precompiled for plain integers only.
        var indices = new int[literals.Length];
        for (var i = 0; i < indices.Length; i++)
        {
            indices[i] = literals[i].Index;
        }

        Array.Sort(indices);
        return MemoryMarshal.Cast<int, Literal>(indices).ToArray();
    }

    public Literal NegatedIf(bool negate) => new(Index ^ (negate ? 1 : 0));

    /// <summary>What this becomes when each node is replaced by its entry in a table.</summary>
    public Literal Through(Literal[] byNode) => byNode[Node].NegatedIf(IsNegated);

    public bool IsAmong(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if (literal == this)
            {
                return true;
            }
        }

        return false;
    }

    public bool Equals(Literal other) => this == other;

    public override bool Equals(object? obj) => obj is Literal other && this == other;

    public override int GetHashCode() => Index;
}
