using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;

namespace Parapet.Workspace.Analyses;

/// <summary>One run on a study that has been read. The analyses of each area stand in a file of their own.</summary>
/// <param name="Study">The study.</param>
/// <param name="Notes">Takes the warnings and assumptions; it already holds those of reading.</param>
/// <param name="Context">The limits, cancellation, progress and cache of the run.</param>
/// <param name="Depth">Whether a full report will be made of the results.</param>
internal sealed partial record StudyAnalysis(Study Study, Notes Notes, AnalysisContext Context, Depth Depth)
{
    /// <summary>Every area, from the devices up to tonight's permits.</summary>
    public StudyAssessment Everything()
    {
        var all = StudyAssessment.Of(Study, Notes, Context, Depth);
        var parts = Study.Devices.Count + Study.Functions.Count + Study.Scenarios.Scenarios.Count;
        if (parts + all.Permits.Results.Count == 0 && Study.Plant is null)
        {
            Notes.Warn(
                "nothing-assessed",
                Study.Name,
                "The study has no device, function, plant, scenario or open permit, so nothing was assessed."
            );
        }

        return all;
    }
}
