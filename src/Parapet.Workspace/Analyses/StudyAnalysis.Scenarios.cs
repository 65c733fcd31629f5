using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Hazop;
using Parapet.Core.Sil;
using Parapet.Core.Studies;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    /// <summary>The scenarios alone. <see cref="Everything"/> adds what they require of their trips.</summary>
    public ScenarioAssessment Scenarios() => StudyScenarios.Assess(Study, Notes, Context);

    public HazopDraft Hazop(Plant plant) => HazopAnalysis.Run(plant, Study.Scenarios, Notes, Context);

    /// <summary>All that the documents say. They are about the design, so tonight's permits are left out.</summary>
    public DocumentContent ForDocuments()
    {
        var design = Study with { Site = Study.Site with { Permits = [] } };
        var results = StudyAssessment.Of(design, Notes, Context, Depth);
        var hazop = Study.Plant is { } plant ? Hazop(plant) : null;
        return new DocumentContent(Study, results, hazop, TestPlanByTag.Of(Study.Functions));
    }

    /// <summary>The functions, of which each with no target has the strictest that its scenarios require.</summary>
    public IReadOnlyList<SafetyFunction> FunctionsWithTargets()
    {
        // What in the scenarios bears on a target is said again with the target.
        var scenarios = StudyScenarios.Assess(Study, new Notes(), Context);
        return FunctionTargets.Apply(Study.Functions, scenarios, Notes);
    }
}
