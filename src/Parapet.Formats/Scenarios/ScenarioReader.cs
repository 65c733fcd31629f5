using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>Reads one scenario with its causes.</summary>
internal sealed class ScenarioReader(
    Catalogue<Severity> severities,
    Catalogue<Layer> layers,
    PlantNames plant,
    Notes notes
)
{
    private const int MostLayersOfOneCause = 20;

    public static Rate? ReadLimit(Node? node)
    {
        var limit = node?.AsRate();
        if (limit?.PerHour == 0)
        {
            node?.Refuse("nothing can meet a limit of 0; write the highest frequency that is tolerable");
        }

        return limit;
    }

    /// <summary>Null if it is refused.</summary>
    public HazardScenario? Read(Node node)
    {
        if (!node.IsSound)
        {
            return null;
        }

        var severity = node["severity"] is { } named ? severities.Find(named) : null;
        var own = ReadLimit(node["tolerable"]);
        var scenario = new HazardScenario(node.Key)
        {
            Place = node.KeyPlace,
            Node = node["node"]?.Text,
            Deviation = node["deviation"]?.Text,
            Consequence = node["consequence"]?.Text,
            Severity = severity?.Name,
            Tolerable = own ?? severity?.Tolerable,
            TolerableDuringWork = ReadLimit(node["tolerable_during_work"])
                ?? own
                ?? severity?.TolerableDuringWork
                ?? severity?.Tolerable,
            ProcessSafetyTime = node["process_safety_time"]?.AsDuration(),
            Hazard = node["hazard"]?.Text,
            Causes = ReadCauses(node),
            Safeguards = node["safeguards"]?.AsTexts() ?? [],
            Actions = node["actions"]?.AsTexts() ?? [],
            Remarks = node["remarks"]?.Text,
        };
        if (severity?.Tolerable is { } usual && own?.PerHour > usual.PerHour * (1 + 1e-9))
        {
            notes.Warn(
                "tolerable-above-severity",
                node.Key,
                $"Its own tolerable frequency is used, which is above the {Words.Number(usual.PerYear)} /y of the "
                    + $"severity {severity.Name}.",
                node.Get("tolerable").Place
            );
        }

        return node.IsSound ? scenario : null;
    }

    private List<InitiatingCause> ReadCauses(Node scenario)
    {
        var common = new InitiatingCause(scenario["hazard"]?.Text ?? "")
        {
            Place = scenario.KeyPlace,
            Modifiers = ReadProbabilities(scenario, "modifiers", scenario.Key),
            Layers = ReadLayers(scenario, []),
        };
        if (scenario["hazard"] is not { } hazard)
        {
            return [.. scenario.EntriesOf("causes").Select(cause => ReadCause(cause, common, scenario.Key))];
        }

        if (scenario.EntriesOf("causes").Count > 0)
        {
            hazard.Refuse("a hazard's tree holds all of its causes; give 'causes' or 'hazard', or write two scenarios");
        }

        return plant.HasHazard(hazard) ? [common] : [];
    }

    private InitiatingCause ReadCause(Node node, InitiatingCause common, string scenario)
    {
        var own = ReadProbabilities(node, "modifiers", scenario);
        var inherited = common.Modifiers.Where(modifier => !own.Exists(other => IsSame(other, modifier)));
        var cause = new InitiatingCause(node.Key)
        {
            Place = node.KeyPlace,
            Description = node["description"]?.Text,
            Type = node["type"]?.AsChoice<CauseType>() ?? CauseType.Other,
            Frequency = node["frequency"]?.AsRate(),
            Tags = plant.WithItemsOfLoops(node["tags"]?.AsTexts() ?? []),
            Enabling = ReadProbabilities(node, "enabling", scenario),
            Modifiers = [.. inherited, .. own],
            Layers = ReadLayers(node, common.Layers),
            Safeguards = node["safeguards"]?.AsTexts() ?? [],
        };
        if (cause.Frequency?.PerHour == 0)
        {
            WarnOfZero(node.Get("frequency"), $"The frequency of {node.Key}", scenario);
        }

        return cause;
    }

    private static bool IsSame(NamedProbability first, NamedProbability second) =>
        first.Name.Equals(second.Name, StringComparison.OrdinalIgnoreCase);

    private List<NamedProbability> ReadProbabilities(Node node, string key, string scenario)
    {
        var factors = new List<NamedProbability>();
        foreach (var entry in node.EntriesOf(key))
        {
            factors.Add(new NamedProbability(entry.Key, entry.AsFraction().Value));
            if (factors[^1].Value == 0)
            {
                WarnOfZero(entry, $"The probability of {entry.Key}", scenario);
            }
        }

        return factors;
    }

    private void WarnOfZero(Node figure, string what, string scenario) =>
        notes.Warn(
            "zero-in-scenario",
            scenario,
            $"{what} is 0, which takes its causes out of the scenario. If it is not known, leave it out.",
            figure.Place
        );

    private List<Layer> ReadLayers(Node node, IReadOnlyList<Layer> common)
    {
        var found = new List<Layer>();
        foreach (var name in node.ItemsOf("layers"))
        {
            if (layers.Find(name) is { } layer)
            {
                found.Add(layer);
            }
        }

        List<Layer> all = [.. found.Concat(common).DistinctBy(layer => layer.Name)];
        if (all.Count > MostLayersOfOneCause)
        {
            throw new LimitException(node.KeyPlace, $"a cause may have {MostLayersOfOneCause} layers");
        }

        return all;
    }
}
