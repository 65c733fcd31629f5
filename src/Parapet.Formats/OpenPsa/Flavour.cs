using System.Collections.Immutable;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// What a path or a phase has set in place of some definitions: the format's word for a variant of the model. Equal
/// flavours are one object, so what has been read under one is read once.
/// </summary>
internal sealed class Flavour
{
    private readonly ImmutableDictionary<Definition, Change> changes;
    private readonly Dictionary<string, Flavour> all;

    /// <summary>The model as it is defined.</summary>
    public Flavour()
        : this(ImmutableDictionary<Definition, Change>.Empty, []) => all[""] = this;

    private Flavour(ImmutableDictionary<Definition, Change> changes, Dictionary<string, Flavour> all)
    {
        this.changes = changes;
        this.all = all;
    }

    /// <summary>The formula, constant or expression that has been set for it, if any.</summary>
    public Element? ValueOf(Definition definition) =>
        !changes.IsEmpty && changes.TryGetValue(definition, out var change) ? change.Value : null;

    public Flavour With(Definition definition, Element value)
    {
        // A new value may use the one before it, unless it is a house event's.
        var isHouse = definition.Kind == "house-event";
        var earlier = isHouse ? null : changes.GetValueOrDefault(definition);
        var key = isHouse ? $"{value.Truth()}" : $"{value.Place} after {earlier?.Key}";
        return Intern(changes.SetItem(definition, new Change(value, earlier, key)));
    }

    /// <summary>
    /// The flavour in which to read what has been set for it. There, its name means what it was before.
    /// </summary>
    public Flavour Before(Definition definition) =>
        Intern(
            changes[definition].Earlier is { } earlier
                ? changes.SetItem(definition, earlier)
                : changes.Remove(definition)
        );

    private Flavour Intern(ImmutableDictionary<Definition, Change> wanted)
    {
        var parts = wanted.Select(pair => $"{pair.Key.Kind} {pair.Key.Id} = {pair.Value.Key}");
        var key = string.Join('\0', parts.Order(StringComparer.Ordinal));
        if (!all.TryGetValue(key, out var flavour))
        {
            flavour = new Flavour(wanted, all);
            all.Add(key, flavour);
        }

        return flavour;
    }

    private sealed record Change(Element Value, Change? Earlier, string Key);
}

/// <summary>Where a path of an event tree has got to, for the tests of initiating and functional events.</summary>
/// <param name="Initiators">The initiating event, and the groups that hold it.</param>
/// <param name="States">The state of each functional event that has been passed.</param>
internal sealed record PathState(IReadOnlySet<string> Initiators, ImmutableDictionary<string, string> States);

/// <summary>What an expression is read under.</summary>
/// <param name="Flavour">The parameters and basic events that have been set.</param>
/// <param name="State">Null outside the event trees.</param>
internal sealed record DataSetting(Flavour Flavour, PathState? State);
