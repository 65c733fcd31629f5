using Parapet.Core.Plants.Quantification;

namespace Parapet.Core.Studies;

internal static class HazardTrips
{
    public static IReadOnlyList<TripInHazard> Of(HazardResult hazard) => hazard.Trips;
}
