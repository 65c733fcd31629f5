namespace Parapet.Core.Fuzzy;

/// <summary>An input or an output, with the words that describe it.</summary>
internal sealed record FuzzyVariable(string Name, Interval Range, IReadOnlyList<FuzzySet> Sets);

/// <summary>"Variable is (not) set", by their positions from 0.</summary>
internal readonly record struct Clause(int Variable, int Set, bool Negated = false);

/// <summary>
/// If all of the conditions hold (or any, for <paramref name="IsOr"/>), then the conclusions do, as far as the weight.
/// </summary>
internal sealed record FuzzyRule(Clause[] Conditions, Clause[] Conclusions, double Weight = 1, bool IsOr = false);

/// <summary>A fuzzy "and".</summary>
internal enum Conjunction
{
    Minimum,
    Product,
}

/// <summary>A fuzzy "or".</summary>
internal enum Disjunction
{
    Maximum,

    /// <summary>a + b − ab.</summary>
    Probabilistic,

    /// <summary>a + b, unbounded; for aggregation only.</summary>
    Sum,
}

/// <summary>A Mamdani inference system whose outputs are centroids. It is immutable, so threads may share it.</summary>
internal sealed record FuzzySystem(
    string Name,
    IReadOnlyList<FuzzyVariable> Inputs,
    IReadOnlyList<FuzzyVariable> Outputs,
    IReadOnlyList<FuzzyRule> Rules
)
{
    public Conjunction And { get; init; }

    public Disjunction Or { get; init; }

    /// <summary>How a rule's strength shapes its conclusion: by cutting its top off, or by scaling it.</summary>
    public Conjunction Implication { get; init; }

    /// <summary>How the conclusions of all rules are joined.</summary>
    public Disjunction Aggregation { get; init; }
}
