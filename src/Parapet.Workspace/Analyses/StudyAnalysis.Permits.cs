using Parapet.Core.Permits;
using Parapet.Core.Permits.Assessment;
using Parapet.Core.Studies;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    /// <param name="ids">The permits to assess. None means all that are not closed or rejected.</param>
    /// <param name="options">How to solve them.</param>
    public PermitAssessment Permits(IReadOnlyList<string>? ids, PermitOptions options) =>
        PermitMeeting.Assess(
            Study.Site,
            Notes,
            Context,
            ids,
            options with
            {
                Depth = Depth,
            },
            StudyExposure.Of(Study, Context)
        );
}
