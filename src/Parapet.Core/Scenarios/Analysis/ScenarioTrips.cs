using Parapet.Core.Plants.Quantification;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>How one scenario's frequency depends on each of its trips, with every other layer as it is.</summary>
internal sealed class ScenarioTrips(
    HazardScenario scenario,
    HazardSource? hazard,
    IReadOnlyCollection<CauseResult> causes,
    LayerSolver solver
)
{
    public List<TripInScenario> All()
    {
        var trips = new List<TripInScenario>();
        foreach (var trip in hazard?.Trips ?? [])
        {
            trips.Add(InHazard(trip));
        }

        foreach (var layer in scenario.Layers)
        {
            var isTrip = layer.Type == LayerType.Trip || (layer.Function is not null && !layer.IsControlSystem);
            if (isTrip && !trips.Exists(known => known.Trip.Tag == layer.Name))
            {
                trips.Add(OfLayer(layer));
            }
        }

        return trips;
    }

    private static TripDependence Scaled(TripDependence dependence, double factor) =>
        dependence with
        {
            Residual = dependence.Residual * factor,
            Demand = dependence.Demand * factor,
            Actual = dependence.Actual * factor,
        };

    private static bool AwaitsTrip(CauseResult cause) =>
        cause.CreditedLayers.Any(layer => layer is { Type: LayerType.Trip, HasFigure: false });

    // What comes after the release scales all of the hazard's figures alike.
    private TripInScenario InHazard(TripInHazard trip)
    {
        var passing = causes.First().PassingShare;
        var shared = hazard?.SharedItems.Where(item => item.Defeats.Contains(trip.Tag)).Select(item => item.Event);
        return new TripInScenario(
            trip with
            {
                Reviewed = Scaled(trip.Reviewed, passing),
                Worst = Scaled(trip.Worst, passing),
            },
            [.. shared ?? []],
            trip.Reviewed.Demand
        );
    }

    private TripInScenario OfLayer(Layer layer)
    {
        var dependence = DependenceOn(layer);
        var lacksData = causes.Any(cause => cause.Frequency is null) || hazard?.IsLowerBound == true;
        var trip = new TripInHazard(
            layer.Name,
            layer.Function?.Name,
            dependence,
            Scaled(dependence, hazard?.WorstRatio ?? 1),
            LacksData: !layer.HasFigure,
            OthersLackData: lacksData
        );
        return new TripInScenario(trip, SharedItems(layer), DemandRate(layer));
    }

    private TripDependence DependenceOn(Layer layer)
    {
        double residual = 0,
            demand = 0,
            actual = 0,
            awaitingOtherTrips = 0;
        var sharesItems = false;
        foreach (var cause in causes)
        {
            var unmitigated = cause.Unmitigated ?? 0;
            if (cause.Layers.EffectOf(layer.Name) is { } effect)
            {
                residual += unmitigated * effect.IfPerfect;
                demand += unmitigated * Math.Max(0, effect.IfAbsent - effect.IfPerfect);
                actual += unmitigated * Math.Max(0, cause.Layers.AllFail - effect.IfPerfect);
                sharesItems |= effect.SharedTags.Count > 0;
            }
            else if (AwaitsTrip(cause))
            {
                awaitingOtherTrips += cause.Frequency ?? 0;
            }
            else
            {
                residual += cause.Frequency ?? 0;
            }
        }

        // The items that it shares stand in the residual, so its own PFD is that of the rest.
        var pfd = sharesItems && demand > 0 ? actual / demand : solver.CreditedPfd(layer);

        // Where trips of other causes are yet to be designed, this one could never suffice beside them as failed.
        // They then share the tolerable frequency, each with the same PFD.
        if (residual + awaitingOtherTrips >= scenario.Tolerable?.PerHour)
        {
            return new(residual, demand + awaitingOtherTrips, actual + (awaitingOtherTrips * (pfd ?? 1)), pfd);
        }

        return new(residual + awaitingOtherTrips, demand, actual, pfd);
    }

    private List<string> SharedItems(Layer layer)
    {
        var shared = new List<string>();
        foreach (var cause in causes.Where(cause => cause.Cause.Layers.Contains(layer)))
        {
            shared.AddRange(new TagSet(cause.Cause.Tags).Among(layer.AllTags));
            shared.AddRange(cause.Layers.EffectOf(layer.Name)?.SharedTags ?? []);
        }

        return [.. shared.Distinct()];
    }

    private double DemandRate(Layer trip)
    {
        var rate = 0.0;
        foreach (var cause in causes.Where(cause => cause.Cause.Layers.Contains(trip)))
        {
            var demands = (cause.Cause.Frequency?.PerHour ?? 0) * NamedProbability.Product(cause.Cause.Enabling);
            foreach (var layer in cause.CreditedLayers)
            {
                if (layer.ActsBeforeTrips && layer.Name != trip.Name)
                {
                    demands *= solver.CreditedPfd(layer) ?? 1;
                }
            }

            rate += demands;
        }

        return rate;
    }
}
