using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class AssessCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand("assess", "Assess everything in a study: devices, functions, hazards and permits.", terminal, _ => []);
}
