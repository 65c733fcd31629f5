namespace Parapet.Core.Nets;

/// <summary>
/// A whole number that depends on the marking; as a predicate, anything but 0 is true. Gates are written in these and
/// not in code, so that the solvers can see what they read, and evaluate them on a marking that is only partly known.
/// </summary>
internal sealed partial class Expression : IEquatable<Expression>
{
    /// <summary>The marking of a place that has not been looked at, and the value of whatever hangs on it.</summary>
    public const short Unknown = short.MinValue;

    private static readonly Func<int, int> Negation = value => value == 0 ? 1 : 0;
    private static readonly Func<int, int> Truth = value => value == 0 ? 0 : 1;

    private readonly Kind kind;
    private readonly int number;
    private readonly object? operand;
    private readonly Expression[] parts;
    private readonly int hash;

    private Expression(Kind kind, int number, object? operand, params Expression[] parts)
    {
        (this.kind, this.number, this.operand, this.parts) = (kind, number, operand, parts);
        hash = HashCode.Combine(kind, number);
        foreach (var part in parts)
        {
            (Size, Depth, hash) = (
                Size + part.Size,
                Math.Max(Depth, part.Depth + 1),
                HashCode.Combine(hash, part.hash)
            );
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

    public static Expression True { get; } = new(Kind.Constant, 1, null);

    public static Expression False { get; } = new(Kind.Constant, 0, null);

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

    public static implicit operator Expression(int value) =>
        value switch
        {
            0 => False,
            1 => True,
            _ => new(Kind.Constant, value, null),
        };

    public static implicit operator Expression(NetPlace place) => Read(place, -1);

    /// <summary>
    /// The marking of a place that stands at <paramref name="index"/> in the markings that it will be evaluated on.
    /// </summary>
    public static Expression Read(NetPlace place, int index) => new(Kind.Read, index, place);

    public static Expression Not(Expression part) => Map(part, Negation);

    public static Expression Map(Expression part, Func<int, int> function) =>
        part.Constant is { } value ? function(value) : new Expression(Kind.Map, 0, function, part);

    public static Expression Combine(Expression left, Expression right, Func<int, int, int> function) =>
        left.Constant is { } first && right.Constant is { } second
            ? function(first, second)
            : new Expression(Kind.Combine, 0, function, left, right);

    public static Expression If(Expression condition, Expression then, Expression otherwise) =>
        condition.Constant switch
        {
            0 => otherwise,
            not null => then,
            _ => then.Equals(otherwise) ? then : new(Kind.If, 0, null, condition, then, otherwise),
        };

    public static Expression All(params IEnumerable<Expression> parts) => Join(Kind.All, parts);

    public static Expression Any(params IEnumerable<Expression> parts) => Join(Kind.Any, parts);

    /// <summary>
    /// The expression with some places replaced, and simplified. A null from <paramref name="replace"/> keeps the
    /// place.
    /// </summary>
    public Expression Replace(Func<NetPlace, int, Expression?> replace)
    {
        if (kind == Kind.Read)
        {
            return replace((NetPlace)operand!, number) ?? this;
        }

        Expression[]? changed = null;
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i].Replace(replace) is var part && !ReferenceEquals(part, parts[i]))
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

    public bool Equals(Expression? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && hash == other.hash
            && kind == other.kind
            && number == other.number
            && ReferenceEquals(operand, other.operand)
            && parts.AsSpan().SequenceEqual(other.parts)
        );

    public override bool Equals(object? obj) => Equals(obj as Expression);

    public override int GetHashCode() => hash;

    private static Expression Join(Kind kind, IEnumerable<Expression> parts)
    {
        var decisive = kind == Kind.Any;
        var open = new List<Expression>();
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

        return open switch
        {
            [] => decisive ? False : True,
            [{ kind: Kind.All or Kind.Any } only] => only,
            [var only] => ReferenceEquals(only.operand, Negation) || ReferenceEquals(only.operand, Truth)
                ? only
                : Map(only, Truth),
            _ => new(kind, 0, null, [.. open]),
        };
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
