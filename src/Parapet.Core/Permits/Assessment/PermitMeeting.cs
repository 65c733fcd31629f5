using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits.Assessment;

/// <summary>Assesses the permits of a site together.</summary>
internal static class PermitMeeting
{
    public static PermitAssessment Assess(
        Site site,
        Notes notes,
        AnalysisContext context,
        IReadOnlyList<string>? ids = null,
        PermitOptions? options = null,
        IHazardAssessor? hazards = null
    ) => PermitAssessment.Run(site, notes, context, ids, options, hazards);
}
