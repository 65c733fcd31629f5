using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Scenarios.Analysis;

namespace Parapet.Core.Studies;

/// <summary>What a study's permits are judged on, beside their barriers: its hazards and its scenarios.</summary>
internal static class StudyExposure
{
    public static IHazardAssessor Of(Study study, AnalysisContext context) =>
        Of(study, context, new(() => StudyScenarios.Assess(study, new Notes(), context)));

    /// <summary>The same for a run that assesses the scenarios anyway.</summary>
    public static IHazardAssessor Of(Study study, AnalysisContext context, Lazy<ScenarioAssessment> scenarios)
    {
        var plant = PlantExposure.Of(study.Plant, context);
        return study.Scenarios.Scenarios.Count == 0
            ? plant
            : new ScenarioExposure(study.Scenarios, plant, scenarios, context);
    }
}
