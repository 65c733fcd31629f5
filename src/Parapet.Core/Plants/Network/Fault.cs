namespace Parapet.Core.Plants.Network;

/// <summary>A leaf of the plant's trees: a failure, or a deviation that arrives from outside. Compared by reference.</summary>
internal sealed class Fault(int index, string tag, string mode, string text, IReadOnlyList<string> types)
{
    /// <summary>Its place among the plant's faults.</summary>
    public int Index => index;

    public string Tag => tag;

    /// <summary>What follows the tag in its name.</summary>
    public string Mode => mode;

    public string Name { get; } = $"{tag} {mode}";

    /// <summary>In plain words: "LCV1 fails open".</summary>
    public string Text => text;

    /// <summary>The types by which data may be given for it, the most specific first.</summary>
    public IReadOnlyList<string> Types => types;

    /// <summary>The deviation, if it arrives from outside.</summary>
    public Deviation? Arrival { get; init; }

    /// <summary>The loop, if it is the failure of a whole loop.</summary>
    public Loop? Loop { get; init; }

    public bool IsLeak => mode is Modes.Leak or Modes.InLeak;

    /// <summary>Whether the two cannot be present together: two modes of one item, or opposite deviations.</summary>
    public bool Excludes(Fault other) => tag == other.Tag && this != other && (Arrival, other.Arrival) switch
    {
        (null, null) => true,
        ({ } mine, { } theirs) => mine.Of with { Phase = Phase.Any } == theirs.Of with { Phase = Phase.Any }
            && mine.Word.Contraries().Contains(theirs.Word),
        _ => false,
    };

    public override string ToString() => Name;
}
