using System.CommandLine;
using Parapet.Core.Execution;
using Parapet.Reports.Documents;
using Parapet.Reports.Rendering;

namespace Parapet.Cli.Running;

/// <summary>
/// The options that every analysis takes, and the one path from an outcome to the screen and to files.
/// </summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = new("--json") { Description = "Print the results as JSON, and nothing else." };
    private readonly Option<bool> full = new("--full") { Description = "Print the details and assumptions too." };
    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit with code 1 if a target or limit is not shown to be met.",
    };
    private readonly FileOption report = new("--report", "Write a report. Repeatable.", ".docx", ".html", ".xlsx");

    public OutputOptions(Command command) => Array.ForEach<Option>([json, report, full, strict], command.Add);

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public bool WantsReport(ParseResult parsed) => report.Paths(parsed).Length > 0;

    public Depth DepthWanted(ParseResult parsed) =>
        WantsReport(parsed) || parsed.GetValue(full) ? Depth.Report : Depth.Results;

    /// <summary>Writes the outcome in each form that was asked for, and returns the exit code.</summary>
    public int Deliver(Outcome outcome, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(strict) && !outcome.Headlines.Any(line => line.IsJudged))
        {
            outcome.Notes.Warn(
                "nothing-to-check",
                "--strict",
                "No result here has a target or a limit, so exit code 0 shows nothing."
            );
        }

        var document = new Lazy<Report>(outcome.ToReport);
        var files = report.Paths(parsed);
        foreach (var file in files)
        {
            var write = WriterOf(file);
            OutputFile.Write(file, outcome.Inputs.Select(input => input.Name), stream => write(document.Value, stream));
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

    private static Action<Report, Stream> WriterOf(string file)
    {
        if (FileOption.EndsIn(file, ".xlsx"))
        {
            return WorkbookReport.Write;
        }

        return FileOption.EndsIn(file, ".docx") ? WordReport.Write : HtmlReport.Write;
    }
}
