namespace Parapet.Core.FaultTrees.Results;

/// <summary>How much one event matters to the top. A ratio over a top probability of 0 is not finite.</summary>
/// <param name="Event">Its index.</param>
/// <param name="Birnbaum">P(top | event) − P(top | no event).</param>
/// <param name="Criticality">Birnbaum × p / P(top).</param>
/// <param name="Diagnosis">P(event | top).</param>
/// <param name="Raw">Risk achievement worth: P(top | event) / P(top).</param>
/// <param name="Rrw">Risk reduction worth: P(top) / P(top | no event).</param>
/// <param name="FussellVesely">
/// P(a minimal cut set that holds the event occurs) / P(top); null if it was not found.
/// </param>
internal sealed record Importance(
    int Event,
    double Birnbaum,
    double Criticality,
    double Diagnosis,
    double Raw,
    double Rrw,
    double? FussellVesely
);
