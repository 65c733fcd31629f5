namespace Parapet.Core.Scenarios.Model;

/// <summary>A study's scenarios, with the severities and layers that they name.</summary>
internal sealed record ScenarioRegister(
    IReadOnlyList<Severity> Severities,
    IReadOnlyList<Layer> Layers,
    IReadOnlyList<HazardScenario> Scenarios
)
{
    public static ScenarioRegister Empty { get; } = new([], [], []);

    public RiskMatrix? Matrix { get; init; }

    /// <summary>The team's words on the rows of the HAZOP that the plant gives.</summary>
    public IReadOnlyList<HazopRecord> HazopRecords { get; init; } = [];

    /// <summary>What a permit may isolate: the layers, their functions and their items.</summary>
    public IReadOnlySet<string> IsolatableTags() => Layers.SelectMany(layer => layer.AllTags).ToHashSet();
}
