using System.Text;
using Parapet.Cli;
using Parapet.Cli.Running;

namespace Parapet.Desk.Tests.Harness;

/// <summary>One run of the command line in this process, with all that it printed.</summary>
internal sealed record Command(int ExitCode, string Printed)
{
    public static Task<Command> RunAsync(params string[] arguments) =>
        Task.Run(() =>
        {
            using var output = new MemoryStream();
            using var error = new StringWriter();
            var code = Tool.Run(arguments, new Terminal(output, error));
            return new Command(code, Encoding.UTF8.GetString(output.ToArray()) + error);
        });

    public Command Gave(int exitCode, string saying)
    {
        Assert.True(
            ExitCode == exitCode && Printed.Contains(saying, StringComparison.Ordinal),
            $"Exit code {ExitCode}: {Printed}"
        );
        return this;
    }
}
