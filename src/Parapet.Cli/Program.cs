using System.Text;
using Parapet.Cli;
using Parapet.Cli.Running;

if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
{
    Console.OutputEncoding = new UTF8Encoding(false);
}

using var output = Console.OpenStandardOutput();
return Tool.Run(args, Terminal.OfConsole(output));
