using System.CommandLine;
using Parapet.Cli.Running;

namespace Parapet.Cli.Commands;

internal static class DeviceCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) => [];
}
