using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>Reads <c>severities</c>, <c>risk_matrix</c>, <c>layers</c> and <c>scenarios</c>.</summary>
internal static class ScenariosSection
{
    private const int MostScenarios = 100_000;

    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional("severities", Shape.ByName(ScenarioShapes.Severity), "The classes of consequence, by name."),
        Key.Optional("risk_matrix", ScenarioShapes.Matrix, "The site's risk matrix, which the reports draw."),
        Key.Optional("layers", Shape.ByName(ScenarioShapes.Layer), "The layers of protection, by name."),
        Key.Optional("scenarios", Shape.ByName(ScenarioShapes.Scenario), "The rows of a HAZOP or a LOPA, by name."),
        Key.Optional(
            "hazop",
            Shape.ByName(ScenarioShapes.HazopRecord),
            "The team's words on the draft HAZOP of the plant, by the id of the row."
        ),
    ];

    public static ScenarioRegister Read(Node root, Reading reading, Catalogue<SafetyFunction> functions, Plant? plant)
    {
        if (root["scenarios"] is { Entries.Count: > MostScenarios } tooMany)
        {
            throw new LimitException(tooMany.KeyPlace, $"a study may have {Words.Count(MostScenarios, "scenario")}");
        }

        var severities = new Catalogue<Severity>("severity");
        foreach (var node in root.EntriesOf("severities"))
        {
            severities.Add(node.Key, node.IsSound ? ReadSeverity(node) : null);
        }

        var plantNames = new PlantNames(plant, isWritten: root["plant"] is not null);
        var layerReader = new LayerReader(reading.Clock, functions, plantNames);
        var layers = new Catalogue<Layer>("layer");
        foreach (var node in root.EntriesOf("layers"))
        {
            layers.Add(node.Key, layerReader.Read(node));
        }

        var scenarioReader = new ScenarioReader(severities, layers, plantNames, reading.Notes);
        var scenarios = new List<HazardScenario>();
        foreach (var node in root.EntriesOf("scenarios"))
        {
            if (scenarioReader.Read(node) is { } scenario)
            {
                scenarios.Add(scenario);
            }
        }

        if (scenarios.Count == root.EntriesOf("scenarios").Count)
        {
            WarnOfUnusedLayers(layers.All, scenarios, reading.Notes);
        }

        return new ScenarioRegister(severities.All, layers.All, scenarios)
        {
            Matrix = root["risk_matrix"] is { IsSound: true } matrix ? ReadMatrix(matrix, severities) : null,
            HazopRecords = [.. root.EntriesOf("hazop").Where(node => node.IsSound).Select(ReadHazopRecord)],
        };
    }

    private static Severity? ReadSeverity(Node node)
    {
        var severity = new Severity(node.Key)
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            Tolerable = ScenarioReader.ReadLimit(node["tolerable"]),
            TolerableDuringWork = ScenarioReader.ReadLimit(node["tolerable_during_work"]),
        };
        return node.IsSound ? severity : null;
    }

    private static HazopRecord ReadHazopRecord(Node node) =>
        new(node.Key)
        {
            Place = node.KeyPlace,
            Remarks = node["remarks"]?.Text,
            Ruling = node["ruling"]?.Text,
            Actions = node["actions"]?.AsTexts() ?? [],
            Reviewed = node["reviewed"]?.Text,
        };

    private static RiskMatrix? ReadMatrix(Node node, Catalogue<Severity> severities)
    {
        var columns = node.EntriesOf("likelihoods").Select(each => new Likelihood(each.Key, each.AsRate())).ToList();
        if (columns.Count == 0)
        {
            node.Get("likelihoods").Refuse("name each column with its highest frequency, such as 'remote: 1e-4 /y'");
        }

        // The columns may be written from the rarest or from the most frequent.
        var order = Enumerable.Range(0, columns.Count).OrderBy(column => columns[column].UpTo.PerHour).ToList();
        var classes = new Dictionary<string, IReadOnlyList<string>>();
        foreach (var row in node.EntriesOf("classes"))
        {
            severities.Find(row.Key, row);
            var words = row.AsTexts();
            if (words.Count == columns.Count)
            {
                classes[row.Key] = order.ConvertAll(column => words[column]);
            }
            else
            {
                row.Refuse($"write {Words.Count(columns.Count, "class", "classes")}, one for each likelihood");
            }
        }

        return node.IsSound ? new RiskMatrix(order.ConvertAll(column => columns[column]), classes) : null;
    }

    private static void WarnOfUnusedLayers(IReadOnlyList<Layer> layers, List<HazardScenario> scenarios, Notes notes)
    {
        var used = scenarios.SelectMany(scenario => scenario.Layers).Select(layer => layer.Name).ToHashSet();
        foreach (var layer in layers.Where(layer => !used.Contains(layer.Name)))
        {
            notes.Warn("layer-unused", layer.Name, "No scenario names this layer, so it counts nowhere.", layer.Place);
        }
    }
}
