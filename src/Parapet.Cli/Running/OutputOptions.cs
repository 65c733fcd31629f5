using System.CommandLine;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.Rendering;

namespace Parapet.Cli.Running;

/// <summary>The options that every analysis takes, and the one path from an outcome to the screen and to files.</summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = new("--json") { Description = "Print the results as JSON, and nothing else." };
    private readonly Option<bool> full = new("--full") { Description = "Print the details and assumptions too." };
    private readonly Option<bool> strict =
        new("--strict") { Description = "Exit with code 1 if a target or limit is not shown to be met." };
    private readonly Option<string[]> report =
        new("--report") { Description = "Write a report, as .html or .xlsx. Repeatable.", HelpName = "FILE" };

    public OutputOptions(Command command)
    {
        report.Validators.Add(result => result.Tokens.Where(token => WriterFor(token.Value) is null).ToList().ForEach(token =>
            result.AddError($"--report {Words.Quote(token.Value)}: end the name in .html or .xlsx")));
        Array.ForEach<Option>([json, report, full, strict], command.Add);
    }

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public bool WantsReport(ParseResult parsed) => parsed.GetValue(report) is [_, ..];

    /// <summary>Writes the outcome in each form that was asked for, and returns the exit code.</summary>
    public int Deliver(Outcome outcome, ParseResult parsed, Terminal terminal)
    {
        var document = new Lazy<Report>(outcome.ToReport);
        var files = parsed.GetValue(report) ?? [];
        foreach (var file in files)
        {
            OutputFile.Write(file, outcome.Inputs.Select(input => input.Name), stream => WriterFor(file)?.Invoke(document.Value, stream));
        }

        terminal.ClearProgress();
        if (WantsJson(parsed))
        {
            outcome.ToJson().Write(terminal.Output);
        }
        else
        {
            terminal.Show(screen => screen.Write(document.Value, parsed.GetValue(full), reportedTo: files));
        }

        return parsed.GetValue(strict) && outcome.Headlines.Any(line => line.Missed) ? ExitCode.Missed : ExitCode.Done;
    }

    private static Action<Report, Stream>? WriterFor(string file) => Path.GetExtension(file).ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => HtmlReport.Write,
        ".XLSX" => WorkbookReport.Write,
        _ => null,
    };
}
