namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// A reference to a node of a decision diagram, which stands for that node's function or for its complement. Node 0 is
/// the terminal.
/// </summary>
internal readonly struct Edge : IEquatable<Edge>
{
    private Edge(int index) => Index = index;

    public static Edge False => default;

    public static Edge True => new(1);

    /// <summary>No edge: the result of an operation that was stopped before it had one.</summary>
    public static Edge Unfinished => new(-1);

    /// <summary>Its place in a table that has two entries for each node. A node's two edges are neighbours.</summary>
    public int Index { get; }

    public int Node => Index >> 1;

    public bool IsComplemented => (Index & 1) != 0;

    public bool IsConstant => Index <= 1;

    /// <summary>The edge to the same node, not complemented.</summary>
    public Edge Regular => new(Index & ~1);

    public static Edge operator !(Edge edge) => new(edge.Index ^ 1);

    public static bool operator ==(Edge left, Edge right) => left.Index == right.Index;

    public static bool operator !=(Edge left, Edge right) => left.Index != right.Index;

    public static Edge To(int node) => new(node << 1);

    public static Edge AtIndex(int index) => new(index);

    /// <summary>
    /// This edge, complemented if the other is. A child is seen like this through an edge to its parent.
    /// </summary>
    public Edge Under(Edge parent) => new(Index ^ (parent.Index & 1));

    public Edge ComplementedIf(bool complement) => new(Index ^ (complement ? 1 : 0));

    public bool Equals(Edge other) => this == other;

    public override bool Equals(object? obj) => obj is Edge other && this == other;

    public override int GetHashCode() => Index;
}

/// <summary>
/// A decision on one variable: its level from the top, and where to go if it is false and if it is true.
/// </summary>
internal readonly record struct DecisionNode(int Variable, Edge Low, Edge High);
