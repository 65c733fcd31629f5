namespace Parapet.Core.Plants.Model;

/// <summary>What a failure of a minor item does to its line.</summary>
internal enum ItemEffect
{
    /// <summary>Stops the flow, if the item is normally open.</summary>
    Shuts,

    /// <summary>Lowers the flow.</summary>
    Restricts,

    /// <summary>Lets more through, if the item is normally closed or throttles.</summary>
    Opens,

    /// <summary>Keeps a loop from moving it.</summary>
    Sticks,

    /// <summary>Lets the flow reverse, which the item otherwise prevents.</summary>
    PassesBack,
}

/// <summary>A failure mode of a minor item.</summary>
/// <param name="Name">The word after the tag.</param>
/// <param name="Effect">What it does.</param>
/// <param name="Text">The words that follow the tag in a sentence: "fails open".</param>
internal sealed record ItemMode(string Name, ItemEffect Effect, string Text);

/// <summary>
/// The model of a valve or another minor item, which its line's operator folds in (Harris, section 6.5.2).
/// </summary>
/// <param name="Lineage">Its name, then those of the types that it extends.</param>
/// <param name="Description">What it is.</param>
/// <param name="IsClosed">Whether it is normally closed unless the study says otherwise.</param>
/// <param name="Throttles">Whether it normally stands part open, so that it can fail both ways.</param>
/// <param name="Modes">Its failures.</param>
internal sealed record ItemType(
    IReadOnlyList<string> Lineage,
    string Description,
    bool IsClosed,
    bool Throttles,
    IReadOnlyList<ItemMode> Modes
)
{
    public string Name => Lineage[0];

    public bool CanMove => ModesThat(ItemEffect.Opens).Any();

    public IEnumerable<string> ModesThat(ItemEffect effect) =>
        Modes.Where(mode => mode.Effect == effect).Select(mode => mode.Name);
}
