namespace Parapet.Formats.Dexpi;

/// <summary>A list for each key, in the order of adding. A key that was never used has an empty one.</summary>
internal sealed class ListsByKey<TKey, TValue>
    where TKey : notnull
{
    private readonly OrderedDictionary<TKey, List<TValue>> lists = [];

    public IEnumerable<TKey> Keys => lists.Keys;

    public IReadOnlyList<TValue> this[TKey key] => lists.TryGetValue(key, out var list) ? list : [];

    public void Add(TKey key, TValue value)
    {
        if (!lists.TryGetValue(key, out var list))
        {
            lists[key] = list = [];
        }

        list.Add(value);
    }

    public void Remove(TKey key, TValue value) => lists.GetValueOrDefault(key)?.Remove(value);
}
