using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>All that a scenario takes from the synthesised hazard that it follows from.</summary>
/// <param name="Frequency">Per hour; null if the data give none.</param>
/// <param name="FrequencyWorst">With every unreviewed chain at its highest order.</param>
/// <param name="Unquantified">The events that lack data.</param>
/// <param name="Tags">The loops, functions and items in its tree, which no layer may count again.</param>
/// <param name="Trips">How it depends on each of its trips.</param>
/// <param name="SharedItems">The items whose one failure stands in several loops.</param>
/// <param name="Doubts">What keeps it from being tolerable whatever its figures, as clauses.</param>
internal sealed record HazardSource(
    double? Frequency,
    double? FrequencyWorst,
    IReadOnlyList<string> Unquantified,
    IReadOnlyList<string> Tags,
    IReadOnlyList<TripInHazard> Trips,
    IReadOnlyList<SharedItem> SharedItems,
    IReadOnlyList<string> Doubts
)
{
    public bool IsLowerBound => Unquantified.Count > 0 || Doubts.Count > 0;

    /// <summary>How many times higher the frequency may be than as reviewed.</summary>
    public double WorstRatio => Frequency > 0 && FrequencyWorst is { } worst ? worst / Frequency.Value : 1;

    public static HazardSource Of(HazardResult hazard, Plant plant)
    {
        var tags = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var basic in hazard.Tree?.Trim().Events ?? [])
        {
            // An event is named by its tag and then its mode.
            tags.Add(basic.Name.Split(' ')[0]);
        }

        tags.UnionWith(hazard.Trips.Select(trip => trip.Tag));
        foreach (var loop in plant.Loops.Where(loop => tags.Contains(loop.Tag)).ToList())
        {
            tags.UnionWith(loop.Items);
            if (loop.Function is { } function)
            {
                tags.Add(function.Name);
                tags.UnionWith(function.Tags);
            }
        }

        return new(
            hazard.Frequency,
            hazard.FrequencyWorst,
            hazard.Unquantified,
            [.. tags],
            TripsOf(hazard),
            hazard.SharedItems,
            hazard.Doubts
        );
    }

    /// <summary>A tree that is in doubt may ask more of each trip, as one that lacks data may.</summary>
    public static IReadOnlyList<TripInHazard> TripsOf(HazardResult hazard) =>
        hazard.Doubts.Count == 0 ? hazard.Trips : [.. hazard.Trips.Select(trip => trip with { OthersLackData = true })];

    /// <summary>The scenario's one cause, with what the tree says of it.</summary>
    public InitiatingCause Complete(InitiatingCause cause) =>
        cause with
        {
            Frequency = Frequency is { } perHour ? Rate.FromPerHour(perHour) : null,
            Tags = Tags,
        };

    public string? MissingData(string hazard) =>
        Unquantified.Count > 0 ? $"the hazard {hazard} has no data for {Words.FirstFew(Unquantified, 3)}" : null;
}
