using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Barrier = Parapet.Core.Permits.Barrier;

namespace Parapet.Formats.Permits;

/// <summary>Reads the areas, equipment, barriers and permits of a study.</summary>
internal static class SiteSection
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional(
            "areas",
            Shape.ByName(Shape.ListOf(Shape.Text)),
            "Each area of the site, with the smaller areas inside it."
        ),
        Key.Optional(
            "equipment",
            Shape.ByName(EquipmentReader.Shape),
            "What barriers are made of: detectors, power supplies, people, extinguishers."
        ),
        Key.Optional(
            "barriers",
            Shape.ByName(BarrierReader.Shape),
            "What can happen during work, what detects or blocks it, and the limits."
        ),
        Key.Optional("permits", Shape.ByName(PermitReader.Shape), "The work permits, by their numbers."),
    ];

    public static Site Read(
        Node root,
        Reading reading,
        Catalogue<Device> devices,
        Plant? plant,
        IReadOnlySet<string>? layerTags = null
    )
    {
        HashSet<string> isolatable =
        [
            .. plant?.IsolatableTags ?? Enumerable.Empty<string>(),
            .. layerTags ?? Enumerable.Empty<string>(),
        ];
        var areas = new AreaMap([
            .. root.EntriesOf("areas")
                .Select(node => new Area(node.Key, node.IsSound ? node.AsTexts() : [], node.KeyPlace)),
        ]);
        var permits = root.EntriesOf("permits")
            .Select(node => Sound(node, () => PermitReader.Read(node, reading, areas)))
            .OfType<Permit>()
            .ToList();

        // With the plant unread, any name might be one of its tags.
        IReadOnlyCollection<string> tags =
            plant is null && root["plant"] is { Kind: not NodeKind.Empty }
                ? [.. permits.SelectMany(permit => permit.Isolates).Select(isolation => isolation.Equipment).Distinct()]
                : [.. isolatable.Order(StringComparer.Ordinal)];
        var equipment = root.EntriesOf("equipment")
            .Select(node =>
                (
                    Node: node,
                    Item: Sound(node, () => EquipmentReader.Read(node, reading, devices)) ?? new Equipment(node.Key)
                )
            )
            .ToList();
        var inPlant = equipment
            .Where(pair => isolatable.Contains(pair.Item.Name) && pair.Item.State is not null)
            .ToList();
        var site = new Site
        {
            Clock = reading.Clock,
            Areas = areas,
            Equipment = [.. equipment.Select(pair => pair.Item)],
            Barriers =
            [
                .. root.EntriesOf("barriers")
                    .Select(node => Sound(node, () => BarrierReader.Read(node)) ?? EventNamesOf(node)),
            ],
            Permits = permits,
            PlantTags = tags,
            PlantDeviations = [.. inPlant.Select(pair => new PlantDeviation(pair.Item.Name, pair.Item.Place))],
        };
        if (
            Keys.All(key => root[key.Name] is null or { Kind: NodeKind.Map or NodeKind.Empty })
            && root["areas"] is not { IsSound: false }
        )
        {
            Check(
                site,
                [.. equipment.Where(pair => !pair.Node.IsSound).Select(pair => pair.Item.Name)],
                reading.Problems
            );
        }

        NoteLostDeviations(site, reading.Notes);
        return site;
    }

    // Any name makes an item of equipment, so a slip in the tag of a deviation raises no error.
    private static void NoteLostDeviations(Site site, Notes notes)
    {
        var index = new SiteIndex(site);
        foreach (var item in site.Equipment.Where(item => item.State is not null && !index.IsReliedOn(item.Name)))
        {
            var counted = site.Equipment.Select(other => other.Name).Where(index.IsReliedOn).Concat(site.PlantTags);
            var hint = Spelling.Nearest(item.Name, counted) is { } meant
                ? $"; did you mean {Words.Quote(meant)}?"
                : ".";
            notes.Warn(
                "deviation-in-no-barrier",
                item.Name,
                $"No barrier depends on it and it is no tag of the plant, so no figure counts its deviation{hint}"
            );
        }
    }

    private static T? Sound<T>(Node node, Func<T> read)
        where T : class => node.IsSound && read() is var model && node.IsSound ? model : null;

    // What others refer to must exist even if the rest of the barrier was refused.
    private static Barrier EventNamesOf(Node node) =>
        new(node.Key) { Events = [.. node.EntriesOf("events").Select(entry => new BarrierEvent(entry.Key))] };

    // The modes of equipment that was refused are not known, so naming one is no second mistake.
    private static void Check(Site site, List<string> refused, Problems problems)
    {
        var found = refused.Count == 0 ? problems : new Problems();
        SiteChecks.Check(site, found);
        foreach (var problem in refused.Count == 0 ? [] : found.All)
        {
            if (
                !(
                    problem.Message.Contains("is not a mode of", StringComparison.Ordinal)
                    && refused.Exists(problem.Message.Contains)
                )
            )
            {
                problems.Add(problem);
            }
        }
    }
}
