using System.Text.Json.Serialization;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>
/// Tells how isolations and deviations of the plant's loops expose its hazards during a permit's work.
/// </summary>
internal interface IHazardAssessor
{
    /// <summary>The models that its answers depend on. With null, no permit that it bears on is remembered.</summary>
    IReadOnlyList<object?>? Inputs => null;

    /// <summary>Whether any of its hazards depends on a tag, so that a figure counts its isolation.</summary>
    bool DependsOn(string tag) => true;

    /// <summary>
    /// It is asked only about permits that isolate a plant tag themselves. It is asked again for each cause and remedy
    /// that is tried, from several threads at once, and then the outage may be empty.
    /// </summary>
    /// <returns>Each hazard that the work or the outages bear on, by name.</returns>
    IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes);
}

/// <summary>What is out of service in the plant during the work of one permit.</summary>
/// <param name="Site">The site.</param>
/// <param name="Permit">The permit under assessment.</param>
/// <param name="Isolations">
/// The isolations of plant tags that overlap the work, its own and other permits'. They may reach beyond the work,
/// overlap each other or have no end. One that an event starts or ends is given at its longest.
/// </param>
/// <param name="Failed">The plant tags that are known to be failed.</param>
internal sealed record PlantOutage(
    Site Site,
    Permit Permit,
    IReadOnlyList<IsolationSpan> Isolations,
    IReadOnlyList<string> Failed
);

/// <summary>A hazard of the plant during the work.</summary>
/// <param name="Probability">That it occurs during the work.</param>
/// <param name="Baseline">The same without any isolation.</param>
/// <param name="Limit">
/// The probability that its tolerable frequency allows for the length of the work, if it has one.
/// </param>
/// <param name="Doubt">
/// Why the limit cannot be shown to hold although the probability is under it, as a clause; otherwise null.
/// </param>
internal sealed record HazardExposure(double Probability, double Baseline, double? Limit, string? Doubt = null)
{
    /// <summary>A smaller ratio of two figures may be the error of their quadrature.</summary>
    public const double LeastRise = 1.001;

    /// <summary>The highest frequency during the work, over the tolerable one.</summary>
    public double? PeakRatio { get; init; }

    /// <summary>The peak ratio above which it is a warning. The assessment of the permit sets it.</summary>
    public double? PeakFactor { get; init; }

    public bool Exceeded => Probability > Limit || Doubt is not null || PeakRatio > PeakFactor;

    /// <summary>Whether isolations make it likelier.</summary>
    [JsonIgnore]
    public bool IsRaised => Probability > LeastRise * Baseline;
}
