using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>Everything that a study asks, from its devices up to its permits.</summary>
/// <param name="Devices">Rates and coverage.</param>
/// <param name="Functions">SIL verification.</param>
/// <param name="Plant">The hazards; null if the study has no plant.</param>
/// <param name="Lopa">What each hazard requires of each trip, by their names.</param>
/// <param name="Scenarios">The scenarios.</param>
/// <param name="Requirements">What they require of their trips.</param>
/// <param name="Ranking">What to improve.</param>
/// <param name="Permits">The open permits.</param>
internal sealed record StudyAssessment(
    DeviceAssessment Devices,
    FunctionAssessment Functions,
    PlantAssessment? Plant,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> Lopa,
    ScenarioAssessment Scenarios,
    ScenarioRequirements Requirements,
    Ranking Ranking,
    PermitAssessment Permits
)
{
    public static StudyAssessment Of(Study study, Notes notes, AnalysisContext context, Depth depth)
    {
        context.Report("devices");
        var devices = DeviceAssessment.Run(study.Devices, notes, context);
        var areas = new AreaRuns(study, context, depth);
        areas.RunSideBySide();

        // The notes are joined in this order, however the areas were shared among the cores.
        var functions = TakeNotes(areas.Functions, notes);
        var plant = TakeNotes(areas.Plant, notes);
        var hazards = plant?.Results ?? new Dictionary<string, HazardResult>();
        var lopa = RequirementsOf(hazards, functions);
        HazardCaveats.OfDeviations(plant, study.Site, notes, context);
        HazardCaveats.OfDemands(lopa, notes);

        var scenarios = TakeNotes(areas.Scenarios, notes);
        var requirements = ScenarioRequirements.Of(scenarios, functions, notes);
        scenarios = StudyScenarios.WithDoubtsOfFunctions(scenarios, requirements, functions, notes);
        StudyScenarios.WarnOfFailedLayers(scenarios, study.Site, notes, context);
        var permits = TakeNotes(areas.Permits, notes);

        context.Report("ranking what to improve");
        var ranking = Ranking.Of(hazards, scenarios, functions, context);
        return new StudyAssessment(devices, functions, plant, lopa, scenarios, requirements, ranking, permits);
    }

    private static T TakeNotes<T>(Lazy<WithNotes<T>> area, Notes notes)
    {
        notes.Add(area.Value.Notes);
        return area.Value.Result;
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

    /// <summary>Each area is assessed once, by whichever needs it first.</summary>
    private sealed class AreaRuns
    {
        private readonly Study study;
        private readonly AnalysisContext context;
        private readonly Depth depth;

        public AreaRuns(Study study, AnalysisContext context, Depth depth)
        {
            this.study = study;
            this.context = context;
            this.depth = depth;
            Plant = new(() => WithNotes.Run(AssessPlant));
            Scenarios = new(() => WithNotes.Run(AssessScenarios));
            Functions = new(() => WithNotes.Run(AssessFunctions));
            Permits = new(() => WithNotes.Run(AssessPermits));
        }

        public Lazy<WithNotes<PlantAssessment?>> Plant { get; }

        public Lazy<WithNotes<ScenarioAssessment>> Scenarios { get; }

        public Lazy<WithNotes<FunctionAssessment>> Functions { get; }

        public Lazy<WithNotes<PermitAssessment>> Permits { get; }

        /// <summary>If several areas refuse the study, the earliest one's refusal is thrown.</summary>
        public void RunSideBySide()
        {
            Func<object>[] areas = [() => Functions.Value, () => Plant.Value, () => Permits.Value];
            InOrder.Map(areas, context, assess => assess());
        }

        private PlantAssessment? AssessPlant(Notes notes) =>
            study.Plant is null
                ? null
                : PlantAssessment.Run(study.Plant, notes, context, new SynthesisOptions { Depth = depth });

        private ScenarioAssessment AssessScenarios(Notes notes)
        {
            var plant = StudyScenarios.NeedPlant(study) ? Plant.Value.Result : null;
            return ScenarioAnalysis.Run(study.Scenarios, plant, notes, context);
        }

        private FunctionAssessment AssessFunctions(Notes notes)
        {
            var functions = FunctionTargets.Apply(study.Functions, Scenarios.Value.Result, notes);
            return FunctionAssessment.Run(functions, notes, context, depth);
        }

        private PermitAssessment AssessPermits(Notes notes)
        {
            var exposure = StudyExposure.Of(study, context, new(() => Scenarios.Value.Result));
            var options = new PermitOptions { Depth = depth };
            return PermitMeeting.Assess(study.Site, notes, context, options: options, hazards: exposure);
        }
    }
}
