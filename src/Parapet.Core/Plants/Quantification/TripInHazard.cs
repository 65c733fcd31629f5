using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Quantification;

/// <summary>How a hazard's frequency depends on one trip. Frequencies are per hour.</summary>
/// <param name="Residual">Its frequency with the trip perfect.</param>
/// <param name="Demand">What the trip's absence adds to that.</param>
/// <param name="Actual">What the trip's failures add to it.</param>
/// <param name="Pfd">The trip's own PFDavg, if it has a part in the tree.</param>
internal sealed record TripDependence(double Residual, double Demand, double Actual, double? Pfd);

/// <summary>A trip that stands in the tree of a hazard.</summary>
internal sealed record TripInHazard(
    string Tag,
    string? Function,
    TripDependence Reviewed,
    TripDependence Worst,
    bool LacksData,
    bool OthersLackData
)
{
    public static IReadOnlyList<TripInHazard> AllOf(HazardModel model)
    {
        var trips = new SortedDictionary<string, Loop>(StringComparer.Ordinal);
        foreach (var basic in model.Compiled.Matters.Concat(model.Worst.Matters))
        {
            if (basic.Fault.IsFailureToAct && basic.Loop is { Kind: LoopKind.Trip } loop)
            {
                trips.TryAdd(loop.Tag, loop);
            }
        }

        return
        [
            .. trips.Values.Select(trip => new TripInHazard(
                trip.Tag,
                trip.Function?.Name,
                DependenceOf(model.Compiled, trip),
                DependenceOf(model.Worst, trip),
                model.Unquantified.Any(basic => IsOwn(basic, trip)),
                model.Unquantified.Any(basic => !IsOwn(basic, trip))
            )),
        ];
    }

    private static bool IsOwn(HazardEvent basic, Loop trip) =>
        basic.Roles == EventRoles.Disables && basic.Loops is [var only] && only.Tag == trip.Tag;

    private static TripDependence DependenceOf(CompiledHazard hazard, Loop trip)
    {
        var residual = FrequencyWith(hazard, trip, 0);
        var demand = Math.Max(0, FrequencyWith(hazard, trip, 1) - residual);
        var actual = Math.Max(0, hazard.Frequency() - residual);
        var own = hazard.Events.Where(basic => IsOwn(basic, trip) && basic.Unavailability is not null).ToList();
        if (own is [{ IsInItems: false } whole])
        {
            return new(residual, demand, actual, whole.Unavailability?.Mean);
        }

        return new(residual, demand, actual, demand > 0 ? actual / demand : null);
    }

    private static double FrequencyWith(CompiledHazard hazard, Loop trip, double pfd)
    {
        return hazard.Frequency(new WhatIf { Unavailability = UnavailabilityOf });

        double? UnavailabilityOf(HazardEvent basic)
        {
            if (basic.Fault.IsFailureToAct && basic.Fault.Tag == trip.Tag)
            {
                return pfd;
            }

            return IsOwn(basic, trip) ? 0 : null;
        }
    }
}
