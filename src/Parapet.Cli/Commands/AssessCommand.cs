using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Reports.Documents;

namespace Parapet.Cli.Commands;

internal static class AssessCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand("assess", "Assess everything in a study: devices, functions, hazards and permits.", terminal, Analyse);

    public static IReadOnlyList<AreaResult> Analyse(StudyRun run) => [];
}
