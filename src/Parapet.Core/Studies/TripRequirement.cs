using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

internal enum TripVerdict
{
    /// <summary>The hazard is tolerable even without this trip.</summary>
    NotNeeded,
    Sufficient,

    /// <summary>Missing data, unreviewed chains or a short mission time leave it open.</summary>
    NotShown,
    FallsShort,

    /// <summary>The hazard is not tolerable even if this trip is perfect.</summary>
    CannotSuffice,
}

/// <summary>
/// The layer-of-protection analysis of one trip against one hazard, with every other layer as it is. The hazard's
/// frequency is linear in the trip's own PFD: residual + demand × PFD. Frequencies are per hour.
/// </summary>
internal sealed record TripRequirement
{
    /// <summary>The linked safety function, if any.</summary>
    public string? Function { get; init; }

    /// <summary>The frequency of the demands that only this trip stops.</summary>
    public required double DemandFrequency { get; init; }

    /// <summary>
    /// The hazard's frequency if the trip's own parts never fail: chains that pass it by, and the items that it shares.
    /// </summary>
    public required double ResidualFrequency { get; init; }

    /// <summary>The highest PFDavg that makes the hazard tolerable; 0 if none does.</summary>
    public required double RequiredPfd { get; init; }

    /// <summary>The same with every unreviewed chain at its highest order.</summary>
    public required double RequiredPfdWorst { get; init; }

    public double RequiredRrf => 1 / RequiredPfd;

    public int? RequiredSil => RequiredPfd > 0 ? SilBands.Of(RequiredPfd) : null;

    /// <summary>Whether other events lack data, or the tree is in doubt, so that more may be required.</summary>
    public required bool IsLowerBound { get; init; }

    /// <summary>Null if the trip has no data.</summary>
    public double? AchievedPfd { get; init; }

    public double? AchievedRrf => 1 / AchievedPfd;

    /// <summary>
    /// With all that its function loses over the devices' useful life; null unless a short mission time hides some.
    /// </summary>
    public double? AchievedPfdAtUsefulLife { get; init; }

    /// <summary>
    /// Its function's, within the caps of architecture and systematic capability; null without a function.
    /// </summary>
    public int? AchievedSil { get; init; }

    /// <summary>The failures of its items that also cause a demand or defeat another layer.</summary>
    public required IReadOnlyList<string> SharedItems { get; init; }

    public TripVerdict Verdict
    {
        get
        {
            if (RequiredPfd == 0)
            {
                return TripVerdict.CannotSuffice;
            }

            if (FallsShortOf(RequiredPfd))
            {
                return TripVerdict.FallsShort;
            }

            if (IsLowerBound || RequiredPfdWorst == 0 || FallsShortOf(RequiredPfdWorst))
            {
                return TripVerdict.NotShown;
            }

            if (RequiredPfdWorst == 1)
            {
                return TripVerdict.NotNeeded;
            }

            var holdsOverLife = AchievedPfd is not null && !(AchievedPfdAtUsefulLife > RequiredPfdWorst);
            return holdsOverLife ? TripVerdict.Sufficient : TripVerdict.NotShown;
        }
    }

    [JsonIgnore]
    public string VerdictText =>
        Verdict switch
        {
            TripVerdict.NotNeeded => "not needed",
            TripVerdict.Sufficient => "sufficient",
            TripVerdict.NotShown => "not shown sufficient",
            TripVerdict.FallsShort => "falls short",
            _ => "cannot suffice alone",
        };

    /// <summary>Each trip that stands in the tree of a hazard with a tolerable frequency, by its tag.</summary>
    public static IReadOnlyDictionary<string, TripRequirement> Of(HazardResult hazard, FunctionAssessment functions)
    {
        var requirements = new OrderedDictionary<string, TripRequirement>();
        if (hazard.Tolerable is not { } tolerable)
        {
            return requirements;
        }

        foreach (var trip in HazardSource.TripsOf(hazard))
        {
            var shared = hazard.SharedItems.Where(item => item.Defeats.Contains(trip.Tag)).Select(item => item.Event);
            requirements[trip.Tag] = Of(trip, tolerable, [.. shared], functions);
        }

        return requirements;
    }

    /// <summary>The highest PFDavg of the trip with which the frequency is tolerable; 0 if there is none.</summary>
    public static double AllowedPfd(TripDependence dependence, Rate tolerable)
    {
        if (!SilBands.IsAbove(dependence.Residual + dependence.Demand, tolerable.PerHour))
        {
            return 1;
        }

        // Layers that are tested together are weak together, so each unit of PFDavg costs more than the demand alone.
        var weightedDemand = dependence.Pfd > 0 ? dependence.Actual / dependence.Pfd.Value : 0;
        var allowed = (tolerable.PerHour - dependence.Residual) / Math.Max(dependence.Demand, weightedDemand);
        return allowed > 0 ? Math.Min(allowed, 1) : 0;
    }

    public Headline HeadlineFor(string hazard, string trip) =>
        new(
            "hazard",
            hazard,
            $"RRF required of {trip}",
            RequiredPfd > 0 ? RequiredRrf : null,
            null,
            VerdictText,
            Verdict >= TripVerdict.NotShown
        );

    public static TripRequirement Of(
        TripInHazard trip,
        Rate tolerable,
        IReadOnlyList<string> sharedItems,
        FunctionAssessment functions
    )
    {
        var required = AllowedPfd(trip.Reviewed, tolerable);
        var achieved = trip.LacksData ? null : trip.Reviewed.Pfd ?? trip.Worst.Pfd;
        var function = trip.Function is null ? null : functions.Results[trip.Function];
        return new TripRequirement
        {
            Function = trip.Function,
            DemandFrequency = trip.Reviewed.Demand,
            ResidualFrequency = trip.Reviewed.Residual,
            RequiredPfd = required,
            RequiredPfdWorst = Math.Min(required, AllowedPfd(trip.Worst, tolerable)),
            IsLowerBound = trip.OthersLackData,
            AchievedPfd = achieved,
            AchievedPfdAtUsefulLife = achieved + HiddenByMissionTime(function),
            AchievedSil = function?.Sil.Achieved,
            SharedItems = sharedItems,
        };
    }

    // What the PFDavg would gain if the devices ran to the end of their useful life.
    private static double? HiddenByMissionTime(FunctionResult? function)
    {
        if (function?.Advice.PfdAvgAtUsefulLife is not { } atLife || !SilBands.IsAbove(atLife, function.PfdAvg))
        {
            return null;
        }

        return atLife - function.PfdAvg;
    }

    private bool FallsShortOf(double pfd) =>
        (AchievedPfd is { } achieved && SilBands.IsAbove(achieved, pfd)) || AchievedSil < SilBands.Of(pfd);
}
