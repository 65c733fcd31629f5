using System.CommandLine;
using Parapet.Cli.Commands;
using Parapet.Cli.Running;
using Parapet.Core.Findings;

namespace Parapet.Cli;

/// <summary>
/// The <c>parapet</c> command: parses the arguments, and turns each kind of failure into a message and an exit code.
/// </summary>
internal static class Tool
{
    public static RootCommand Commands(Terminal terminal, string? wanted = null)
    {
        var root = new RootCommand(
            "Parapet: are the barriers good enough? One study gives device failure rates, SIL, hazard frequencies and "
                + "work-permit risk.\n"
                + "To begin: 'parapet new function', then 'parapet assess study.yaml --report report.html'.\n"
                + "Exit codes: 0 done; 1 a target or limit is missed (with --strict); 2 bad input; 3 a limit of size, "
                + "time or memory."
        );

        // Most fault trees are solved in less time than it takes to set up the other commands.
        Command[] commands = wanted == "fta" ? [new FtaCommand(terminal)] : AllCommands(terminal);
        Array.ForEach(commands, root.Add);
        return root;
    }

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            var wanted = arguments.Count > 0 ? arguments[0] : null;
            var parsed = Commands(terminal, wanted)
                .Parse(arguments.Count > 0 ? arguments : ["--help"], new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                throw Misuse.Explain(parsed);
            }

            using var text = terminal.OpenText();
            return parsed.Invoke(
                new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = text,
                    Error = terminal.Error,
                }
            );
        }
        catch (Exception error) when (Explain(error) is { } failure)
        {
            terminal.Fail(failure.Message);
            return failure.ExitCode;
        }
    }

    private static Command[] AllCommands(Terminal terminal) =>
        [
            AssessCommand.Create(terminal),
            CheckCommand.Create(terminal),
            NewCommand.Create(terminal),
            CompareCommand.Create(terminal),
            new ImportCommand(terminal),
            FmedaCommand.Create(terminal),
            new FuzzyCommand(terminal),
            SilCommand.Create(terminal),
            PlanCommand.Create(terminal),
            FieldCommand.Create(terminal),
            new FtaCommand(terminal),
            SynthCommand.Create(terminal),
            ChainsCommand.Create(terminal),
            DiagnoseCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            HazopCommand.Create(terminal),
            new DocumentsCommand(terminal),
            PermitCommand.Create(terminal),
            // Only the actions of these two name the desk's types, so that no other command loads the web host.
            new ServeCommand(terminal),
            new DeskUpkeepCommand(terminal),
            ValidateCommand.Create(terminal),
            .. EditorCommands.Create(terminal),
        ];

    private static RunFailure? Explain(Exception error) =>
        error switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            InputException => new(ExitCode.BadInput, error.Message),
            LimitException => new(ExitCode.Limit, error.Message),
            OutOfMemoryException => new(ExitCode.Limit, "the memory limit was reached; there is no result"),
            OperationCanceledException => new(ExitCode.Interrupted, Interruption.Message),
            IOException or UnauthorizedAccessException => new(ExitCode.BadInput, error.Message),
            _ when Environment.GetEnvironmentVariable("PARAPET_TRACE") == "1" => null,
            _ => new(
                ExitCode.Fault,
                $"Parapet failed, and there is no result: {error.GetType().Name}: {error.Message}\n"
                    + "This is a fault in Parapet. Please report it with the input; PARAPET_TRACE=1 shows where it "
                    + "happened."
            ),
        };

    private sealed record RunFailure(int ExitCode, string Message);
}
