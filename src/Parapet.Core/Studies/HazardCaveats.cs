using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>What the rest of a study knows that a hazard's long-run figures leave out.</summary>
internal static class HazardCaveats
{
    // IEC 61508-4: low demand is at most one demand a year.
    private const double MostDemandsAYear = 1;

    public static void OfDeviations(PlantAssessment? plant, Site site, Notes notes, AnalysisContext context)
    {
        List<string> failed =
        [
            .. site.PlantDeviations.Select(deviation => deviation.Tag).Order(StringComparer.Ordinal),
        ];
        if (plant is null || failed.Count == 0)
        {
            return;
        }

        foreach (var hazard in plant.Results.Values.Where(hazard => hazard.Frequency is not null))
        {
            var now = HazardModel
                .Of(plant.Plant, hazard.Hazard, context)
                .Compiled.Frequency(new WhatIf { OutOfService = failed });
            if (now > HazardExposure.LeastRise * hazard.Frequency)
            {
                var over = now > hazard.Tolerable?.PerHour ? ", which is not tolerable" : "";
                notes.Warn(
                    "protection-failed",
                    hazard.Hazard.Name,
                    "Its frequency and verdict are those of a plant in good order. "
                        + $"While {Words.FirstFew(failed)} cannot act, it is "
                        + $"{Words.Scientific(now * Duration.HoursPerYear)} /y{over}."
                );
            }
        }
    }

    public static void OfDemands(
        IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> lopa,
        Notes notes
    )
    {
        foreach (var (tag, trip) in lopa.Values.SelectMany(trips => trips))
        {
            var aYear = trip.DemandFrequency * Duration.HoursPerYear;
            if (SilBands.IsAbove(aYear, MostDemandsAYear))
            {
                notes.Warn(
                    "high-demand-trip",
                    tag,
                    $"It alone stops {Words.Number(aYear)} demands a year, but its SIL is judged as in low "
                        + "demand, where the architecture may need less. Verify its function with 'demand: high' and a "
                        + "target too."
                );
            }
        }
    }
}
