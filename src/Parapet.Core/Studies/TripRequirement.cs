using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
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

    /// <summary>Whether other events lack data, so that more may be required.</summary>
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

    public TripVerdict Verdict =>
        RequiredPfd == 0 ? TripVerdict.CannotSuffice
        : FallsShortOf(RequiredPfd) ? TripVerdict.FallsShort
        : IsLowerBound || RequiredPfdWorst == 0 || FallsShortOf(RequiredPfdWorst) ? TripVerdict.NotShown
        : RequiredPfdWorst == 1 ? TripVerdict.NotNeeded
        : AchievedPfd is null || AchievedPfdAtUsefulLife > RequiredPfdWorst ? TripVerdict.NotShown
        : TripVerdict.Sufficient;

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
        var trips = hazard
            .Model.Compiled.Matters.Concat(hazard.Model.Worst.Matters)
            .Where(basic => Breakdown.IsDeath(basic.Fault))
            .Select(basic => basic.Fault.Loop)
            .OfType<Loop>()
            .Where(loop => loop.Kind == LoopKind.Trip)
            .DistinctBy(loop => loop.Tag);
        return hazard.Tolerable is not { PerHour: var tolerable }
            ? []
            : new OrderedDictionary<string, TripRequirement>(
                trips
                    .OrderBy(trip => trip.Tag, StringComparer.Ordinal)
                    .Select(trip => KeyValuePair.Create(trip.Tag, Of(trip, hazard, tolerable, functions)))
            );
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

    private static TripRequirement Of(Loop trip, HazardResult hazard, double tolerable, FunctionAssessment functions)
    {
        var (reviewed, worst) = (Dependence.Of(hazard.Model.Compiled, trip), Dependence.Of(hazard.Model.Worst, trip));
        var missing = hazard.Model.Unquantified.ToLookup(basic => IsOwn(basic, trip));
        var achieved = missing[true].Any() ? null : reviewed.Pfd ?? worst.Pfd;
        var function = trip.Function is { } linked ? functions.Results[linked.Name] : null;
        double? hidden =
            function is { Advice.PfdAvgAtUsefulLife: { } atLife } && SilBands.IsAbove(atLife, function.PfdAvg)
                ? atLife - function.PfdAvg
                : null;
        return new TripRequirement
        {
            Function = trip.Function?.Name,
            DemandFrequency = reviewed.Demand,
            ResidualFrequency = reviewed.Residual,
            RequiredPfd = reviewed.Allowed(tolerable),
            RequiredPfdWorst = Math.Min(reviewed.Allowed(tolerable), worst.Allowed(tolerable)),
            IsLowerBound = missing[false].Any(),
            AchievedPfd = achieved,
            AchievedPfdAtUsefulLife = achieved + hidden,
            AchievedSil = function?.Sil.Achieved,
            SharedItems =
            [
                .. hazard.SharedItems.Where(item => item.Defeats.Contains(trip.Tag)).Select(item => item.Event),
            ],
        };
    }

    private static bool IsOwn(HazardEvent basic, Loop trip) =>
        basic.Roles == EventRoles.Disables && basic.Loops is [var only] && only.Tag == trip.Tag;

    private bool FallsShortOf(double pfd) => AchievedPfd > pfd || AchievedSil < SilBands.Of(pfd);

    /// <summary>How a hazard depends on one trip.</summary>
    /// <param name="Residual">Its frequency with the trip perfect.</param>
    /// <param name="Demand">What the trip's absence adds to that.</param>
    /// <param name="Actual">What the trip's failures add to it.</param>
    /// <param name="Pfd">The trip's own PFDavg, if it has a part in the tree.</param>
    private sealed record Dependence(double Residual, double Demand, double Actual, double? Pfd)
    {
        public static Dependence Of(CompiledHazard hazard, Loop trip)
        {
            bool IsDeath(HazardEvent basic) => Breakdown.IsDeath(basic.Fault) && basic.Fault.Tag == trip.Tag;
            double At(double given) =>
                hazard.Frequency(
                    new WhatIf
                    {
                        Unavailability = basic =>
                            IsDeath(basic) ? given
                            : IsOwn(basic, trip) ? 0
                            : null,
                    }
                );
            var residual = At(0);
            var (demand, actual) = (Math.Max(0, At(1) - residual), Math.Max(0, hazard.Frequency() - residual));
            var own = hazard.Events.Where(basic => IsOwn(basic, trip) && basic.Unavailability is not null).ToList();
            var pfd =
                own is [{ IsInItems: false } whole] ? whole.Unavailability?.Mean
                : demand > 0 ? actual / demand
                : null;
            return new(residual, demand, actual, pfd);
        }

        // Layers that are tested together are weak together, which makes each unit of PFDavg cost more than the demand
        // alone.
        public double Allowed(double tolerable) =>
            Residual + Demand <= tolerable ? 1
            : Math.Clamp((tolerable - Residual) / Math.Max(Demand, Pfd > 0 ? Actual / Pfd.Value : 0), 0, 1) is var pfd
            && pfd > 0
                ? pfd
            : 0;
    }
}
