using Parapet.Core.Findings;

namespace Parapet.Formats.Yaml;

internal enum NodeKind
{
    /// <summary>Nothing was written, or <c>null</c>.</summary>
    Empty,
    Text,
    List,
    Map,
}

/// <summary>
/// A YAML value that knows where it was written. A scalar stays text, so that the tags NO and 007 survive.
/// </summary>
internal sealed class Node(NodeKind kind, Place place, Problems problems, string text = "")
{
    // Below this many keys a search beats a dictionary.
    private const int FewKeys = 8;

    private List<Node>? children;
    private Dictionary<string, Node>? byKey;
    private Node? parent;

    public NodeKind Kind => kind;

    public Place Place { get; } = place;

    /// <summary>The scalar as written; empty for the other kinds.</summary>
    public string Text
    {
        get
        {
            WasRead = true;
            return text;
        }
    }

    /// <summary>Whether a reader has asked for its text. A value that none asks for can have no effect.</summary>
    public bool WasRead { get; private set; }

    /// <summary>The key that this value stands under; empty for an item of a list.</summary>
    public string Key { get; private set; } = "";

    public Place KeyPlace { get; private set; } = place;

    /// <summary>
    /// False once this value, or anything in it, has been refused. A reader builds no model from such a node.
    /// </summary>
    public bool IsSound { get; private set; } = true;

    /// <summary>Whether the fault is in this value itself, and not only in something inside it.</summary>
    public bool IsRefused { get; private set; }

    /// <summary>The values of a map, each with its <see cref="Key"/>, in the order written.</summary>
    public IReadOnlyList<Node> Entries => kind == NodeKind.Map ? children ?? [] : [];

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Node> Items =>
        kind switch
        {
            NodeKind.List => children ?? [],
            NodeKind.Empty => [],
            _ => [this],
        };

    /// <summary>Its keys and list indices from the root, joined by dots.</summary>
    public string Path
    {
        get
        {
            if (parent?.children is not { } siblings)
            {
                return "";
            }

            var step = parent.Kind == NodeKind.Map ? Key : FormattableString.Invariant($"{siblings.IndexOf(this)}");
            return parent.parent is null ? step : $"{parent.Path}.{step}";
        }
    }

    public Node? this[string key] => byKey is null ? EntryBySearch(key) : byKey.GetValueOrDefault(key);

    /// <summary>The value of a key that the shape requires. Only for a sound node.</summary>
    public Node Get(string key) =>
        this[key] ?? throw new InvalidOperationException($"The shape must require {Path}.{key}.");

    /// <summary>The entries of the map under a key; none if the key is absent.</summary>
    public IReadOnlyList<Node> EntriesOf(string key) => this[key]?.Entries ?? [];

    /// <summary>The items of the list under a key; none if the key is absent.</summary>
    public IReadOnlyList<Node> ItemsOf(string key) => this[key]?.Items ?? [];

    /// <summary>
    /// Reports what is wrong with this value, after its path. A map or a list is reported at its key.
    /// </summary>
    public void Refuse(string message) => Report(kind == NodeKind.Text ? Place : KeyPlace, Path, message);

    /// <summary>Reports what is wrong with this value's key.</summary>
    public void RefuseKey(string message) => Report(KeyPlace, parent?.Path ?? "", message);

    /// <summary>Reports that a name in this value is none of the known ones.</summary>
    public void RefuseUnknown(string noun, string name, IEnumerable<string> known) =>
        Refuse($"there is no {noun} {Words.Quote(name)}; {Spelling.Hint(name, known)}");

    /// <summary>Marks the value as unusable because of a problem that has been reported elsewhere.</summary>
    public void Spoil()
    {
        IsRefused = true;
        MarkUnsound();
    }

    public void Append(Node item)
    {
        (children ??= []).Add(item);
        Adopt(item);
    }

    public void ReplaceItem(int index, Node? item)
    {
        children?.RemoveAt(index);
        if (item is not null)
        {
            children?.Insert(index, item);
            Adopt(item);
        }
    }

    /// <summary>Adds an entry to a map, or replaces the one with that key.</summary>
    public void Put(string key, Place keyPlace, Node value)
    {
        value.Key = key;
        value.KeyPlace = keyPlace;
        if (this[key] is { } old && children is not null)
        {
            ReplaceItem(children.IndexOf(old), value);
        }
        else
        {
            Append(value);
        }

        byKey ??= children?.Count > FewKeys ? children.ToDictionary(child => child.Key) : null;
        byKey?[key] = value;
    }

    public void Remove(string key)
    {
        children?.RemoveAll(child => child.Key == key);
        byKey?.Remove(key);
    }

    public Node Copy() => CopyFor(problems);

    /// <summary>A copy that reports to other problems.</summary>
    public Node CopyFor(Problems others)
    {
        var copy = new Node(kind, Place, others, text) { IsRefused = IsRefused, IsSound = !IsRefused };
        foreach (var child in children ?? [])
        {
            if (kind == NodeKind.Map)
            {
                copy.Put(child.Key, child.KeyPlace, child.CopyFor(others));
            }
            else
            {
                copy.Append(child.CopyFor(others));
            }
        }

        return copy;
    }

    /// <summary>The keys on the way to it, without the indices of lists.</summary>
    public List<string> Keys()
    {
        var keys = parent?.Keys() ?? [];
        if (parent?.Kind == NodeKind.Map)
        {
            keys.Add(Key);
        }

        return keys;
    }

    /// <summary>Checking a value's form is no use of it, so this is called between the check and the reading.</summary>
    public void ForgetReads()
    {
        WasRead = false;
        children?.ForEach(child => child.ForgetReads());
    }

    /// <summary>This value, and every value inside it.</summary>
    public IEnumerable<Node> AndDescendants() =>
        (children ?? []).SelectMany(child => child.AndDescendants()).Prepend(this);

    private Node? EntryBySearch(string key) => kind == NodeKind.Map ? children?.Find(child => child.Key == key) : null;

    private void Adopt(Node child)
    {
        child.parent = this;
        if (!child.IsSound)
        {
            MarkUnsound();
        }
    }

    private void MarkUnsound()
    {
        for (var node = this; node is not null; node = node.parent)
        {
            node.IsSound = false;
        }
    }

    private void Report(Place at, string path, string message)
    {
        Spoil();
        problems.Add(at, path.Length == 0 ? message : $"{path}: {message}");
    }
}
