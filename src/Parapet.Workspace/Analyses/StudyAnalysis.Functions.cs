using Parapet.Core.Fmeda;
using Parapet.Core.Sil;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    public DeviceAssessment Devices() => DeviceAssessment.Run(Study.Devices, Notes, Context);

    public FunctionAssessment Functions() => FunctionAssessment.Run(Study.Functions, Notes, Context, Depth);
}
