using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// A leaf of the plant's trees: a failure, or a deviation that arrives from outside. Compared by reference.
/// </summary>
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

    /// <summary>Whether it is a whole loop's failure to act on a demand.</summary>
    public bool IsFailureToAct => mode == Loop?.FailureToActMode;

    public bool IsUtilityLoss => types is ["utility"];

    public bool IsLeak => mode is Modes.Leak or Modes.InLeak;

    public override string ToString() => Name;
}
