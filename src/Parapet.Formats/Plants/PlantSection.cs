using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Sil;
using Parapet.Formats.Plants.Sizes;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Reads <c>plant</c> and <c>unit_types</c>.</summary>
internal static class PlantSection
{
    private const int MostOfAKind = 5000;
    private const int MostComponents = 50;
    private const int MostTogether = 4;

    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional(
            "plant",
            PlantShape.All,
            "A flowsheet with its loops and hazards, from which fault trees are synthesised."
        ),
        Key.Optional(
            "unit_types",
            UnitTypeShape.All,
            "The study's own types of units and items, beside those of the library."
        ),
    ];

    public static Plant? Read(Node root, Reading reading, Catalogue<SafetyFunction> functions)
    {
        if (root["plant"] is null && root["unit_types"] is null)
        {
            return null;
        }

        var library = UnitLibrary.With(root["unit_types"]);
        if (root["plant"] is not { IsSound: true } node)
        {
            return null;
        }

        CheckSize(node);
        var tags = new Tags();
        var areas = root["areas"] is { IsSound: true, Kind: NodeKind.Map } map
            ? map.Entries.SelectMany(area => area.Items.Select(next => next.Text).Prepend(area.Key)).Distinct().ToList()
            : null;
        var reader = new FlowsheetReader(node, library, tags, areas);
        var rules = ReviewReader.Rules(node);
        var protections = ReviewReader.Protections(node);
        var failures = ReviewReader.Failures(node);
        if (reader.Read() is not { } flowsheet)
        {
            return null;
        }

        var loops = new LoopReader(flowsheet, reader, tags, functions, reading.Clock).Read(node.EntriesOf("loops"));
        var modes = new ModeReader(flowsheet, loops, tags, reading.Notes).Read(node);
        List<Hazard> hazards = [.. node.EntriesOf("hazards").Select(ReadHazard).OfType<Hazard>()];
        var sizes = node.IsSound ? new SizesReader(node, flowsheet, loops).Read() : null;
        if (!node.IsSound)
        {
            return null;
        }

        var plant = new Plant(flowsheet, loops)
        {
            Rules = rules,
            Protections = protections,
            Failures = failures,
            Incomplete = node["incomplete"]?.AsTexts() ?? [],
            KnownTypes = library.Units.Names.Concat(library.Items.Names).Concat(FaultCatalogue.OwnTypes).ToHashSet(),
            Hazards = hazards,
            Sizes = sizes,
            OperatingModes = modes,
            Requested = failures.Keys.ToHashSet(),
        };
        var problemsBefore = reading.Problems.Count;
        PlantChecks.Run(plant, reading.Problems, reading.Notes);
        if (sizes is not null && reading.Problems.Count == problemsBefore)
        {
            reading.Problems.Try(() => new SizedPlant(plant, sizes, Margins.Stated));
        }

        WarnOfIdleKeys(node, plant, reading.Notes);
        return plant;
    }

    private static void WarnOfIdleKeys(Node node, Plant plant, Notes notes)
    {
        foreach (var item in node.EntriesOf("items"))
        {
            if (item["fails"] is { } fails && item.ItemsOf("needs").Count == 0)
            {
                UnusedKeys.Warn(fails, "since the item 'needs' no utility that could be lost", notes);
            }
        }

        var tested = plant
            .Failures.Where(each => each.Value.TestedEvery is not null)
            .Select(each => each.Key.Split(' ')[0])
            .ToHashSet();
        foreach (var loop in plant.Loops)
        {
            var entry = node.Get("loops").Get(loop.Tag);
            var isTested =
                loop.Function is not null
                || tested.Contains(loop.Tag)
                || tested.Overlaps(loop.Items)
                || tested.Overlaps(plant.KnownTypes);
            if (entry["last_tested"] is { } date && !isTested)
            {
                UnusedKeys.Warn(date, "since neither the loop nor its items have a periodic test", notes);
            }

            if (
                entry["action"] is { } action
                && !loop.IsControl
                && !loop.MovedValves.Concat(loop.Stops).Concat(loop.Starts).Any()
            )
            {
                UnusedKeys.Warn(action, "since the loop moves nothing", notes);
            }
        }
    }

    private static void CheckSize(Node plant)
    {
        foreach (var section in plant.Entries)
        {
            var most = section.Key == "components" ? MostComponents : MostOfAKind;
            if (section.Entries.Count > most)
            {
                throw new LimitException(
                    section.KeyPlace,
                    $"a plant may have {Words.Count(most, "entry", "entries")} under '{section.Key}'"
                );
            }
        }
    }

    private static Hazard? ReadHazard(Node hazard)
    {
        var top = hazard.Get("event");
        List<EventName> events = [.. top.Items.Select(name => EventName.Parse(name.Text)).Distinct()];
        if (events.Count is 0 or > MostTogether)
        {
            top.Refuse($"name from 1 to {MostTogether} events");
            return null;
        }

        return new Hazard(hazard.Key, events[0], top.Place)
        {
            With = events[1..],
            Description = hazard["description"]?.Text,
            Tolerable = hazard["tolerable"]?.AsRate(),
            TolerableDuringWork = (hazard["tolerable_during_work"] ?? hazard["tolerable"])?.AsRate(),
        };
    }
}
