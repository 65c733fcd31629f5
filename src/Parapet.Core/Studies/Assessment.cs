using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>Everything that a study asks, from its devices up to its permits.</summary>
/// <param name="Devices">Rates and coverage.</param>
/// <param name="Functions">SIL verification.</param>
/// <param name="Plant">The hazards; null if the study has no plant.</param>
/// <param name="Lopa">What each hazard requires of each trip, by their names.</param>
/// <param name="Ranking">What to improve.</param>
/// <param name="Permits">The open permits.</param>
internal sealed record Assessment(
    DeviceAssessment Devices,
    FunctionAssessment Functions,
    PlantAssessment? Plant,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> Lopa,
    Ranking Ranking,
    PermitAssessment Permits)
{
    public static Assessment Of(Study study, Notes notes)
    {
        var devices = DeviceAssessment.Run(study.Devices, notes);
        var functions = FunctionAssessment.Run(study.Functions, notes);
        var plant = study.Plant is null ? null : PlantAssessment.Run(study.Plant, notes);
        var hazards = plant?.Results ?? new Dictionary<string, HazardResult>();
        var lopa = hazards.Select(hazard => KeyValuePair.Create(hazard.Key, TripRequirement.Of(hazard.Value, functions)))
            .Where(hazard => hazard.Value.Count > 0).ToDictionary();
        var exposure = new PlantExposure(new([.. hazards.Values.Select(hazard => hazard.Model)]));
        var permits = PermitAssessment.Run(study.Site, notes, hazards: exposure);
        return new Assessment(devices, functions, plant, lopa, Ranking.Of(hazards), permits);
    }
}
