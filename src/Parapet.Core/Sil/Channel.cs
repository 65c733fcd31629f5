using Parapet.Core.Findings;

namespace Parapet.Core.Sil;

/// <summary>One input of a vote: an <see cref="Item"/>, or a nested <see cref="Subsystem"/>.</summary>
internal abstract record Channel(string Name)
{
    public Place Place { get; init; }

    /// <summary>The plant items that it stands for, by which a permit takes it out of service.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>Every use of a device in it.</summary>
    public IReadOnlyList<Item> Items
    {
        get
        {
            var items = new List<Item>();
            AddItemsTo(items);
            return items;
        }
    }

    public abstract void AddItemsTo(List<Item> items);

    public abstract Channel WithItems(Func<Item, Item> change);
}
