using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class DeviceCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [FmedaCommand.Create(terminal), new FuzzyCommand(terminal)];
}
