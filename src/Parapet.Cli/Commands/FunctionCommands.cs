using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class FunctionCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [SilCommand.Create(terminal), FieldCommand.Create(terminal)];
}
