using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;
using Barrier = Parapet.Core.Permits.Barrier;

namespace Parapet.Formats.Permits;

/// <summary>Reads the areas, equipment, barriers, rules and permits of a study.</summary>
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
            "neighbours",
            Shape.ListOf(RuleReader.NeighboursShape),
            "Areas that adjoin, for the reach of conflicts."
        ),
        Key.Optional(
            "equipment_kinds",
            Shape.ByName(EquipmentReader.KindShape),
            "What all the equipment of a kind has, unless an item says otherwise."
        ),
        Key.Optional(
            "equipment",
            Shape.ByName(EquipmentReader.Shape),
            "What barriers are made of: detectors, power supplies, people, extinguishers."
        ),
        Key.Optional(
            "groups",
            Shape.ByName(GroupReader.Shape),
            "Equipment picked by kind, area or voting group. A group's name may stand for its items, as may that of a "
                + "kind or of a voting group."
        ),
        Key.Optional(
            "barriers",
            Shape.ByName(BarrierReader.Shape),
            "What can happen during work, what detects or blocks it, and the limits."
        ),
        Key.Optional(
            "conflicts",
            Shape.ByName(RuleReader.ConflictShape),
            "Kinds of work that must not go on together."
        ),
        Key.Optional(
            "minimums",
            Shape.ByName(RuleReader.MinimumShape),
            "How many of some items must be in service, whatever the work."
        ),
        Key.Optional(
            "peak_factor",
            BarrierReader.PeakFactorShape,
            "A permit gets a warning if its worst hourly rate is over so many times a limit's hourly share. Default: 3."
        ),
        Key.Optional("permits", Shape.ByName(PermitReader.Shape), "The work permits, by their numbers."),
    ];

    /// <param name="root">The study.</param>
    /// <param name="reading">Takes the problems and notes.</param>
    /// <param name="devices">What equipment may take its rates from.</param>
    /// <param name="plant">Its loops and items may be isolated.</param>
    /// <param name="layerTags">So may these, of the layers of protection.</param>
    public static Site Read(
        Node root,
        Reading reading,
        Catalogue<Device> devices,
        Plant? plant,
        IReadOnlySet<string>? layerTags = null
    )
    {
        var areas = ReadAreas(root);
        var permits = ReadSound(root.EntriesOf("permits"), node => PermitReader.Read(node, reading, areas));
        var kinds = new EquipmentKinds(root);
        List<Equipment> written =
        [
            .. root.EntriesOf("equipment").Select(node => ReadEquipment(node, kinds, reading, devices)),
        ];
        var groups = ReadSound(root.EntriesOf("groups"), GroupReader.Read);
        var expansion = new GroupExpansion(areas, written, groups, reading.Problems, reading.Notes);
        SortedSet<string> isolatable = new(StringComparer.Ordinal);
        isolatable.UnionWith(plant?.IsolatableTags ?? Enumerable.Empty<string>());
        isolatable.UnionWith(layerTags ?? Enumerable.Empty<string>());
        var site = new Site
        {
            Clock = reading.Clock,
            Areas = areas,
            Equipment = written.ConvertAll(expansion.Expand),
            Barriers = ReadBarriers(root, expansion),
            Conflicts = ReadSound(root.EntriesOf("conflicts"), RuleReader.ReadConflict),
            Minimums = ReadMinimums(root, expansion, areas, reading.Problems),
            PeakFactor = root["peak_factor"] is { IsSound: true } factor ? factor.AsNumber() : null,
            Permits = permits,
            PlantTags = [.. isolatable],
            PlantDeviations = written
                .FindAll(item => item.State is not null && isolatable.Contains(item.Name))
                .ConvertAll(item => new PlantDeviation(item.Name, item.Place)),
        };

        // With the plant unread, any name might be one of its tags.
        if (plant is null && root["plant"] is { Kind: not NodeKind.Empty })
        {
            var isolated = permits.SelectMany(permit => permit.Isolates).Select(isolation => isolation.Equipment);
            site = site with { PlantTags = [.. isolated.Union(site.Minimums.SelectMany(rule => rule.Of))] };
        }

        if (CanBeChecked(root))
        {
            Check(site, groups, root, reading.Problems);
        }

        if (reading.Problems.Count == 0)
        {
            new SiteSlips(site, root, reading.Notes).Warn(kinds, groups.FindAll(group => !expansion.IsUsed(group)));
        }

        return site;
    }

    private static T? Sound<T>(Node node, Func<Node, T?> read)
        where T : class
    {
        var model = node.IsSound ? read(node) : null;
        return node.IsSound ? model : null;
    }

    private static List<T> ReadSound<T>(IReadOnlyList<Node> nodes, Func<Node, T?> read)
        where T : class => [.. nodes.Select(node => Sound(node, read)).OfType<T>()];

    private static AreaMap ReadAreas(Node root) =>
        new(
            [
                .. root.EntriesOf("areas")
                    .Select(node => new Area(node.Key, node.IsSound ? node.AsTexts() : [], node.KeyPlace)),
            ],
            ReadSound(root.ItemsOf("neighbours"), RuleReader.ReadNeighbours)
        );

    // An item that is refused keeps what picks it, so that nothing which names it is refused for that.
    private static Equipment ReadEquipment(Node node, EquipmentKinds kinds, Reading reading, Catalogue<Device> devices)
    {
        var kind = kinds.Of(node);
        if (kind is { IsSound: false })
        {
            node.Spoil();
        }

        return Sound(node, _ => EquipmentReader.Read(node, kind, reading, devices))
            ?? new Equipment(node.Key)
            {
                Kind = node["kind"]?.Text,
                Group = node["group"]?.Text,
                Area = node["area"] is { IsSound: true } area ? area.Text : null,
            };
    }

    private static List<Barrier> ReadBarriers(Node root, GroupExpansion expansion)
    {
        var barriers = new List<Barrier>();
        var names = new HashSet<string>();
        foreach (var node in root.EntriesOf("barriers"))
        {
            var instances = Sound(node, BarrierReader.Read) is { } barrier
                ? expansion.Expand(barrier, GroupReader.RepetitionOf(node))
                : [];

            // What others refer to must exist even if the rest of the barrier was refused.
            if (instances.Count == 0)
            {
                instances.Add(
                    new Barrier(node.Key)
                    {
                        Events = [.. node.EntriesOf("events").Select(entry => new BarrierEvent(entry.Key))],
                    }
                );
            }

            barriers.AddRange(instances.Where(instance => IsNew(instance.Name, names, node)));
        }

        return barriers;
    }

    private static List<MinimumRule> ReadMinimums(Node root, GroupExpansion expansion, AreaMap areas, Problems problems)
    {
        var minimums = new List<MinimumRule>();
        var names = new HashSet<string>();
        foreach (var node in root.EntriesOf("minimums"))
        {
            if (Sound(node, RuleReader.ReadMinimum) is not { } rule)
            {
                continue;
            }

            var within = node["areas"]?.AsTexts() ?? [];
            foreach (var area in within)
            {
                SiteChecks.CheckArea(areas, area, $"minimum {Words.Quote(rule.Name)}", rule.Place, problems);
            }

            minimums.AddRange(
                expansion
                    .Expand(rule, within, GroupReader.RepetitionOf(node))
                    .Where(instance => IsNew(instance.Name, names, node))
            );
        }

        return minimums;
    }

    private static bool IsNew(string name, HashSet<string> names, Node node)
    {
        var isNew = names.Add(name);
        if (!isNew)
        {
            node.Refuse($"the name {Words.Quote(name)} is also that of an instance of a template; rename one of them");
        }

        return isNew;
    }

    // With a whole section refused, each reference into it would be a false alarm.
    private static bool CanBeChecked(Node root)
    {
        string[] named = ["areas", "equipment", "equipment_kinds", "groups", "barriers", "permits"];
        return Array.TrueForAll(named, key => root[key] is null or { Kind: NodeKind.Map or NodeKind.Empty })
            && root["areas"] is not { IsSound: false }
            && root["groups"] is not { IsSound: false };
    }

    // The modes of equipment that was refused are not known, so naming one is no second mistake.
    private static void Check(Site site, List<EquipmentGroup> groups, Node root, Problems problems)
    {
        List<string> refused = [.. root.EntriesOf("equipment").Where(node => !node.IsSound).Select(node => node.Key)];
        var found = refused.Count == 0 ? problems : new Problems();
        SiteChecks.Check(site, found);
        RuleChecks.CheckGroups(site, groups, found);

        // A template's instances are for the areas that exist, so a slip in its own list shows only here.
        foreach (var node in root.EntriesOf("barriers").Where(node => node.IsSound && node["for_each"] is not null))
        {
            foreach (var area in node["applies_to"]?.ItemsOf("areas") ?? [])
            {
                SiteChecks.CheckArea(site.Areas, area.Text, $"barrier {Words.Quote(node.Key)}", area.Place, found);
            }
        }

        foreach (var problem in refused.Count == 0 ? [] : found.All)
        {
            var isAboutRefused =
                problem.Message.Contains("is not a mode of", StringComparison.Ordinal)
                && refused.Exists(problem.Message.Contains);
            if (!isAboutRefused)
            {
                problems.Add(problem);
            }
        }
    }
}
