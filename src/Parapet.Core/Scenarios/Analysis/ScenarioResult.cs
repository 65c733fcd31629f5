using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>A layer that earns credit against one cause.</summary>
/// <param name="Layer">Its name.</param>
/// <param name="Pfd">As credited, standing alone; null if it has no figure, and so counts as failed.</param>
internal sealed record CreditedLayer(string Layer, double? Pfd);

/// <summary>One cause's part of a scenario. Frequencies are per hour, and null if the cause has none.</summary>
internal sealed record CauseResult
{
    [JsonIgnore]
    public InitiatingCause Cause { get; init; } = new("");

    /// <summary>With its layers, from the decision diagram.</summary>
    public double? Frequency => Unmitigated * Layers.AllFail;

    /// <summary>With the plain product of its layers' PFDs, as a worksheet has it.</summary>
    public double? PlainProduct => Unmitigated * ProductOfPfds;

    /// <summary>With its enabling conditions and modifiers, and no layer.</summary>
    public double? Unmitigated => Cause.Frequency?.PerHour * Cause.ConditionalProbability;

    public required IReadOnlyList<CreditedLayer> Credited { get; init; }

    public required IReadOnlyList<UncreditedLayer> NotCredited { get; init; }

    [JsonIgnore]
    public IReadOnlyList<Layer> CreditedLayers { get; init; } = [];

    /// <summary>The probability that it goes on to the consequence.</summary>
    [JsonIgnore]
    public double PassingShare => Cause.ConditionalProbability * Layers.AllFail;

    [JsonIgnore]
    public LayerGroupResult Layers { get; init; } = new(1, []);

    [JsonIgnore]
    public double ProductOfPfds => Credited.Aggregate(1.0, (product, layer) => product * (layer.Pfd ?? 1));
}

/// <summary>What a scenario asks of one trip.</summary>
/// <param name="Trip">How the scenario's frequency depends on it.</param>
/// <param name="SharedItems">What it shares with a cause or with another layer.</param>
/// <param name="DemandRate">
/// How often it is called on, per hour: before the modifiers, and before the layers that act after it.
/// </param>
internal sealed record TripInScenario(TripInHazard Trip, IReadOnlyList<string> SharedItems, double DemandRate);

/// <summary>One scenario's frequency against its tolerable one, per hour.</summary>
internal sealed record ScenarioResult([property: JsonIgnore] HazardScenario Scenario)
{
    /// <summary>The sum over the causes that have one; null if none has. A layer with no figure is failed.</summary>
    public required double? Frequency { get; init; }

    /// <summary>The same by the plain product of the PFDs.</summary>
    public required double? PlainProduct { get; init; }

    /// <summary>The same with no layer.</summary>
    public required double? Unmitigated { get; init; }

    public string? Severity => Scenario.Severity;

    public Rate? Tolerable => Scenario.Tolerable;

    public required HazardVerdict Verdict { get; init; }

    /// <summary>What keeps the frequency from being known, each as a clause.</summary>
    public required IReadOnlyList<string> Doubts { get; init; }

    public required IReadOnlyDictionary<string, CauseResult> Causes { get; init; }

    [JsonIgnore]
    public IReadOnlyList<TripInScenario> Trips { get; init; } = [];

    [JsonIgnore]
    public string VerdictText =>
        Verdict switch
        {
            HazardVerdict.Tolerable => "tolerable",
            HazardVerdict.Exceeded => "not tolerable",
            HazardVerdict.NotShown => "not shown tolerable",
            _ => Frequency is null ? "not quantified" : "no limit set",
        };

    [JsonIgnore]
    public Headline Headline =>
        new(
            "scenario",
            Scenario.Name,
            "frequency (/y)",
            Frequency * Duration.HoursPerYear,
            Tolerable?.PerYear,
            VerdictText,
            Missed: Verdict is HazardVerdict.Exceeded or HazardVerdict.NotShown
        );
}
