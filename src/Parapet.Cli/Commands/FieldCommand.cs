using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.Functions;
using Parapet.Workspace.FieldRecords;

namespace Parapet.Cli.Commands;

internal static class FieldCommand
{
    public static Command Create(Terminal terminal)
    {
        var records = new Argument<string>("records")
        {
            Description = "A table with the columns device, devices, time in service, failures and never detected.",
        };
        var confidence = new TextOption("--confidence", "FRACTION", "Of the two-sided bounds (default 90%).");
        var table = new ImportTableOptions();
        var command = new Command("field", "Estimate failure rates and test coverage from field records.")
        {
            records,
            confidence,
            table.Sheet,
            table.Rows,
            table.Encoding,
        };
        var output = new OutputOptions(command);
        command.SetAction(parsed =>
        {
            var level = parsed.FractionBetween(confidence, FieldAnalysis.UsualConfidence, 0.5, 0.9999);
            var file = table.Open(parsed.GetRequiredValue(records), parsed);
            var notes = new Notes();
            var estimates = FieldAnalysis.Run(
                file,
                parsed.GetValue(table.Sheet),
                table.RowsWanted(parsed),
                level,
                notes,
                terminal.Context
            );
            var outcome = new Outcome(Path.GetFileName(file.Name), notes, FieldReport.Of(estimates))
            {
                Inputs = [file],
            };
            return output.Deliver(outcome, parsed, terminal);
        });
        return command;
    }
}
