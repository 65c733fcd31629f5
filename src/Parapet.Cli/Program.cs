using Parapet.Cli;
using Parapet.Cli.Running;

using var output = Console.OpenStandardOutput();
using var terminal = Terminal.OfConsole(output);
return Tool.Run(args, terminal);
