using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Reports.Studies;

namespace Parapet.Cli.Commands;

internal static class AssessCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand(
            "assess",
            "Assess everything in a study: permits, hazards, safety functions and devices, and what to improve.",
            terminal,
            run => StudyReport.Everything(run.Analysis.Everything())
        );
}
