using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

/// <summary>The desk's commands. Only their actions name the desk's types, so that no other command loads the web host.</summary>
internal static class DeskCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [new ServeCommand(terminal), new DeskUpkeepCommand(terminal)];
}
