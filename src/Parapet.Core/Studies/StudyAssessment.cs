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
        context.Report("devices");
        var devices = DeviceAssessment.Run(study.Devices, notes, context);

        // The areas run side by side. Their notes are joined in this order, and an earlier area's refusal comes first.
        var functions = new Lazy<WithNotes<FunctionAssessment>>(() => AssessFunctions(study, context, depth));
        var plant = new Lazy<WithNotes<PlantAssessment?>>(() => AssessPlant(study, context, depth));
        var permits = new Lazy<WithNotes<PermitAssessment>>(() => AssessPermits(study, context, depth));
        Func<object>[] areas = [() => functions.Value, () => plant.Value, () => permits.Value];
        InOrder.Map(areas, context, assess => assess());

        var hazards = plant.Value.Result?.Results ?? new Dictionary<string, HazardResult>();
        var lopa = RequirementsOf(hazards, functions.Value.Result);
        notes.Add(functions.Value.Notes);
        notes.Add(plant.Value.Notes);
        HazardCaveats.OfDeviations(hazards.Values, study.Site, notes);
        HazardCaveats.OfDemands(lopa, notes);
        notes.Add(permits.Value.Notes);

        context.Report("ranking what to improve");
        return new StudyAssessment(
            devices,
            functions.Value.Result,
            plant.Value.Result,
            lopa,
            Ranking.Of(hazards, functions.Value.Result, context),
            permits.Value.Result
        );
    }

    private static WithNotes<FunctionAssessment> AssessFunctions(Study study, AnalysisContext context, Depth depth) =>
        WithNotes.Run(notes => FunctionAssessment.Run(study.Functions, notes, context, depth));

    private static WithNotes<PlantAssessment?> AssessPlant(Study study, AnalysisContext context, Depth depth)
    {
        var options = new SynthesisOptions { Depth = depth };
        return WithNotes.Run(notes =>
            study.Plant is null ? null : PlantAssessment.Run(study.Plant, notes, context, options)
        );
    }

    private static WithNotes<PermitAssessment> AssessPermits(Study study, AnalysisContext context, Depth depth)
    {
        var options = new PermitOptions { Depth = depth };
        var exposure = StudyExposure.Of(study, context);
        return WithNotes.Run(notes =>
            PermitAssessment.Run(study.Site, notes, context, options: options, hazards: exposure)
        );
    }

    private static OrderedDictionary<string, IReadOnlyDictionary<string, TripRequirement>> RequirementsOf(
        IReadOnlyDictionary<string, HazardResult> hazards,
        FunctionAssessment functions
    )
    {
        var lopa = new OrderedDictionary<string, IReadOnlyDictionary<string, TripRequirement>>();
        foreach (var (name, hazard) in hazards)
        {
            var trips = TripRequirement.Of(hazard, functions);
            if (trips.Count > 0)
            {
                lopa[name] = trips;
            }
        }

        return lopa;
    }
}
