namespace Parapet.Formats.Drafts;

/// <summary>The value of one key of a draft: YAML on one line, or further keys.</summary>
/// <param name="Yaml">The value, unless it has keys.</param>
/// <param name="Keys">The keys under it.</param>
internal sealed record DraftValue(string? Yaml, DraftKeys? Keys = null)
{
    /// <summary>A comment for the end of its line.</summary>
    public string? Remark { get; init; }

    /// <summary>For a list of maps, its items, which may take a line each.</summary>
    public IReadOnlyList<DraftKeys> Items { get; init; } = [];

    public override string ToString() => Keys?.ToString() ?? Yaml ?? "";
}

/// <summary>A map of a draft, in the order in which it is written. A value that is null or empty is left out.</summary>
internal sealed class DraftKeys
{
    private readonly OrderedDictionary<string, DraftValue> values = [];

    public int Count => values.Count;

    public IReadOnlyDictionary<string, DraftValue> Values => values;

    /// <summary>Whether it is written with a line for each key, even if it would fit on one.</summary>
    public bool IsBlock { get; init; }

    /// <summary>Sets a value that is YAML already.</summary>
    public DraftKeys Yaml(string key, string? yaml) => yaml is null ? this : Put(key, new DraftValue(yaml));

    public DraftKeys Text(string key, string? text) => Yaml(key, YamlText.Optional(text));

    public DraftKeys List(string key, IReadOnlyCollection<string> texts) =>
        Yaml(key, texts.Count == 0 ? null : YamlText.List(texts));

    public DraftKeys Items(string key, IReadOnlyList<DraftKeys> items) =>
        items.Count == 0 ? this : Put(key, new DraftValue($"[{string.Join(", ", items)}]") { Items = items });

    public DraftKeys Map(string key, DraftKeys keys) => keys.Count == 0 ? this : Put(key, new DraftValue(null, keys));

    /// <summary>Sets a named entry, which is written even if it has no keys.</summary>
    public DraftKeys Entry(string name, DraftKeys keys, string? remark = null) =>
        Put(name, new DraftValue(null, keys) { Remark = remark });

    /// <summary>The name, or if that is taken, the name with the first free number in brackets.</summary>
    public string FreeName(string name)
    {
        var free = name;
        for (var number = 2; values.ContainsKey(free); number++)
        {
            free = $"{name} ({number})";
        }

        return free;
    }

    /// <summary>The map on one line.</summary>
    public override string ToString() =>
        $"{{{string.Join(", ", values.Select(pair => $"{YamlText.Scalar(pair.Key)}: {pair.Value}"))}}}";

    private DraftKeys Put(string key, DraftValue value)
    {
        values[key] = value;
        return this;
    }
}
