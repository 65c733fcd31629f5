using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Scenarios.Model;

internal enum CauseType
{
    Other,
    Control,
    Human,
    Equipment,
    External,
}

/// <summary>An enabling condition or a conditional modifier.</summary>
internal sealed record NamedProbability(string Name, double Value)
{
    public static double Product(IEnumerable<NamedProbability> factors)
    {
        var product = 1.0;
        foreach (var factor in factors)
        {
            product *= factor.Value;
        }

        return product;
    }
}

/// <summary>One way for a scenario to start, with all that stands between it and the consequence.</summary>
internal sealed record InitiatingCause(string Name)
{
    public Place Place { get; init; }

    public string? Description { get; init; }

    public CauseType Type { get; init; }

    public Rate? Frequency { get; init; }

    /// <summary>The items whose failure it is.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    public IReadOnlyList<NamedProbability> Enabling { get; init; } = [];

    /// <summary>The scenario's and its own.</summary>
    public IReadOnlyList<NamedProbability> Modifiers { get; init; } = [];

    /// <summary>Its own and the scenario's, each once.</summary>
    public IReadOnlyList<Layer> Layers { get; init; } = [];

    /// <summary>Protection that is noted and earns no credit.</summary>
    public IReadOnlyList<string> Safeguards { get; init; } = [];

    /// <summary>That it leads to the consequence if no layer acts: its enabling conditions and modifiers.</summary>
    public double ConditionalProbability => NamedProbability.Product(Enabling) * NamedProbability.Product(Modifiers);
}

/// <summary>One consequence of a deviation with its causes: a row of a HAZOP, and with figures a LOPA.</summary>
internal sealed record HazardScenario(string Name)
{
    public Place Place { get; init; }

    public string? Node { get; init; }

    public string? Deviation { get; init; }

    public string? Consequence { get; init; }

    public string? Severity { get; init; }

    /// <summary>Its own, or else its severity's.</summary>
    public Rate? Tolerable { get; init; }

    public Rate? TolerableDuringWork { get; init; }

    public Duration? ProcessSafetyTime { get; init; }

    /// <summary>A scenario on a hazard has one: the hazard, whose frequency comes from its tree.</summary>
    public IReadOnlyList<InitiatingCause> Causes { get; init; } = [];

    /// <summary>The plant's hazard that it follows from, if any.</summary>
    public string? Hazard { get; init; }

    public IReadOnlyList<string> Safeguards { get; init; } = [];

    public IReadOnlyList<string> Actions { get; init; } = [];

    public string? Remarks { get; init; }

    /// <summary>The layers of all its causes, each once.</summary>
    public IEnumerable<Layer> Layers => Causes.SelectMany(cause => cause.Layers).DistinctBy(layer => layer.Name);
}
