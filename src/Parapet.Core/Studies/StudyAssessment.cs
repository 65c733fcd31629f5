using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>Everything that a study asks, from its devices up to its permits.</summary>
/// <param name="Devices">Rates and coverage.</param>
/// <param name="Functions">SIL verification.</param>
/// <param name="Plant">The hazards; null if the study has no plant.</param>
/// <param name="Lopa">What each hazard requires of each trip, by their names.</param>
/// <param name="Ranking">What to improve.</param>
/// <param name="Permits">The open permits.</param>
internal sealed record StudyAssessment(
    DeviceAssessment Devices,
    FunctionAssessment Functions,
    PlantAssessment? Plant,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> Lopa,
    Ranking Ranking,
    PermitAssessment Permits
)
{
    public static StudyAssessment Of(Study study, Notes notes, AnalysisContext context, Depth depth)
    {
        // The areas run side by side, each with its own notes, which are joined in a fixed order. An earlier area's
        // refusal comes first.
        var (plantNotes, permitNotes) = (new Notes(), new Notes());
        var plantRun = Task.Run(() =>
            study.Plant is null
                ? null
                : PlantAssessment.Run(study.Plant, plantNotes, context, new SynthesisOptions { Depth = depth })
        );
        var devices = DeviceAssessment.Run(study.Devices, notes, context);
        var functions = FunctionAssessment.Run(study.Functions, notes, context, depth);

        IReadOnlyDictionary<string, HazardResult> Hazards() =>
            plantRun.GetAwaiter().GetResult()?.Results ?? new Dictionary<string, HazardResult>();
        var exposure = new PlantExposure(new(() => [.. Hazards().Values.Select(hazard => hazard.Model)]));
        var permitRun = Task.Run(() =>
            PermitAssessment.Run(
                study.Site,
                permitNotes,
                context,
                options: new PermitOptions { Depth = depth },
                hazards: exposure
            )
        );
        var lopa = Hazards()
            .Select(hazard => KeyValuePair.Create(hazard.Key, TripRequirement.Of(hazard.Value, functions)))
            .Where(hazard => hazard.Value.Count > 0)
            .ToDictionary();
        var assessment = new StudyAssessment(
            devices,
            functions,
            plantRun.Result,
            lopa,
            Ranking.Of(Hazards()),
            permitRun.GetAwaiter().GetResult()
        );
        notes.Add(plantNotes);
        HazardCaveats.OfDeviations(Hazards().Values, study.Site, notes);
        HazardCaveats.OfDemands(lopa, notes);
        notes.Add(permitNotes);
        return assessment;
    }
}
