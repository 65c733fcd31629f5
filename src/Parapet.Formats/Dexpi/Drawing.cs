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
    private static readonly Dictionary<string, Relation> Relations = new()
    {
        ["islocatedin"] = Relation.LocatedIn,
        ["isapartof"] = Relation.PartOf,
        ["haslogicalstart"] = Relation.StartsAt,
        ["haslogicalend"] = Relation.EndsAt,
        ["fulfills"] = Relation.Fulfills,
        ["refersto"] = Relation.RefersTo,
    };

    // The same, as stated on the other item.
    private static readonly Dictionary<string, Relation> InverseRelations = new()
    {
        ["isthelocationof"] = Relation.LocatedIn,
        ["isacollectionincluding"] = Relation.PartOf,
        ["islogicalstartof"] = Relation.StartsAt,
        ["islogicalendof"] = Relation.EndsAt,
        ["isfulfilledby"] = Relation.Fulfills,
        ["isreferencedby"] = Relation.RefersTo,
    };

    private readonly Dictionary<string, DrawingItem> byId = [];
    private readonly ListsByKey<Related, DrawingItem> targets = new();
    private readonly ListsByKey<Related, DrawingItem> sources = new();
    private readonly HashSet<DrawingItem> accounted = [];

    public Drawing(IReadOnlyList<DrawingItem> items, Notes notes)
    {
        Items = items;
        Notes = notes;
        IndexIds();
        IndexAliases();
        ResolveAssociations();
    }

    public IReadOnlyList<DrawingItem> Items { get; }

    public Notes Notes { get; }

    public Omissions Omissions { get; } = new();

    /// <summary>The items that are neither in the draft nor in a warning yet.</summary>
    public IEnumerable<DrawingItem> Unaccounted => Items.Where(IsUnaccounted);

    public bool IsUnaccounted(DrawingItem item) => !accounted.Contains(item);

    public IEnumerable<DrawingItem> OfKind(params string[] kinds) => Items.Where(item => kinds.Contains(item.Kind));

    /// <summary>
    /// The item at one end of a connection; null if that end is open, or leads to nothing in the file.
    /// </summary>
    public DrawingItem? EndOf(DrawingItem connection, string id)
    {
        if (id.Length > 0 && !byId.ContainsKey(id))
        {
            Omissions.Add(Omission.Connection, connection.Name);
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
    public IReadOnlyList<DrawingItem> Targets(DrawingItem item, Relation relation) => targets[new(item, relation)];

    /// <summary>What is located in the item, is part of it, and so on.</summary>
    public IReadOnlyList<DrawingItem> Sources(DrawingItem item, Relation relation) => sources[new(item, relation)];

    /// <summary>The instrument loops that the item is a member of.</summary>
    public IEnumerable<DrawingItem> LoopsOf(DrawingItem item) =>
        Targets(item, Relation.PartOf).Where(whole => whole.Kind.Contains("Loop", StringComparison.Ordinal));

    /// <summary>Records that the draft or a warning covers these items.</summary>
    public void Account(params IEnumerable<DrawingItem> items) => accounted.UnionWith(items);

    /// <summary>Warns that an item which may matter is not in the draft.</summary>
    public void LeaveOut(DrawingItem item, string why)
    {
        Account(item);
        Omissions.Add(Omission.Item, item.Name);
        Notes.Warn(DrawingWarning.NotMapped, item.Name, $"It is left out ({item.Origin}): {why}.");
    }

    private void IndexIds()
    {
        foreach (var item in Items)
        {
            if (item.Id.Length > 0 && !byId.TryAdd(item.Id, item))
            {
                Notes.Warn(
                    DrawingWarning.BrokenReference,
                    item.Name,
                    $"Its ID {Words.Quote(item.Id)} is used twice ({item.Origin}). Every reference to it goes to the "
                        + "first."
                );
            }
        }
    }

    // Older exports refer to an item by its persistent identifier or its tag, which serves if no other item has it.
    private void IndexAliases()
    {
        var bearers = new ListsByKey<string, DrawingItem>();
        foreach (var item in Items)
        {
            foreach (var alias in new HashSet<string>([.. item.Aliases, item.Tag ?? ""]))
            {
                bearers.Add(alias, item);
            }
        }

        foreach (var alias in bearers.Keys)
        {
            if (alias.Length > 0 && bearers[alias] is [var only])
            {
                byId.TryAdd(alias, only);
            }
        }
    }

    private void ResolveAssociations()
    {
        var stated = new HashSet<Statement>();
        foreach (var item in Items)
        {
            foreach (var association in item.Associations)
            {
                if (Resolve(item, association) is { } statement && stated.Add(statement))
                {
                    targets.Add(new(statement.Source, statement.Relation), statement.Target);
                    sources.Add(new(statement.Target, statement.Relation), statement.Source);
                }
            }
        }
    }

    private Statement? Resolve(DrawingItem item, Association association)
    {
        // SmartPlant's exports put "SP" before an ID, but not before a reference to it.
        var other = byId.GetValueOrDefault(association.Target) ?? byId.GetValueOrDefault($"SP{association.Target}");
        if (other is null)
        {
            return null;
        }

        var type = ForeignNames.Fold(association.Type);
        if (Relations.TryGetValue(type, out var relation))
        {
            return new Statement(item, relation, other);
        }

        return InverseRelations.TryGetValue(type, out relation) ? new Statement(other, relation, item) : null;
    }

    private sealed record Statement(DrawingItem Source, Relation Relation, DrawingItem Target);

    private readonly record struct Related(DrawingItem Item, Relation Relation);
}
