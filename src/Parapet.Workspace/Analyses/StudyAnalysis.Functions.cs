using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Planning;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    public DeviceAssessment Devices() => DeviceAssessment.Run(Study.Devices, Notes, Context);

    public FunctionAssessment Functions() => FunctionAssessment.Run(FunctionsWithTargets(), Notes, Context, Depth);

    public TestPlanResult CheapestTestPlan() => TestPlanner.Run(FunctionsWithTargets(), Notes, Context);
}
