using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>Reads <c>plant</c> and <c>unit_types</c>.</summary>
internal static class PlantSection
{
    private const int MostOfAKind = 5000;
    private const int MostComponents = 50;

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
        var (rules, protections, failures) = (
            ReviewReader.Rules(node),
            ReviewReader.Protections(node),
            ReviewReader.Failures(node)
        );
        if (reader.Read() is not { } flowsheet)
        {
            return null;
        }

        var loops = new LoopReader(flowsheet, reader, tags, functions, reading.Clock).Read(node.EntriesOf("loops"));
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
            Hazards = [.. node.EntriesOf("hazards").Select(ReadHazard)],
        };
        PlantChecks.Run(plant, reading.Problems, reading.Notes);
        return plant;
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

    private static Hazard ReadHazard(Node hazard) =>
        new(hazard.Key, EventName.Parse(hazard.Get("event").Text), hazard.Get("event").Place)
        {
            Description = hazard["description"]?.Text,
            Tolerable = hazard["tolerable"]?.AsRate(),
            TolerableDuringWork = (hazard["tolerable_during_work"] ?? hazard["tolerable"])?.AsRate(),
        };
}
