namespace Parapet.Cli.Validation;

/// <summary>Where the values of reference come from. The page keeps the two kinds apart.</summary>
internal enum Basis
{
    Published,
    Derived,
}

/// <summary>Which way a value errs on the safe side. For a statement, yes is higher than no.</summary>
internal enum Caution
{
    Neither,
    Higher,
    Lower,
}

/// <summary>One publication, or one family of closed forms: a section of the page.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Basis">Whether its values are published or derived.</param>
/// <param name="About">The citation and what to know before the tables, in Markdown.</param>
/// <param name="Tables">The checks.</param>
internal sealed record Source(string Title, Basis Basis, string About, IReadOnlyList<CheckTable> Tables)
{
    public IEnumerable<ReferenceValue> Checks => Tables.SelectMany(table => table.Checks);
}

internal sealed record CheckTable(string Title, string? About, IReadOnlyList<ReferenceValue> Checks);

/// <summary>One value of reference, and how to get Parapet's.</summary>
/// <param name="Quantity">What it is.</param>
/// <param name="Where">The source's table or section, or the closed form.</param>
/// <param name="Value">The figure or word, as printed.</param>
/// <param name="Command">The arguments of <c>parapet</c>; the second is the study.</param>
/// <param name="Lookup">Where the JSON holds Parapet's value.</param>
internal sealed record ReferenceValue(
    string Quantity,
    string Where,
    string Value,
    IReadOnlyList<string> Command,
    Lookup Lookup
)
{
    public Caution Caution { get; init; }

    /// <summary>Why Parapet differs by more than the rounding. Without it, such a difference fails.</summary>
    public string? Explanation { get; init; }

    /// <summary>The value that the explanation predicts, which Parapet is then held to.</summary>
    public string? Expected { get; init; }

    /// <summary>A tolerance in place of the rounding, in the value's unit.</summary>
    public string? Within { get; init; }
}
