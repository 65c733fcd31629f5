namespace Parapet.Core.Nets;

/// <summary>
/// A whole number that depends on the marking; as a predicate, anything but 0 is true. Gates are written in these and
/// not in code, so that the solvers can see what they read, and evaluate them on a marking that is only partly known.
/// </summary>
internal sealed partial class NetExpression : IEquatable<NetExpression>
{
    /// <summary>The marking of a place that has not been looked at, and the value of whatever hangs on it.</summary>
    public const short Unknown = short.MinValue;

    private static readonly Func<int, int> Negation = value => value == 0 ? 1 : 0;
    private static readonly Func<int, int> Truth = value => value == 0 ? 0 : 1;

    private readonly Kind kind;
    private readonly int number;
    private readonly object? operand;
    private readonly NetExpression[] parts;
    private readonly int hash;

    private NetExpression(Kind kind, int number, object? operand, params NetExpression[] parts)
    {
        this.kind = kind;
        this.number = number;
        this.operand = operand;
        this.parts = parts;
        hash = HashCode.Combine(kind, number);
        foreach (var part in parts)
        {
            Size = Size + part.Size;
            Depth = Math.Max(Depth, part.Depth + 1);
            hash = HashCode.Combine(hash, part.hash);
        }
    }

    private enum Kind
    {
        Constant,
        Read,
        Map,
        Combine,
        If,
        All,
        Any,
    }

    public static NetExpression True { get; } = new(Kind.Constant, 1, null);

    public static NetExpression False { get; } = new(Kind.Constant, 0, null);

    /// <summary>The number of its terms, were it written out.</summary>
    public long Size { get; } = 1;

    public int Depth { get; }

    public int? Constant => kind == Kind.Constant ? number : null;

    /// <summary>The places that it reads, each once.</summary>
    public IReadOnlyList<NetPlace> Reads
    {
        get
        {
            var places = new List<NetPlace>();
            CollectReads(places, []);
            return places;
        }
    }

    public static implicit operator NetExpression(int value) =>
        value switch
        {
            0 => False,
            1 => True,
            _ => new(Kind.Constant, value, null),
        };

    public static implicit operator NetExpression(NetPlace place) => Read(place, -1);

    /// <summary>
    /// The marking of a place that stands at <paramref name="index"/> in the markings that it will be evaluated on.
    /// </summary>
    public static NetExpression Read(NetPlace place, int index) => new(Kind.Read, index, place);

    public static NetExpression Not(NetExpression part) => Map(part, Negation);

    public static NetExpression Map(NetExpression part, Func<int, int> function) =>
        part.Constant is { } value ? function(value) : new NetExpression(Kind.Map, 0, function, part);

    public static NetExpression Combine(NetExpression left, NetExpression right, Func<int, int, int> function) =>
        left.Constant is { } first && right.Constant is { } second
            ? function(first, second)
            : new NetExpression(Kind.Combine, 0, function, left, right);

    public static NetExpression If(NetExpression condition, NetExpression then, NetExpression otherwise) =>
        condition.Constant switch
        {
            0 => otherwise,
            not null => then,
            _ => then.Equals(otherwise) ? then : new(Kind.If, 0, null, condition, then, otherwise),
        };

    public static NetExpression All(params IEnumerable<NetExpression> parts) => Join(Kind.All, parts);

    public static NetExpression Any(params IEnumerable<NetExpression> parts) => Join(Kind.Any, parts);

    /// <summary>
    /// The expression with some places replaced, and simplified. A null from <paramref name="replace"/> keeps the
    /// place.
    /// </summary>
    public NetExpression Replace(Func<NetPlace, int, NetExpression?> replace)
    {
        if (kind == Kind.Read)
        {
            return replace((NetPlace)operand!, number) ?? this;
        }

        NetExpression[]? changed = null;
        for (var i = 0; i < parts.Length; i++)
        {
            var part = parts[i].Replace(replace);
            if (!ReferenceEquals(part, parts[i]))
            {
                (changed ??= [.. parts])[i] = part;
            }
        }

        return changed is null
            ? this
            : kind switch
            {
                Kind.Map => Map(changed[0], (Func<int, int>)operand!),
                Kind.Combine => Combine(changed[0], changed[1], (Func<int, int, int>)operand!),
                Kind.If => If(changed[0], changed[1], changed[2]),
                _ => Join(kind, changed),
            };
    }

    public bool Equals(NetExpression? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && hash == other.hash
            && kind == other.kind
            && number == other.number
            && ReferenceEquals(operand, other.operand)
            && parts.AsSpan().SequenceEqual(other.parts)
        );

    public override bool Equals(object? obj) => Equals(obj as NetExpression);

    public override int GetHashCode() => hash;

    private static NetExpression Join(Kind kind, IEnumerable<NetExpression> parts)
    {
        var decisive = kind == Kind.Any;
        var open = new List<NetExpression>();
        foreach (var part in parts)
        {
            if (part.Constant is null)
            {
                open.AddRange(part.kind == kind ? part.parts : [part]);
            }
            else if (part.Constant != 0 == decisive)
            {
                return decisive ? True : False;
            }
        }

        if (open.Count == 0)
        {
            return decisive ? False : True;
        }

        if (open.Count > 1)
        {
            return new(kind, 0, null, [.. open]);
        }

        var only = open[0];
        var isPredicate =
            only.kind is Kind.All or Kind.Any
            || ReferenceEquals(only.operand, Negation)
            || ReferenceEquals(only.operand, Truth);
        return isPredicate ? only : Map(only, Truth);
    }

    private void CollectReads(List<NetPlace> places, HashSet<NetPlace> seen)
    {
        if (kind == Kind.Read && seen.Add((NetPlace)operand!))
        {
            places.Add((NetPlace)operand!);
        }

        foreach (var part in parts)
        {
            part.CollectReads(places, seen);
        }
    }
}
