using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Reports.Functions;

namespace Parapet.Cli.Commands;

internal static class SilCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand(
            "sil",
            "Verify safety functions: PFDavg, PFH, SIL, spurious trips and advice on testing.",
            terminal,
            run => [FunctionReport.Of(run.Analysis.Functions())]
        );
}
