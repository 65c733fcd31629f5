using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What operators see.</summary>
/// <param name="Observed">The deviations, and any failures that are known.</param>
/// <param name="Normal">The variables that are seen to be normal.</param>
/// <param name="Within">How long ago, at most, the plant was last seen to be normal.</param>
internal sealed record Observations(
    IReadOnlyList<EventName> Observed,
    IReadOnlyList<ProcessVariable> Normal,
    Duration Within
)
{
    /// <summary>The probability that any one reading is false, before anything is known.</summary>
    public double FalseReading { get; init; }

    /// <summary>The operating mode that the plant is in; null for the normal state.</summary>
    public string? Mode { get; init; }

    /// <summary>Where each part was given.</summary>
    public Place ObservedPlace { get; init; } = new("what is seen");

    public Place NormalPlace { get; init; } = new("what is normal");

    public Place ModePlace { get; init; } = new("the mode");
}

/// <summary>A failure that may be present.</summary>
/// <param name="Event">Its name.</param>
/// <param name="Text">In plain words.</param>
/// <param name="Initiates">True if it would have started the upset; false if it would have let it through.</param>
/// <param name="Prior">The probability that it is present, before anything is seen.</param>
/// <param name="Posterior">The same, given what is seen.</param>
/// <param name="IsNominal">Whether its prior is a nominal one, for want of data.</param>
internal sealed record LikelyFailure(
    string Event,
    string Text,
    bool Initiates,
    double Prior,
    double Posterior,
    bool IsNominal
);

/// <summary>The probability that a hazard has come about or is under way, before and after what is seen.</summary>
internal sealed record HazardChance(double Prior, double Posterior);

/// <summary>The causes of what operators see, by their posterior probability (Harris, sections 3.8 and 11.3).</summary>
/// <param name="Observed">The deviations, each with the order that it was taken at.</param>
/// <param name="Normal">The variables that are seen to be normal.</param>
/// <param name="Causes">From the likeliest.</param>
internal sealed record Diagnosis(
    IReadOnlyList<string> Observed,
    IReadOnlyList<string> Normal,
    IReadOnlyList<LikelyFailure> Causes
)
{
    /// <summary>By the hazard's name.</summary>
    public IReadOnlyDictionary<string, HazardChance> Hazards { get; init; } = new Dictionary<string, HazardChance>();

    /// <summary>If readings may be false, the probability that each one is.</summary>
    public IReadOnlyDictionary<string, double> FalseReadings { get; init; } = new Dictionary<string, double>();

    public static Diagnosis Of(Plant plant, Observations seen, Notes notes, AnalysisContext context) =>
        TreeExpander.Deep(() => new Diagnoser(plant, seen, notes, context).Run());
}
