using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Cli.Validation;

namespace Parapet.Cli.Commands;

internal static class ValidateCommand
{
    /// <param name="terminal">Where it writes.</param>
    /// <param name="sources">Cases in place of the built-in ones.</param>
    public static Command Create(Terminal terminal, IReadOnlyList<Source>? sources = null)
    {
        var file = new FileOption("--out", "Write the page to a file.", ".md");
        var studies = new TextOption("--studies", "FOLDER", "Also write the studies, to inspect or run.");
        var command = new Command(
            "validate",
            "Test this installation against published values. Exit code 1 if any is out of tolerance."
        )
        {
            file,
            studies,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(studies) is { } folder)
            {
                BuiltInCases.WriteStudies(folder);
            }

            return Run(sources ?? BuiltInCases.Sources(), file.Paths(parsed), terminal);
        });
        return command;
    }

    private static int Run(IReadOnlyList<Source> sources, string[] files, Terminal terminal)
    {
        var page = new ValidationPage(sources, CaseRunner.Run(sources, terminal.Progress));
        terminal.ClearProgress();
        if (files.Length == 0)
        {
            terminal.WriteLine(page.ToMarkdown().TrimEnd());
        }

        foreach (var file in files)
        {
            OutputFile.WriteText(file, [], page.ToMarkdown());
            terminal.WriteLine($"Wrote {file}.");
        }

        terminal.Error.WriteLine(page.Verdict);
        return page.Failures == 0 ? ExitCode.Done : ExitCode.Missed;
    }
}
