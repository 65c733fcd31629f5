using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class FaultTreeCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [FtaCommand.Create(terminal)];
}
