using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Cli.Validation;
using Parapet.Core.Findings;

namespace Parapet.Cli.Commands;

internal static class ValidateCommand
{
    /// <param name="terminal">Where it writes.</param>
    /// <param name="sources">Cases in place of the built-in ones.</param>
    public static Command Create(Terminal terminal, IReadOnlyList<Source>? sources = null)
    {
        var file = new Option<string>("--out") { Description = "Write the page to a file.", HelpName = "FILE.md" };
        file.Validators.Add(result => result.Tokens.Where(token => !token.Value.EndsWith(".md", StringComparison.OrdinalIgnoreCase))
            .ToList().ForEach(token => result.AddError($"--out {Words.Quote(token.Value)}: the page is Markdown, so end the name in .md")));
        var studies = new Option<string>("--studies") { Description = "Also write the studies, to inspect or run.", HelpName = "FOLDER" };
        var command = new Command("validate", "Test this installation against published values. Exit code 1 if any is out of tolerance.")
        {
            file, studies,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(studies) is { } folder)
            {
                BuiltInCases.WriteStudies(folder);
            }

            return Run(sources ?? BuiltInCases.Sources(), parsed.GetValue(file), terminal);
        });
        return command;
    }

    private static int Run(IReadOnlyList<Source> sources, string? file, Terminal terminal)
    {
        var page = new ValidationPage(sources, CaseRunner.Run(sources, terminal.Progress));
        terminal.ClearProgress();
        if (file is null)
        {
            terminal.WriteLine(page.ToMarkdown().TrimEnd());
        }
        else
        {
            OutputFile.WriteText(file, [], page.ToMarkdown());
            terminal.WriteLine($"Wrote {file}.");
        }

        terminal.Error.WriteLine(page.Verdict);
        return page.Failures == 0 ? ExitCode.Done : ExitCode.Missed;
    }
}
