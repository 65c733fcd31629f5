using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Fmeda;
using Parapet.Core.Sil;
using Parapet.Reports.Devices;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;

namespace Parapet.Cli.Commands;

internal static class AssessCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand("assess", "Assess everything in a study: devices, functions, hazards and permits.", terminal, Analyse);

    public static IReadOnlyList<AreaResult> Analyse(StudyRun run) =>
    [
        FunctionReport.Of(FunctionAssessment.Run(run.Study.Functions, run.Notes)),
        DeviceReport.Of(DeviceAssessment.Run(run.Study.Devices, run.Notes)),
    ];
}
