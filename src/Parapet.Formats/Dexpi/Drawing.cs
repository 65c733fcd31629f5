using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>An association of the Proteus schema. A file may state it on either item, or on both.</summary>
internal enum Relation
{
    LocatedIn,
    PartOf,
    StartsAt,
    EndsAt,
    Fulfills,
    RefersTo,
}

/// <summary>The items of a P&amp;ID, with the references between them resolved.</summary>
internal sealed class Drawing
{
    private static readonly Dictionary<string, (Relation Relation, bool Inverse)> Relations = new()
    {
        ["islocatedin"] = (Relation.LocatedIn, false),
        ["isthelocationof"] = (Relation.LocatedIn, true),
        ["isapartof"] = (Relation.PartOf, false),
        ["isacollectionincluding"] = (Relation.PartOf, true),
        ["haslogicalstart"] = (Relation.StartsAt, false),
        ["islogicalstartof"] = (Relation.StartsAt, true),
        ["haslogicalend"] = (Relation.EndsAt, false),
        ["islogicalendof"] = (Relation.EndsAt, true),
        ["fulfills"] = (Relation.Fulfills, false),
        ["isfulfilledby"] = (Relation.Fulfills, true),
        ["refersto"] = (Relation.RefersTo, false),
        ["isreferencedby"] = (Relation.RefersTo, true),
    };

    private readonly Dictionary<string, DrawingItem> byId = [];
    private readonly ILookup<(DrawingItem, Relation), DrawingItem> targets;
    private readonly ILookup<(DrawingItem, Relation), DrawingItem> sources;
    private readonly HashSet<DrawingItem> accounted = [];

    public Drawing(IReadOnlyList<DrawingItem> items, Notes notes)
    {
        (Items, Notes) = (items, notes);
        foreach (var item in items.Where(item => item.Id.Length > 0 && !byId.TryAdd(item.Id, item)))
        {
            notes.Warn(
                DrawingWarning.BrokenReference,
                item.Name,
                $"Its ID {Words.Quote(item.Id)} is used twice ({item.Origin}). "
                    + "Every reference to it goes to the first."
            );
        }

        // Older exports refer to an item by its persistent identifier or its tag, which serves if no other item has it.
        var aliases = items.SelectMany(
            item => item.Aliases.Append(item.Tag ?? "").Distinct(),
            (item, alias) => (alias, item)
        );
        foreach (
            var named in aliases.GroupBy(pair => pair.alias).Where(named => named.Key.Length > 0 && named.Count() == 1)
        )
        {
            byId.TryAdd(named.Key, named.First().item);
        }

        var links = items.SelectMany(Links).Distinct().ToList();
        targets = links.ToLookup(link => (link.Source, link.Relation), link => link.Target);
        sources = links.ToLookup(link => (link.Target, link.Relation), link => link.Source);
    }

    public IReadOnlyList<DrawingItem> Items { get; }

    public Notes Notes { get; }

    /// <summary>The items that are neither in the draft nor in a warning yet.</summary>
    public IEnumerable<DrawingItem> Unaccounted => Items.Where(item => !accounted.Contains(item));

    public IEnumerable<DrawingItem> OfKind(string kind) => Items.Where(item => item.Kind == kind);

    /// <summary>
    /// The item at one end of a connection; null if that end is open, or leads to nothing in the file.
    /// </summary>
    public DrawingItem? EndOf(DrawingItem connection, string id)
    {
        if (id.Length > 0 && !byId.ContainsKey(id))
        {
            Notes.Warn(
                DrawingWarning.BrokenReference,
                connection.Name,
                $"It is connected to {Words.Quote(id)}, which is not in the file "
                    + $"({connection.Origin}). That end is taken as open."
            );
        }

        return byId.GetValueOrDefault(id);
    }

    /// <summary>What the item is located in, is part of, and so on.</summary>
    public IEnumerable<DrawingItem> Targets(DrawingItem item, Relation relation) => targets[(item, relation)];

    /// <summary>What is located in the item, is part of it, and so on.</summary>
    public IEnumerable<DrawingItem> Sources(DrawingItem item, Relation relation) => sources[(item, relation)];

    /// <summary>Records that the draft or a warning covers these items.</summary>
    public void Account(params IEnumerable<DrawingItem> items) => accounted.UnionWith(items);

    private IEnumerable<(DrawingItem Source, Relation Relation, DrawingItem Target)> Links(DrawingItem item)
    {
        foreach (var (type, id) in item.Associations)
        {
            // SmartPlant's exports put "SP" before an ID, but not before a reference to it.
            if (
                Relations.TryGetValue(ForeignNames.Fold(type), out var known)
                && (byId.GetValueOrDefault(id) ?? byId.GetValueOrDefault($"SP{id}")) is { } other
            )
            {
                yield return known.Inverse ? (other, known.Relation, item) : (item, known.Relation, other);
            }
        }
    }
}
