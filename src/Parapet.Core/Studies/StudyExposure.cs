using Parapet.Core.Execution;
using Parapet.Core.Permits;

namespace Parapet.Core.Studies;

/// <summary>What a study's permits are judged on, beside their barriers.</summary>
internal static class StudyExposure
{
    public static IHazardAssessor Of(Study study, AnalysisContext context) => PlantExposure.Of(study.Plant, context);
}
