namespace Parapet.Core.Plants.Model;

internal enum Phase
{
    /// <summary>No phase is named: each one that is there.</summary>
    Any,
    Gas,
    Liquid,
}

internal enum Variable
{
    Flow,
    Pressure,
    Temperature,
    Level,
    Composition,

    /// <summary>The height at which a heavy liquid meets a light one.</summary>
    Interface,
}

/// <summary>The deviation words of Harris's Table 8.1.</summary>
internal enum Word
{
    None,
    Low,
    High,
    Full,
    Some,
    Reverse,
}

/// <summary>A variable of a unit or a line: <c>C1 level</c>, <c>L2 gas flow</c>.</summary>
internal sealed record ProcessVariable(string Tag, Variable Variable, Phase Phase = Phase.Any, string? Component = null)
{
    public Deviation Is(Word word) => new(this, word);

    /// <summary>Whether this is the other, or one of its phases.</summary>
    public bool IsPartOf(ProcessVariable other) =>
        this == (other.Phase == Phase.Any ? other with { Phase = Phase } : other);

    public override string ToString()
    {
        var phase = Phase == Phase.Any ? "" : Phase.Text() + " ";
        return $"{Tag} {phase}{Variable.Text()} {Component}".TrimEnd();
    }
}

/// <summary>A variable away from its design value: <c>C2 pressure high</c>.</summary>
internal sealed record Deviation(ProcessVariable Of, Word Word)
{
    public string Tag => Of.Tag;

    public bool IsFlow => Of.Variable == Variable.Flow;

    /// <summary>None and full are the far ends of low and high, and share their order set of orders.</summary>
    public Deviation Mild =>
        Word switch
        {
            Word.None => Of.Is(Word.Low),
            Word.Full => Of.Is(Word.High),
            _ => this,
        };

    /// <summary>
    /// Whether an event named as <paramref name="other"/> includes this one. A blocked line has a low flow too.
    /// </summary>
    public bool IsCaseOf(Deviation other) => Of.IsPartOf(other.Of) && (Word == other.Word || Mild.Word == other.Word);

    /// <summary>In plain words: "high pressure in C2".</summary>
    public string Describe()
    {
        var phase = Of.Phase == Phase.Any ? "" : Of.Phase.Text() + " ";
        var part = phase.Length == 0 ? "" : $"the {phase}of ";
        return (Of.Variable, Word) switch
        {
            (Variable.Level, Word.None) => $"{Tag} runs empty",
            (Variable.Level, Word.Full) => $"{Tag} fills up",
            (Variable.Interface, Word.None) => $"{Tag} loses its heavy liquid",
            (Variable.Interface, Word.Full) => $"the heavy liquid of {Tag} spills over the weir",
            (Variable.Composition, _) => $"{Amount()} {Of.Component} in {part}{Tag}",
            (_, Word.None) => $"no {phase}{Of.Variable.Text()}{Ingredient()} in {Tag}",
            (_, Word.Some) => $"unintended {phase}flow{Ingredient()} in {Tag}",
            _ => $"{Word.Text()} {phase}{Of.Variable.Text()}{Ingredient()} in {Tag}",
        };

        string Amount() =>
            Word switch
            {
                Word.None => "no",
                Word.Low => "too little",
                Word.High => "too much",
                _ => "unintended",
            };
        string Ingredient() => Of.Component is null ? "" : $" of {Of.Component}";
    }

    public override string ToString() => $"{Of} {Word.Text()}";
}
