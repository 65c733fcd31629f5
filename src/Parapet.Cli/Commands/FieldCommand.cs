using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Workspace.FieldRecords;

namespace Parapet.Cli.Commands;

internal static class FieldCommand
{
    public static Command Create(Terminal terminal)
    {
        var sheet = new Argument<string>("records")
        {
            Description =
                "A CSV or XLSX table with the columns device, devices, time in service, failures and never detected.",
        };
        var confidence = new TextOption("--confidence", "FRACTION", "Of the two-sided bounds (default 90%).");
        var command = new Command("field", "Estimate failure rates and test coverage from field records.")
        {
            sheet,
            confidence,
        };
        var output = new OutputOptions(command);
        command.SetAction(parsed =>
        {
            var level = parsed.FractionBetween(confidence, FieldAnalysis.UsualConfidence, 0.5, 0.9999);
            var file = InputFile.Read(parsed.GetRequiredValue(sheet));
            var notes = new Notes();
            var estimates = FieldAnalysis.Run(file, level, notes, terminal.Context);
            return output.Deliver(
                new Outcome(Path.GetFileName(file.Name), notes, FieldReport.Of(estimates)) { Inputs = [file] },
                parsed,
                terminal
            );
        });
        return command;
    }
}
