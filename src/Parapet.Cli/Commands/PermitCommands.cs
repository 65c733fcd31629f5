using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class PermitCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [];
}
