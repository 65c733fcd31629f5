using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>A reference from one item to another, such as "is located in", as the file writes it.</summary>
internal sealed record Association(string Type, string Target);

/// <summary>The IDs of what a pipe or a signal line runs between. An end that is not given is empty.</summary>
internal sealed record Connection(string From, string To);

/// <summary>One object of a Proteus file: a vessel, a nozzle, a pipe segment, an instrument, a signal line.</summary>
/// <param name="kind">The name of its XML element.</param>
/// <param name="place">Where that element starts.</param>
/// <param name="parent">The item that it is nested in.</param>
internal sealed class DrawingItem(string kind, Place place, DrawingItem? parent)
{
    private readonly Dictionary<string, string> values = [];

    public string Kind => kind;

    public Place Place => place;

    public DrawingItem? Parent => parent;

    public string Id { get; init; } = "";

    /// <summary>The component class as the vendor wrote it.</summary>
    public string Class { get; init; } = "";

    /// <summary>
    /// The class in lower case, to look for words in. A custom class has its real name in an attribute, some are a URI
    /// alone, and some exports give only a class of their own or a description.
    /// </summary>
    public string ClassWords => field ??= ForeignNames.Fold(ClassName());

    public List<DrawingItem> Children { get; } = [];

    /// <summary>The other identifiers by which the file may refer to it.</summary>
    public List<string> Aliases { get; } = [];

    public List<Association> Associations { get; } = [];

    public List<Connection> Connections { get; } = [];

    public List<string> Labels { get; } = [];

    public SheetPoint? Position { get; set; }

    /// <summary>The corners of the box around it.</summary>
    public List<SheetPoint> Extent { get; } = [];

    /// <summary>Where its connection points are.</summary>
    public List<SheetPoint> Nodes { get; } = [];

    /// <summary>The corners of a pipe's centre lines, in order.</summary>
    public List<SheetPoint> Route { get; } = [];

    public string? Tag => Value("TagName", "ItemTag", "ValveTag", "Tag", "PositionNumber");

    /// <summary>What to call it in a message.</summary>
    public string Name => ReadableName ?? $"{ClassOrKind} {Id}".TrimEnd();

    /// <summary>Its tag, or else its ID if that says what it is, as PipeTee-4 does and XMP_57 does not.</summary>
    public string? ReadableName =>
        Tag ?? (Class.Length > 0 && Id.StartsWith(Class, StringComparison.Ordinal) ? Id : null);

    /// <summary>Its class and its line in the file, so that a reader can find it.</summary>
    public string Origin => FormattableString.Invariant($"{ClassOrKind}, file line {Place.Line}");

    public string ClassOrKind => Class.Length > 0 ? Class : VendorClass ?? Kind;

    /// <summary>The middle of its symbol; null if the file has no graphics.</summary>
    public SheetPoint? Middle =>
        SheetBox.Around(Extent) is { Width: > 0 } box ? box.Middle : Position ?? SheetBox.Around(Nodes)?.Middle;

    private string? VendorClass => Value("Class") is { } name ? $"{name}, {Value("SubClass")}".TrimEnd(',', ' ') : null;

    private string? ComponentDescription => Kind is "Equipment" or "PipingComponent" ? Value("Description") : null;

    /// <summary>This item, then each that it is nested in.</summary>
    public IEnumerable<DrawingItem> Lineage
    {
        get
        {
            for (var item = this; item is not null; item = item.Parent)
            {
                yield return item;
            }
        }
    }

    /// <summary>
    /// The first of these attributes that has a value. Versions differ in their suffixes, which are ignored.
    /// </summary>
    public string? Value(params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (values.TryGetValue(KeyOf(name), out var value))
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>The values of the attributes that have this name after any prefix.</summary>
    public IEnumerable<string> ValuesEndingIn(string name)
    {
        var key = KeyOf(name);
        return values.Where(entry => entry.Key.EndsWith(key, StringComparison.Ordinal)).Select(entry => entry.Value);
    }

    public void Set(string name, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            values.TryAdd(KeyOf(name), value.Trim());
        }
    }

    private static string KeyOf(string name) =>
        ForeignNames.Fold(name).Replace("assignmentclass", "").Replace("specialization", "");

    private static string LastPartOf(string uri) => uri.Split('/', '#')[^1];

    private string ClassName()
    {
        if (Class.StartsWith("Custom", StringComparison.Ordinal))
        {
            return Class + Value("TypeName");
        }

        if (Class.Length == 0)
        {
            return Value("ComponentClassURI") is { } uri ? LastPartOf(uri) : VendorClass ?? ComponentDescription ?? "";
        }

        return Class.Contains("://", StringComparison.Ordinal) ? LastPartOf(Class) : Class;
    }
}
